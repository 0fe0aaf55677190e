import {
  groupBy,
  isAscii,
  magnitudeOf,
  type Order,
  randomBelow,
  sortByHalving,
  sortByPartitioning,
  sortPlainValues,
} from "@lpcc/data";
import {
  Closure,
  chargeForElements,
  compareStrings,
  fail,
  filledArray,
  indexOfValue,
  isInt,
  isZero,
  kindOf,
  LpcObject,
  live,
  Mapping,
  Origin,
  sameValue,
  type Value,
} from "@lpcc/runtime";
import { wholeHashOfKey } from "../../mappings/key-hash.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { binaryCallback, unaryCallback } from "./callbacks.ts";

const SearchFlag = { prefix: 1, backwards: 2, predicate: 4 } as const;

/** Positions in a string count bytes here, and its end counts as the character 0. */
function findByte(
  parts: Uses<"codec" | "formatter">,
  wanted: Value,
  text: string,
  start: number,
  flags: number,
): number {
  if (flags & SearchFlag.backwards) fail("member_array: can not search backwards in strings");
  const code = wanted ?? 0;
  if (!isInt(code)) badArgument(parts, "member_array", 1, code, "int");
  const byte = typeof code === "number" ? code & 0xff : Number(code & 0xffn);
  const bytes = isAscii(text) ? `${text}\0` : parts.codec.encode(`${text}\0`);
  if (start >= bytes.length) fail("Index to start search from in member_array() is > string length.");
  return typeof bytes === "string" ? bytes.indexOf(String.fromCharCode(byte), start) : bytes.indexOf(byte, start);
}

function matcherOf({ world }: Uses<"world">, wanted: Value, flags: number): (item: Value) => boolean {
  if (flags & SearchFlag.predicate && wanted instanceof Closure)
    return (item) => !isZero(world.closures.call(wanted, [item]));
  if (flags & SearchFlag.prefix && typeof wanted === "string")
    return (item) => typeof item === "string" && item.startsWith(wanted);
  return (item) => sameValue(item, wanted);
}

/** Negative, zero or positive; undefined unless both are strings or both are numbers. */
function orderOf(left: Value, right: Value): number | undefined {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string") return typeof right === "string" ? compareStrings(left, right) : undefined;
  const first = magnitudeOf(live(left));
  const second = magnitudeOf(live(right));
  if (first === undefined || second === undefined) return undefined;
  return first < second ? -1 : first > second ? 1 : 0;
}

function orderOfAlike(left: Value, right: Value): number | undefined {
  return kindOf(left) === kindOf(right) ? orderOf(left, right) : undefined;
}

/** Arrays are ordered by their first elements. */
function builtInOrder(left: Value, right: Value): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (!Array.isArray(left) || !Array.isArray(right)) {
    return (
      orderOfAlike(left, right) ??
      fail("built-in sort_array() can only handle homogeneous arrays of strings/ints/floats/arrays")
    );
  }
  if (left.length === 0 || right.length === 0) fail("Illegal to have empty array in array for sort_array()");
  return (
    orderOfAlike(left[0], right[0]) ??
    fail("sort_array() cannot handle arrays of arrays whose 1st elems\naren't strings/ints/floats")
  );
}

function orderBy(parts: Uses<"world" | "formatter">, how: number | string | Closure, rest: Value[]): Order {
  if (typeof how !== "number") return binaryCallback(parts, "sort_array", how, rest);
  return how < 0 ? (left, right) => builtInOrder(right, left) : builtInOrder;
}

function extremeOf(parts: Uses<"world">, efun: "min" | "max", items: Value[], wantsIndex: number): Value {
  if (items.length === 0) fail(`Can't find ${efun} of an empty array.`);
  chargeForElements(parts.world, items.length);
  let best = 0;
  items.forEach((item, index) => {
    if (orderOf(item, item) === undefined) fail("Array must consist of ints, floats or strings.");
    const order = orderOf(item, items[best]) ?? fail("Inhomogeneous array.");
    if (efun === "max" ? order > 0 : order < 0) best = index;
  });
  return wantsIndex ? best : items[best];
}

export const arrayEfuns = {
  allocate(parts, size, initial = 0) {
    const { world } = parts;
    if (size < 0) fail("Illegal array size.");
    if (!(initial instanceof Closure)) return filledArray(world, size, initial);
    const valueAt = unaryCallback(parts, "allocate", initial, []);
    return filledArray(world, size, 0).map((_, index) => valueAt(index));
  },

  member_array(parts, wanted, container, start = 0, flags = 0) {
    if (start < 0) fail("Bad Argument 3 to member_array()");
    chargeForElements(parts.world, container.length);
    if (typeof container === "string") return findByte(parts, wanted, container, start, flags);
    if (flags === 0) return indexOfValue(container, wanted, start);
    const matches = matcherOf(parts, wanted, flags);
    if (flags & SearchFlag.backwards)
      return container.findLastIndex((item, index) => index < container.length - start && matches(item));
    return container.findIndex((item, index) => index >= start && matches(item));
  },

  sort_array(parts, items, how, ...rest) {
    const order = orderBy(parts, how, rest);
    chargeForElements(parts.world, items.length * 8);
    const plain = typeof how === "number" ? sortPlainValues(items) : undefined;
    if (plain) return Number(how) < 0 ? plain.reverse() : plain;
    return parts.config.saneSorting ? sortByHalving(items, order) : sortByPartitioning(items, order);
  },

  unique_array(parts, items, called, skipped = 0) {
    const { world } = parts;
    const keyOf =
      called instanceof Closure
        ? unaryCallback(parts, "unique_array", called, [])
        : (item: Value) => (item instanceof LpcObject ? world.calls.apply(item, called, [], Origin.efun) : undefined);
    return groupBy(items, (item) => {
      const key = keyOf(item);
      return key === undefined || sameValue(key, skipped) ? undefined : key;
    }).values();
  },

  /** The driver works from the last element to the first, and each group keeps that order. It adds the keys by hash. */
  unique_mapping(parts, items, called, ...rest) {
    if (items.length === 0) return new Mapping();
    const groups = groupBy(items.toReversed(), unaryCallback(parts, "unique_mapping", called, rest));
    parts.world.checkMappingSize(groups);
    const hashed = groups.keys().map((key) => ({ key, hash: wholeHashOfKey(key) }));
    hashed.sort((left, right) => (left.hash < right.hash ? -1 : left.hash > right.hash ? 1 : 0));
    return Mapping.from(hashed.map(({ key }) => [key, groups.get(key) ?? 0]));
  },

  shuffle({ world, host }, items) {
    chargeForElements(world, items.length);
    for (let index = 1; index < items.length; index++) {
      const other = Number(randomBelow(host, index + 1));
      [items[index], items[other]] = [items[other], items[index]];
    }
    return items;
  },

  element_of: ({ host }, items) =>
    items.length > 0 ? items[Number(randomBelow(host, items.length))] : fail("Can't take element from empty array."),

  max: (parts, items, wantsIndex) => extremeOf(parts, "max", items, wantsIndex),

  min: (parts, items, wantsIndex) => extremeOf(parts, "min", items, wantsIndex),
} satisfies Efuns<"config" | "host" | "codec" | "world" | "formatter">;
