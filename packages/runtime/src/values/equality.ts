import { Closure } from "../calls/closure.ts";
import { type Bytes, Float, QuotedArray } from "./boxes.ts";
import { contentKeyOf } from "./key-table.ts";
import { isZero, type Value } from "./value.ts";

/** The equality of searches and mapping keys, under which `1` and `1.0` differ. `==` is `world.operators.equals`. */
export function sameValue(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object") return left === 0 && isZero(right);
  if (left === null || isZero(left)) return isZero(right);
  if (typeof right !== "object" || right === null) return false;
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
  if (!(right instanceof Closure) || left.target !== right.target || left.method.part !== right.method.part)
    return false;
  return left.name === right.name && left.context.every((value, index) => sameValue(value, right.context[index]));
}

/** The index of the first element from `start` on that is the same value, or -1. */
export function indexOfValue(items: readonly Value[], wanted: Value, start = 0): number {
  if (isOwnKey(wanted)) return items.indexOf(wanted, start);
  for (let index = start; index < items.length; index++) if (sameValue(items[index], wanted)) return index;
  return -1;
}

/** Whether `===` finds everything that is the same value as this one. */
export function isOwnKey(value: Value): boolean {
  if (typeof value !== "object") return value !== 0;
  return value !== null && !isZero(value) && !comparesByParts(value) && contentKeyOf(value) === undefined;
}

const SURROGATE_START = 0xd800;

/** Orders strings by code point, as comparing their UTF-8 does. JavaScript's `<` orders by UTF-16 unit. */
export function compareStrings(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    const a = left.charCodeAt(index);
    const b = right.charCodeAt(index);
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
