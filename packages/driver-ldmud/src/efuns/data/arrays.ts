import { chargeForLength, chargeForTakingApart, magnitudeOf } from "@lpcc/data";
import {
  Bytes,
  chargeForElements,
  compareBytes,
  compareStrings,
  fail,
  filledArray,
  type Int,
  indexOfValue,
  isInt,
  live,
  Mapping,
  narrowInt,
  Reference,
  sameValue,
  type Value,
} from "@lpcc/runtime";
import { typeNameOf } from "../../semantics/wording.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { isCodePoint } from "./conversions.ts";
import { shallowCopy } from "./copying.ts";

function allocateFlat(parts: Uses<"world" | "lightweights">, size: number, initial: Value): Value[] {
  if (size < 0) fail(`Illegal array size: ${size}.`);
  const items = filledArray(parts.world, size, initial);
  return typeof initial === "object" ? items.map(() => shallowCopy(parts, initial)) : items;
}

function allocateNested(parts: Uses<"world" | "lightweights">, dimensions: readonly Value[], initial: Value): Value[] {
  let total = 1;
  const sizes = dimensions.map((size, index) => {
    if (!isInt(size)) fail(`Bad argument to allocate(): size[${index}] is a '${typeNameOf(size)}', expected 'int'.`);
    if (size < 0 || size > parts.world.limits.arraySize) fail(`Illegal array size: ${size}`);
    if (size === 0 && index < dimensions.length - 1) fail("Only the last dimension can have empty arrays.");
    total *= Number(size);
    // LDMud limits only each dimension.
    if (total > parts.world.ceilings.arraySize) fail(`Illegal total array size: ${total}`);
    return Number(size);
  });
  const allocateLevel = (level: number): Value[] => {
    parts.world.charge(1);
    if (level === sizes.length - 1) return allocateFlat(parts, sizes[level], initial);
    return Array.from({ length: sizes[level] }, () => allocateLevel(level + 1));
  };
  return sizes.length === 0 ? [] : allocateLevel(0);
}

function checkStart(efun: string, start: number | undefined): void {
  if (start !== undefined && start < 0) fail(`Illegal arg 3 to ${efun}(): ${start}, expected positive number.`);
}

/** Searches forwards from `start`, or backwards from just before it. */
function findCharacter(parts: Uses<"world">, efun: string, text: string | Bytes, code: Value, start: number): number {
  if (!isInt(code)) badArgument(efun, 2, code, "number");
  const backwards = efun === "rmember";
  if (!isCodePoint(code) || (backwards && start === 0)) return -1;
  if (text instanceof Bytes) return backwards ? text.data.lastIndexOf(code, start - 1) : text.data.indexOf(code, start);
  const characters = parts.world.text;
  const character = String.fromCodePoint(code);
  const from = characters.toOffset(text, start);
  chargeForLength(parts.world, text.length);
  return characters.toIndex(text, backwards ? text.lastIndexOf(character, from - 1) : text.indexOf(character, from));
}

export function member(
  parts: Uses<"world">,
  container: Value[] | string | Bytes | Mapping,
  wanted: Value,
  start?: number,
): number {
  checkStart("member", start);
  if (Array.isArray(container)) {
    chargeForElements(parts.world, container.length);
    return indexOfValue(container, wanted, start);
  }
  if (!(container instanceof Mapping)) return findCharacter(parts, "member", container, wanted, start ?? 0);
  if (start !== undefined) fail("Illegal arg 3 to member(): searching a mapping doesn't take a start position.");
  return container.has(wanted) ? 1 : 0;
}

function reversedBits(value: Int): Int {
  const digits = BigInt.asUintN(64, BigInt(value)).toString(2).padStart(64, "0");
  return narrowInt(BigInt.asIntN(64, BigInt(`0b${[...digits].reverse().join("")}`)));
}

