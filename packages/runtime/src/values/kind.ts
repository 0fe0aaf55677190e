import { Closure } from "../calls/closure.ts";
import { Coroutine } from "../calls/coroutine.ts";
import { LpcObject } from "../objects/object.ts";
import { Bytes, Float, LpcSymbol, QuotedArray, Struct } from "./boxes.ts";
import { Mapping } from "./mapping.ts";
import { isDead, type Value } from "./value.ts";

export type ValueKind =
  | "int"
  | "float"
  | "string"
  | "array"
  | "mapping"
  | "object"
  | "lwobject"
  | "closure"
  | "bytes"
  | "struct"
  | "symbol"
  | "quoted_array"
  | "coroutine"
  | "lpctype";

/** A dead value is an int, since it reads as 0. */
export function kindOf(value: Value): ValueKind {
  if (typeof value === "string") return "string";
  if (typeof value !== "object" || value === null) return "int";
  if (Array.isArray(value)) return "array";
  if (value instanceof Mapping) return "mapping";
  if (value instanceof Float) return "float";
  if (isDead(value)) return "int";
  if (value instanceof LpcObject) return value.lightweight ? "lwobject" : "object";
  if (value instanceof Closure) return "closure";
  if (value instanceof Struct) return "struct";
  if (value instanceof Bytes) return "bytes";
  if (value instanceof LpcSymbol) return "symbol";
  if (value instanceof QuotedArray) return "quoted_array";
  return value instanceof Coroutine ? "coroutine" : "lpctype";
}

/** A regular object that has not been destructed. */
export function isObject(value: unknown): value is LpcObject {
  return value instanceof LpcObject && !value.dead && !value.lightweight;
}
