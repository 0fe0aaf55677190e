import { type Binary, binaryCall, type Callback, type Unary, unaryCall } from "@lpcc/data";
import { type Argument, Closure, fail, LpcObject, type Value } from "@lpcc/runtime";
import type { FluffosDriver } from "../../create-driver.ts";
import { badArgument } from "../table.ts";

/** After a function's name comes the object to call it in, and only then the extra arguments. */
function callbackOf(driver: FluffosDriver, efun: string, called: string | Closure, rest: Value[]): Callback {
  const { world } = driver;
  if (called instanceof Closure) {
    return {
      target: called,
      extra: rest,
      otherwise: (elements) => world.closures.call(called, [...elements, ...rest]),
    };
  }
  const [where = world.thisObject, ...extra] = rest;
  if (!(where instanceof LpcObject) && typeof where !== "string")
    badArgument(driver, efun, 3, where, "string or object");
  const target = { object: typeof where === "string" ? world.calls.targetObject(where) : where, name: called };
  const otherwise = (elements: Argument[]): Value =>
    target.object.dead
      ? fail("Object destructed during efun callback.")
      : world.closures.callBack(target, [...elements, ...extra]);
  return { target, extra, otherwise };
}

export function unaryCallback(driver: FluffosDriver, efun: string, called: string | Closure, rest: Value[]): Unary {
  return unaryCall(driver.world, callbackOf(driver, efun, called, rest));
}

export function binaryCallback(driver: FluffosDriver, efun: string, called: string | Closure, rest: Value[]): Binary {
  return binaryCall(driver.world, callbackOf(driver, efun, called, rest));
}
