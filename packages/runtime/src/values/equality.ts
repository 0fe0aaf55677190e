import { Closure } from "../calls/closure.ts";
import { LpcObject } from "../objects/object.ts";
import { type Bytes, Float, QuotedArray } from "./boxes.ts";
import { contentKeyOf } from "./key-table.ts";
import { unitCount } from "./text.ts";
import { isDead, isZero, type Value } from "./value.ts";

/** Up to this length a loop is done before `indexOf` gets started. */
const SHORT_SEARCH = 16;
/** Among this many, a plain comparison is done before `indexOfString` has looked at the string that it wants. */
const FEW_STRINGS = 4;

// V8 compiles a `===` to one comparison only while it has seen one type there, so each type has a `===` of its own.

/** The equality of searches and mapping keys, under which `1` and `1.0` differ. `==` is `world.operators.equals`. */
export function sameValue(left: Value, right: Value): boolean {
  if (typeof left === "string") return typeof right === "string" && left === right;
  if (typeof left === "number") return typeof right === "number" ? left === right : left === 0 && isZero(right);
  if (typeof left === "bigint") return left === right;
  if (left === null || isDead(left)) return isZero(right);
  if (typeof right !== "object" || right === null) return false;
  return left === right || (!(left instanceof LpcObject) && sameContent(left, right));
}

function sameContent(left: Value & object, right: Value & object): boolean {
  if (left instanceof Float) return right instanceof Float && left.value === right.value;
  if (comparesByParts(left)) return sameParts(left, right);
  const key = contentKeyOf(left);
  return key !== undefined && key === contentKeyOf(right);
}

/** These are equal when their parts are, which can change, so they have no content key. */
export function comparesByParts(value: Value): value is QuotedArray | Closure {
  return value instanceof QuotedArray || (value instanceof Closure && value.isValue && value.context.length > 0);
}

function sameParts(left: QuotedArray | Closure, right: Value): boolean {
  if (left instanceof QuotedArray) {
    return right instanceof QuotedArray && left.quotes === right.quotes && sameValue(left.items, right.items);
  }
  if (!(right instanceof Closure) || left.callee !== right.callee) return false;
  return left.context.every((value, index) => sameValue(value, right.context[index]));
}

/** The index of the first element from `start` on that is the same value, or -1. */
export function indexOfValue(items: readonly Value[], wanted: Value, start = 0): number {
  if (typeof wanted !== "string") return indexOfOther(items, wanted, start);
  if (items.length > FEW_STRINGS) return indexOfString(items, wanted, start);
  for (let index = start; index < items.length; index++) {
    const item = items[index];
    if (typeof item === "string" && item === wanted) return index;
  }
  return -1;
}

/** `indexOf` and `===` make a call for each string of the same length. The last character tells most apart sooner. */
function indexOfString(items: readonly Value[], wanted: string, start: number): number {
  const length = unitCount(wanted);
  if (length === 0) return items.indexOf(wanted, start);
  const last = String.prototype.charCodeAt.call(wanted, length - 1);
  for (let index = start; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string" || unitCount(item) !== length) continue;
    if (String.prototype.charCodeAt.call(item, length - 1) === last && item === wanted) return index;
  }
  return -1;
}

function indexOfOther(items: readonly Value[], wanted: Value, start: number): number {
  if (typeof wanted === "number" && wanted !== 0 && items.length <= SHORT_SEARCH) {
    for (let index = start; index < items.length; index++) {
      const item = items[index];
      if (typeof item === "number" && item === wanted) return index;
    }
    return -1;
  }
  if (wanted instanceof LpcObject && !wanted.dead && items.length <= SHORT_SEARCH) {
    for (let index = start; index < items.length; index++) {
      const item = items[index];
      if (typeof item === "object" && item === wanted) return index;
    }
    return -1;
  }
  if (isOwnKey(wanted)) return items.indexOf(wanted, start);
  if (isZero(wanted)) {
    for (let index = start; index < items.length; index++) if (isZero(items[index])) return index;
    return -1;
  }
  for (let index = start; index < items.length; index++) if (sameValue(wanted, items[index])) return index;
  return -1;
}

/** Whether `===` finds everything that is the same value as this one. */
export function isOwnKey(value: Value): boolean {
  if (typeof value !== "object") return typeof value !== "number" || value !== 0;
  if (value instanceof LpcObject) return !value.dead;
  return value !== null && !isZero(value) && !comparesByParts(value) && contentKeyOf(value) === undefined;
}

const SURROGATE_START = 0xd800;

/** Orders strings by code point, as comparing their UTF-8 does. JavaScript's `<` orders by UTF-16 unit. */
export function compareStrings(left: string, right: string): number {
  const length = Math.min(unitCount(left), unitCount(right));
  for (let index = 0; index < length; index++) {
    const a = String.prototype.charCodeAt.call(left, index);
    const b = String.prototype.charCodeAt.call(right, index);
    if (a === b) continue;
    if (a < SURROGATE_START || b < SURROGATE_START) return a < b ? -1 : 1;
    return (left.codePointAt(index) ?? a) < (right.codePointAt(index) ?? b) ? -1 : 1;
  }
  return Math.sign(left.length - right.length);
}

export function compareBytes({ data: left }: Bytes, { data: right }: Bytes): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    if (left[index] !== right[index]) return left[index] < right[index] ? -1 : 1;
  }
  return Math.sign(left.length - right.length);
}
