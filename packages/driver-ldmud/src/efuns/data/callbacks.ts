import type { Callback } from "@lpcc/data";
import { type Argument, type CallbackTarget, Closure, fail, LpcObject } from "@lpcc/runtime";
import type { Uses } from "../types.ts";

function callbackTo(
  { world }: Uses<"world">,
  efun: string,
  target: CallbackTarget,
  extra: readonly Argument[],
): Callback {
  const caller = world.thisObject;
  return {
    target,
    extra,
    otherwise(elements) {
      if (caller.dead && (efun === "map" || efun === "filter")) return 0;
      if (target instanceof Closure ? target.dead || target.owner.dead : target.object.dead)
        fail(`object used by ${efun} destructed`);
      return world.closures.callBack(target, [...elements, ...extra]);
    },
  };
}

/** After a function's name, an object or a string says where to call it. Anything else is an extra argument already. */
export function callbackOf(
  parts: Uses<"world" | "callbacks">,
  efun: string,
  called: string | Closure,
  rest: readonly Argument[],
): Callback {
  const { world, callbacks } = parts;
  if (called instanceof Closure) {
    if (called.kind !== "variable") callbacks.check(efun, called);
    return callbackTo(parts, efun, called, rest);
  }
  const [where] = rest;
  const isGiven = where instanceof LpcObject || typeof where === "string";
  const object = isGiven ? world.calls.targetObject(where) : world.thisObject;
  if (object === world.thisObject) callbacks.check(efun, called);
  return callbackTo(parts, efun, { object, name: called }, isGiven ? rest.slice(1) : rest);
}
