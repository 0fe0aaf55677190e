import type { Closure } from "../calls/closure.ts";
import type { Coroutine } from "../calls/coroutine.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Bytes, Float, LpcSymbol, QuotedArray, Struct, TypeValue } from "./boxes.ts";
import type { Mapping } from "./mapping.ts";
import type { Reference } from "./reference.ts";

/** A number within ±(2^53 - 1), and a bigint only beyond that: each int has one representation. */
export type Int = number | bigint;

/** The two forms of zero: `null` is the one for which `undefinedp` holds. */
export type Zero = 0 | null;

export type Value =
  | Int
  | null
  | string
  | Float
  | Value[]
  | Mapping
  | Bytes
  | Struct
  | Closure
  | LpcSymbol
  | QuotedArray
  | LpcObject
  | Coroutine
  | TypeValue;

/** What a call can pass. A reference is never a value: reading a variable gives what it refers to. */
export type Argument = Value | Reference;

/** Whether this is a destructed object, or a closure or coroutine that has died. */
export function isDead(value: Argument | undefined): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return (value as { dead?: boolean }).dead === true;
}

/** The value as LPC sees it. Dead values stay where they are stored, and read as 0 where they are observed. */
export function live<T extends Argument | undefined>(value: T): T | 0 {
  return isDead(value) ? 0 : value;
}

/** Whether this is the int 0 in any of its forms: plain, undefined, dead or left out. */
export function isZero(value: Value | undefined): boolean {
  return typeof value === "number" ? value === 0 : value === null || value === undefined || isDead(value);
}

export function isInt(value: Argument | undefined): value is Int {
  return typeof value === "number" || typeof value === "bigint";
}

/** The one representation of an int that is known to fit in 64 bits. */
export function narrowInt(value: bigint): Int {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

export const MAX_INT = 2n ** 63n - 1n;
export const MIN_INT = -(2n ** 63n);

/** Rounds towards zero, and stops at the ends of the 64-bit range. */
export function truncateToInt(value: number): Int {
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (Number.isNaN(whole) || whole <= -(2 ** 63)) return MIN_INT;
  return whole >= 2 ** 63 ? MAX_INT : BigInt(whole);
}
