// The order of a mapping's keys is that of the driver's hash table, so it depends on how the mapping was made.
import type { Mapping, MappingOrder, Slots, Value } from "@lpcc/runtime";
import { FEWEST_BUCKETS } from "./buckets.ts";
import { EMPTY, hashesOf, historyOf, layoutOf, startingFrom } from "./history.ts";

export function slotsOf(mapping: Mapping): Slots {
  return layoutOf(mapping).slots;
}

/** `%O` starts at the other end of the table, but keeps the order within each bucket. */
export function slotsAsDumped(mapping: Mapping): Slots {
  const { slots, bucketCount } = layoutOf(mapping);
  const hashes = hashesOf(mapping);
  const bucketOf = (slot: number): number => hashes[slot] & (bucketCount - 1);
  const dumped: number[] = [];
  for (let end = slots.length, start = end - 1; end > 0; end = start--) {
    while (start > 0 && bucketOf(slots[start - 1]) === bucketOf(slots[start])) start--;
    for (let index = start; index < end; index++) dumped.push(slots[index]);
  }
  return dumped;
}

/** By the number of buckets, as a power of two. Mappings that start alike can share the work on their order. */
const EMPTY_TABLES = Array.from({ length: 33 }, (_, power) => startingFrom([], 2 ** power, 0));

/** The mapping may have been filled already, as long as nothing else has happened to it. */
export function reserve(mapping: Mapping, count: number): void {
  if (count > FEWEST_BUCKETS) mapping.history = EMPTY_TABLES[32 - Math.clz32(count)];
}

export function deleteKey(mapping: Mapping, key: Value): void {
  mapping.history ??= EMPTY;
  mapping.delete(key);
}

/** A copy as the operators and `map()` make it. */
export function copyOf(mapping: Mapping): Mapping {
  const copy = mapping.copy();
  copy.history = historyOf(mapping).afterCopying(mapping);
  return copy;
}

/** A copy as `copy()` makes it, by adding each key to an empty table. */
export function rebuiltCopyOf(mapping: Mapping): Mapping {
  const copy = mapping.copy();
  copy.history = historyOf(mapping).afterRebuilding(mapping);
  return copy;
}

/** A copy to go through. The original's order is settled first, so that the next such copy finds its own ready. */
export function copyToVisit(mapping: Mapping): Mapping {
  layoutOf(mapping);
  return copyOf(mapping);
}

function absorb(target: Mapping, source: Mapping): void {
  if (source.size <= 1) target.addAll(source);
  else if (source !== target) addInOrder(target, source, true);
}

function addInOrder(target: Mapping, source: Mapping, replaces: boolean): void {
  const { keys } = source.table;
  const slots = slotsOf(source);
  for (let index = 0; index < slots.length; index++) {
    const key = keys[slots[index]];
    if (replaces || !target.has(key)) target.append(key, source.valueIn(slots[index]) as Value);
  }
}

/** The driver copies the larger of the two. */
function join(left: Mapping, right: Mapping): Mapping {
  const sum = copyOf(left.size >= right.size ? left : right);
  if (left.size >= right.size) absorb(sum, right);
  else addInOrder(sum, left, false);
  return sum;
}

export const mappingOrder: MappingOrder = { slotsOf, reserve, absorb, join };
