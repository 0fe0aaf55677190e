import { concatBytes, encodeUtf8 } from "@lpcc/host";
import {
  ByteBuffer,
  type Bytes,
  Float,
  fail,
  indexOfValue,
  joinArrays,
  live,
  type Mapping,
  type Rule,
  rule,
  selectMembers,
  type Value,
  type World,
} from "@lpcc/runtime";
import { copyOf, deleteKey } from "../mappings/order.ts";

function extendBuffer(world: World, { data }: Bytes, added: Uint8Array): ByteBuffer {
  world.checkBytesLength(data.length + added.length);
  return new ByteBuffer(concatBytes([data, added]));
}

function bytesOf(items: readonly Value[]): Uint8Array {
  return Uint8Array.from(items, (item) => {
    const byte = live(item) ?? 0;
    if (typeof byte === "number" && byte >= 0 && byte <= 255) return byte;
    return fail("Illegal array item in buffer conversion: must be ints 0..255.");
  });
}

function areDistinct(items: readonly Value[]): boolean {
  if (items.length > 16) return new Set(items).size === items.length;
  return items.every((item, index) => indexOfValue(items, item, index + 1) < 0);
}

/**
 * The driver's set operations sort by address, which puts ints first, by value. No order of the rest is right, but
 * equal values must be neighbours: mudlibs find duplicates with `items & items`.
 */
function inSetOrder(items: Value[]): Value[] {
  const hasNumbers = items.some((item) => typeof item === "number" || item instanceof Float);
  if (items.length < 2 || (!hasNumbers && areDistinct(items))) return items;
  const ints: number[] = [];
  const groups = new Map<Value | number, Value[]>();
  for (const item of items) {
    if (typeof item === "number") {
      ints.push(item);
      continue;
    }
    const key = item instanceof Float ? item.value : item;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  const ordered: Value[] = ints.sort((a, b) => a - b);
  for (const group of groups.values()) for (const item of group) ordered.push(item);
  return ordered;
}

/** `left * right` maps each key of `left` to what `right` has for its value. */
function compose(left: Mapping, right: Mapping): Mapping {
  const source = left === right ? right.copy() : right;
  for (const key of left.keys()) {
    const value = source.get(left.get(key) ?? 0);
    if (value === undefined) deleteKey(left, key);
    else left.set(key, value);
  }
  return left;
}

export const binaryRules: readonly Rule[] = [
  rule("string", "+", "object", (_, text, object) => `${text}/${object.name}`),
  rule("object", "+", "string", (_, object, text) => `/${object.name}${text}`),
  rule("bytes", "+", "bytes", (world, buffer, added) => extendBuffer(world, buffer, added.data)),
  rule("bytes", "+", "string", (world, buffer, text) => extendBuffer(world, buffer, encodeUtf8(text))),
  rule("bytes", "+", "array", (world, buffer, items) => extendBuffer(world, buffer, bytesOf(items))),
  rule("array", "&", "array", (world, left, right) => inSetOrder(selectMembers(world, left, right, true))),
  rule("array", "|", "array", (world, left, right) => {
    const added = selectMembers(world, right, left, false);
    return joinArrays(world, left, left.length === 0 ? added : inSetOrder(added));
  }),
  rule("mapping", "*", "mapping", (_, left, right) => compose(copyOf(left), right)),
  rule("mapping", "*=", "mapping", (_, left, right) => compose(left, right)),
];
