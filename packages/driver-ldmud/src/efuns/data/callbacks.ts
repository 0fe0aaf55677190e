import { type Argument, type CallbackTarget, Closure, fail, LpcObject, type Value } from "@lpcc/runtime";
import type { Unary } from "@lpcc/runtime/data";
import type { LdmudDriver } from "../../driver.ts";

export interface Callback {
  readonly target: CallbackTarget;
  readonly extra: readonly Argument[];
}

/** After a function's name, an object or a string says where to call it. Anything else is an extra argument already. */
export function callbackOf(
  driver: LdmudDriver,
  efun: string,
  called: string | Closure,
  rest: readonly Argument[],
): Callback {
  const { world, callbacks } = driver;
  if (called instanceof Closure) {
    if (called.kind !== "variable") callbacks.check(efun, called);
    return { target: called, extra: rest };
  }
  const [where] = rest;
  const isGiven = where instanceof LpcObject || typeof where === "string";
  const object = isGiven ? world.calls.targetObject(where) : world.thisObject;
  if (object === world.thisObject) callbacks.check(efun, called);
  return { target: { object, name: called }, extra: isGiven ? rest.slice(1) : rest };
}

function isGone(target: CallbackTarget): boolean {
  return target instanceof Closure ? target.dead : target.object.dead;
}

export function checkCallable({ target }: Callback, efun: string): void {
  if (isGone(target)) fail(`object used by ${efun} destructed`);
}

/** Calls back for each element, and gives 0 without a call once the calling object is destructed. */
export function forEachElement(driver: LdmudDriver, efun: string, called: string | Closure, rest: Argument[]): Unary {
  const callback = callbackOf(driver, efun, called, rest);
  const call = driver.world.closures.unary(callback.target, callback.extra);
  const caller = driver.world.thisObject;
  return (element: Value): Value => {
    if (caller.dead) return 0;
    checkCallable(callback, efun);
    return call(element);
  };
}
