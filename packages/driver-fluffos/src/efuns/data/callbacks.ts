import { type Binary, binaryCall, type Callback, type Unary, unaryCall } from "@lpcc/data";
import { type Argument, Closure, fail, LpcObject, type Value } from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Uses } from "../types.ts";

/** After a function's name comes the object to call it in, and only then the extra arguments. */
function callbackOf(
  parts: Uses<"world" | "formatter">,
  efun: string,
  called: string | Closure,
  rest: Value[],
): Callback {
  const { world } = parts;
  if (called instanceof Closure) {
    return {
      target: called,
      extra: rest,
      otherwise: (elements) => world.closures.call(called, [...elements, ...rest]),
    };
  }
  const [where = world.thisObject, ...extra] = rest;
  if (!(where instanceof LpcObject) && typeof where !== "string")
    badArgument(parts, efun, 3, where, "string or object");
  const target = { object: typeof where === "string" ? world.calls.targetObject(where) : where, name: called };
  const otherwise = (elements: Argument[]): Value =>
    target.object.dead
      ? fail("Object destructed during efun callback.")
      : world.closures.callBack(target, [...elements, ...extra]);
  return { target, extra, otherwise };
}

export function unaryCallback(
  parts: Uses<"world" | "formatter">,
  efun: string,
  called: string | Closure,
  rest: Value[],
): Unary {
  return unaryCall(parts.world, callbackOf(parts, efun, called, rest));
}

export function binaryCallback(
  parts: Uses<"world" | "formatter">,
  efun: string,
  called: string | Closure,
  rest: Value[],
): Binary {
  return binaryCall(parts.world, callbackOf(parts, efun, called, rest));
}
