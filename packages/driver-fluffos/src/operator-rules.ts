import {
  ByteBuffer,
  type Bytes,
  fail,
  joinArrays,
  live,
  type Mapping,
  type Rule,
  rule,
  selectMembers,
  type Value,
  type World,
} from "@lpcc/runtime";
import { concatBytes, encodeUtf8 } from "@lpcc/runtime/host";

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

/** The driver's set operations sort by address, which for ints is by value. Other values keep their order here. */
function inSetOrder(items: Value[]): Value[] {
  return items.length > 1 && items.every((item) => typeof item === "number") ? items.sort((a, b) => a - b) : items;
}

/** `left * right` maps each key of `left` to what `right` has for its value. */
function compose(left: Mapping, right: Mapping): Mapping {
  const source = left === right ? right.copy() : right;
  for (const key of left.keys()) {
    const value = source.get(left.get(key) ?? 0);
    if (value === undefined) left.delete(key);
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
  rule("mapping", "*", "mapping", (_, left, right) => compose(left.copy(), right)),
  rule("mapping", "*=", "mapping", (_, left, right) => compose(left, right)),
];
