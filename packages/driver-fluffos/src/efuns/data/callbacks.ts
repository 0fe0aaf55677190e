import { type CallbackTarget, Closure, fail, LpcObject, type Value } from "@lpcc/runtime";
import type { Unary } from "@lpcc/runtime/data";
import type { FluffosDriver } from "../../driver.ts";
import { badArgument } from "../table.ts";

type Binary = (first: Value, second: Value) => Value;

/** After a function's name comes the object to call it in, and only then the extra arguments. */
function targetOf(
  driver: FluffosDriver,
  efun: string,
  name: string,
  where: Value | undefined,
): CallbackTarget & { object: LpcObject } {
  const { world } = driver;
  if (where === undefined) return { object: world.thisObject, name };
  if (!(where instanceof LpcObject) && typeof where !== "string")
    badArgument(driver, efun, 3, where, "string or object");
  return { object: world.calls.targetObject(where), name };
}

function byName(
  driver: FluffosDriver,
  efun: string,
  name: string,
  [where, ...extra]: Value[],
): (args: Value[]) => Value {
  const target = targetOf(driver, efun, name, where);
  return (args) =>
    target.object.dead
      ? fail("Object destructed during efun callback.")
      : driver.world.closures.callBack(target, extra.length === 0 ? args : [...args, ...extra]);
}

export function unaryCallback(driver: FluffosDriver, efun: string, called: string | Closure, rest: Value[]): Unary {
  if (called instanceof Closure) return driver.world.closures.unary(called, rest);
  const call = byName(driver, efun, called, rest);
  return (first) => call([first]);
}

export function binaryCallback(driver: FluffosDriver, efun: string, called: string | Closure, rest: Value[]): Binary {
  if (called instanceof Closure) return driver.world.closures.binary(called, rest);
  const call = byName(driver, efun, called, rest);
  return (first, second) => call([first, second]);
}
