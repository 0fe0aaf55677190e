import { type Binary, binaryCall, type Callback, type Unary, unaryCall } from "@lpcc/data";
import { type Argument, Closure, fail, LpcObject, Origin, type Value } from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Uses } from "../types.ts";

/** Gives the result of a call of a function that the object does not have. */
type Absent = (elements: Argument[]) => Value;

/** After a function's name comes the object to call it in, and only then the extra arguments. */
function callbackOf(
  parts: Uses<"world" | "formatter">,
  efun: string,
  called: string | Closure,
  rest: Value[],
  whenAbsent: Absent = () => 0,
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
  let hasGivenUp = false;
  const otherwise = (elements: Argument[]): Value => {
    if (hasGivenUp) return whenAbsent(elements);
    if (target.object.dead) fail("Object destructed during efun callback.");
    const result = world.calls.apply(target.object, called, [...elements, ...extra], Origin.efun);
    if (result !== undefined) return result;
    // `map()`, and `filter()` on a mapping, stop at a call that finds nothing, as when a lazy reset destructs its object.
    hasGivenUp = efun === "map" || (efun === "filter" && elements.length === 2);
    return whenAbsent(elements);
  };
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
  whenAbsent?: Absent,
): Binary {
  return binaryCall(parts.world, callbackOf(parts, efun, called, rest, whenAbsent));
}