function reversed(parts: Uses<"world">, value: Value): Value {
  if (isInt(value)) return reversedBits(value);
  if (value instanceof Bytes) return new Bytes(value.data.toReversed());
  if (typeof value !== "string" && !Array.isArray(value)) return badArgument("reverse", 1, value, "string/array");
  chargeForTakingApart(parts.world, value.length);
  return typeof value === "string" ? [...value].reverse().join("") : value.toReversed();
}

/** Stores a rearranged array in the one that a reference leads to. A range reads as a new array, so it is assigned. */
export function storeInPlace(place: Reference, items: Value[]): Value[] {
  const original = place.value;
  if (!Array.isArray(original) || original !== place.value) {
    place.value = items;
    return items;
  }
  items.forEach((item, index) => {
    original[index] = item;
  });
  return original;
}

function orderOf(left: Value, right: Value): number | undefined {
  if (typeof left === "string") return typeof right === "string" ? compareStrings(left, right) : undefined;
  if (left instanceof Bytes) return right instanceof Bytes ? compareBytes(left, right) : undefined;
  const [first, second] = [magnitudeOf(left), magnitudeOf(right)];
  if (first === undefined || second === undefined) return undefined;
  return first < second ? -1 : first > second ? 1 : 0;
}

function extremeOf(parts: Uses<"world">, efun: "min" | "max", first: Value, others: Value[]): Value {
  const isArray = Array.isArray(first);
  if (isArray && others.length > 0) fail(`Bad arguments to ${efun}: only one array accepted.`);
  const candidates = isArray ? first.map(live) : [first, ...others];
  if (candidates.length === 0) fail(`Bad argument 1 to ${efun}: array must not be empty.`);
  chargeForElements(parts.world, candidates.length);
  return candidates.reduce((best, candidate, index) => {
    const order = orderOf(candidate, best);
    if (order !== undefined) return order === (efun === "max" ? 1 : -1) ? candidate : best;
    const expected =
      index === 0 ? "number/string/float/bytes" : magnitudeOf(best) === undefined ? typeNameOf(best) : "number/float";
    if (!isArray) badArgument(efun, index + 1, candidate, expected);
    return fail(`Bad argument to ${efun}(): array[${index}] is a '${typeNameOf(candidate)}', expected '${expected}'.`);
  }, candidates[0]);
}

export const arrayEfuns = {
  allocate: (parts, size, initial = 0) =>
    Array.isArray(size) ? allocateNested(parts, size, initial) : allocateFlat(parts, size, initial),

  member,

  rmember(parts, container, wanted, start) {
    checkStart("rmember", start);
    const end = start ?? Number.POSITIVE_INFINITY;
    if (!Array.isArray(container)) return findCharacter(parts, "rmember", container, wanted, end);
    chargeForElements(parts.world, container.length);
    return container.findLastIndex((item, index) => index < end && sameValue(item, wanted));
  },

  transpose_array({ world }, items) {
    const rows = items.map((row) =>
      Array.isArray(row) ? row : fail("Bad arg 1 to transpose_array(): not an array of arrays."),
    );
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    return Array.from({ length: width }, (_, column) => {
      chargeForElements(world, rows.length);
      return rows.map((row) => row[column] ?? 0);
    });
  },

  reverse(parts, value) {
    if (!(value instanceof Reference)) return reversed(parts, value);
    const result = reversed(parts, value.value);
    if (Array.isArray(result)) return storeInPlace(value, result);
    value.value = result;
    return result;
  },

  max(parts, first, ...others) {
    const [second] = others;
    if (others.length === 1 && typeof first === "number" && typeof second === "number") return Math.max(first, second);
    return extremeOf(parts, "max", first, others);
  },

  min(parts, first, ...others) {
    const [second] = others;
    if (others.length === 1 && typeof first === "number" && typeof second === "number") return Math.min(first, second);
    return extremeOf(parts, "min", first, others);
  },
} satisfies Efuns<"world" | "lightweights">;
