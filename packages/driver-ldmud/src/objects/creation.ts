import { INITIALIZER } from "@lpcc/dialects/module";
import { type Argument, Closure, type LpcObject, type Program, type Value, type World } from "@lpcc/runtime";
import { parameterCountOf } from "../lambda/index.ts";
import type { HookName, Hooks } from "../master/hooks.ts";

// The least ticks that LDMud takes to make an object, and to give one variable its initial value. Billing them stops
// an endless loop of clones after about as many objects as on LDMud.
const CREATION_COST = 5;
const INITIALIZER_COST = 3;

function countNonZero(slots: readonly Value[]): number {
  let count = 0;
  for (let index = 0; index < slots.length; index++) if (slots[index] !== 0) count++;
  return count;
}

/** The steps that loaded objects, clones and lightweight objects all go through. */
export class Creation {
  private readonly sharing = new WeakMap<Program, boolean>();

  constructor(
    private readonly world: World,
    private readonly hooks: Hooks,
  ) {}

  /** Runs the initializers, except where a program's clones share the values of `blueprint`. */
  initialize(object: LpcObject, blueprint: LpcObject): void {
    const { world } = this;
    const { program } = object;
    if (blueprint.dead || !this.sharesVariables(program)) {
      world.objects.initialize(object);
      world.bill(CREATION_COST + INITIALIZER_COST * countNonZero(object.slots));
      return;
    }
    const parts = program.layout.root.flatten().filter((part) => !part.sharesVariables);
    const shared = parts.filter((part) => part.program.interface.pragmas.shareVariables);
    for (const { slots } of shared) for (const slot of slots) object.slots[slot] = blueprint.sharedSlots[slot];
    for (const part of parts) {
      if (shared.includes(part) || !part.program.compiled(INITIALIZER)) continue;
      world.calls.invoke(object, part.method(INITIALIZER), []);
    }
  }

  /**
   * Calls a create or reset hook. A name is called in the object, and gives `undefined` if that lacks it.
   * A closure gets the object as its first argument, except that a lambda without parameters runs as the object.
   */
  callHook(hookName: HookName, object: LpcObject, args: readonly Argument[]): Value | undefined {
    const { hooks, world } = this;
    const hook = hooks.get(hookName);
    if (typeof hook === "string") return world.calls.apply(object, hook, args) === undefined ? undefined : 0;
    if (!(hook instanceof Closure)) return 0;
    if (hook.kind === "unbound-lambda" && parameterCountOf(hook) === 0) return hooks.call(hook, object, []);
    return hooks.call(hook, world.stack.current ?? object, [object, ...args]);
  }

  private sharesVariables(program: Program): boolean {
    let shares = this.sharing.get(program);
    if (shares === undefined) {
      shares = program.hasAncestor((ancestor) => ancestor.interface.pragmas.shareVariables === true);
      this.sharing.set(program, shares);
    }
    return shares;
  }
}
