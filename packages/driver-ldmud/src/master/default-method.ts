import { Cell, Closure, decay, isZero, selectorOf, type World } from "@lpcc/runtime";
import type { Hooks } from "./hooks.ts";
import type { Master } from "./master.ts";

/** Keeps the world's default method in step with H_DEFAULT_METHOD, so that calls pay nothing while it is unset. */
export function followDefaultMethodHook(world: World, hooks: Hooks, master: Master): void {
  hooks.onChange((name) => {
    if (name !== "H_DEFAULT_METHOD") return;
    world.calls.defaultMethod = null;
    if (hooks.get(name) === 0) return;
    world.calls.defaultMethod = (target, called, args) => {
      const hook = hooks.get(name);
      if (target === master.loaded || target.lightweight || hook === 0) return undefined;
      const result = new Cell(0);
      const accepted =
        hook instanceof Closure
          ? hooks.call(hook, world.stack.current ?? target, [result, target, called, ...args])
          : world.calls.tryCall(target, selectorOf(String(hook)), [result, called, ...args], { direct: true });
      return isZero(decay(accepted ?? 0)) ? undefined : result.value;
    };
  });
}
