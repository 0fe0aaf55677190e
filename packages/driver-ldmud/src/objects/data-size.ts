import { Bytes, LpcObject, Mapping, QuotedArray, Struct, utf8Length, type Value } from "@lpcc/runtime";
import { VALUE_SIZE } from "../limits/limits.ts";

const HEADER_SIZE = 32;

/** Estimates the bytes that an object's variables hold, counting shared containers once. */
export function dataSizeOf(object: LpcObject): number {
  const seen = new Set<Value>([object]);
  const pending = [...object.slots];
  let size = 0;
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    size += VALUE_SIZE;
    if (typeof value === "string") size += HEADER_SIZE + utf8Length(value);
    if (typeof value !== "object" || seen.has(value)) continue;
    seen.add(value);
    const contents = contentsOf(value);
    if (contents || value instanceof Bytes) size += HEADER_SIZE + (value instanceof Bytes ? value.data.length : 0);
    for (const item of contents ?? []) pending.push(item);
  }
  return size;
}

function contentsOf(value: Value): readonly Value[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Mapping) return value.keys().flatMap((key) => [key, ...(value.getRow(key) ?? [])]);
  if (value instanceof Struct) return value.values;
  if (value instanceof QuotedArray) return value.items;
  return value instanceof LpcObject && value.lightweight ? value.slots : undefined;
}
