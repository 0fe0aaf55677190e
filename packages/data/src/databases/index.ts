import type { SqlValue } from "@lpcc/host";
import type { World } from "@lpcc/runtime";
import { type Bytes, Float, narrowInt, type Value } from "@lpcc/runtime";

/** A row of an SQL result as an LPC array. `Blob` is the dialect's class for bytes. */
export function rowToArray(world: World, row: readonly SqlValue[], Blob: new (data: Uint8Array) => Bytes): Value[] {
  return row.map((value) => {
    if (value === null) return world.unset;
    if (typeof value === "number") return value;
    if (typeof value === "bigint") return narrowInt(value);
    if (typeof value === "string") return world.text.admit(value);
    return "float" in value ? new Float(value.float) : new Blob(value);
  });
}

/** Hands out the lowest free number from 1 on. */
export class Handles<T> extends Map<number, T> {
  add(item: T): number {
    let handle = 1;
    while (this.has(handle)) handle++;
    this.set(handle, item);
    return handle;
  }
}
