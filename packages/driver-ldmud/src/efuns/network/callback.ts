import { type Argument, Closure, decay, isObject } from "@lpcc/runtime";
import type { PendingCall } from "../../connections/input-handlers.ts";
import { badArgument } from "../table.ts";
import type { Uses } from "../types.ts";

/** Reads a callback that begins at an efun's second argument: a closure, or a name and perhaps an object; then extras. */
export function readCallback(parts: Uses<"world">, efun: string, [first, ...rest]: readonly Argument[]): PendingCall {
  const name = decay(first);
  if (name instanceof Closure) return { target: name, args: rest };
  if (typeof name !== "string") return badArgument(efun, 2, name, "string/closure");
  if (rest.length === 0) return { target: { object: parts.world.thisObject, name }, args: [] };
  const holder = decay(rest[0]);
  const object = typeof holder === "string" ? parts.world.calls.targetObject(holder) : holder;
  return isObject(object)
    ? { target: { object, name }, args: rest.slice(1) }
    : badArgument(efun, 3, object, "string/object");
}
