import type { World } from "@lpcc/runtime";
import { chargeForElements, isZero, live, Mapping, type Value } from "@lpcc/runtime";
import type { Unary } from "./repeated-calls.ts";

export function mapArray(items: readonly Value[], transform: Unary): Value[] {
  const results: Value[] = new Array(items.length);
  for (let index = 0; index < items.length; index++) results[index] = transform(items[index]);
  return results;
}

/** Only the int 0 rejects an element: `0.0` does not, in either dialect. */
export function filterArray(items: readonly Value[], test: Unary): Value[] {
  const kept: Value[] = [];
  for (let index = 0; index < items.length; index++) if (!isZero(test(items[index]))) kept[kept.length] = items[index];
  return kept;
}

/** Groups by key, in the order of first appearance. An element whose key is `undefined` is left out. */
export function groupBy(items: readonly Value[], keyOf: (item: Value) => Value | undefined): Mapping {
  const groups = new Mapping();
  for (const item of items) {
    const key = keyOf(live(item));
    if (key === undefined) continue;
    const group = groups.get(key);
    if (Array.isArray(group)) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The keys, as an array within the limit. */
export function keysOf(world: World, mapping: Mapping): Value[] {
  world.checkArraySize(mapping.size);
  chargeForElements(world, mapping.size);
  return mapping.keys(world.semantics.mappingOrder?.slotsOf(mapping));
}

export function valuesOf(world: World, mapping: Mapping, column = 0): Value[] {
  world.checkArraySize(mapping.size);
  chargeForElements(world, mapping.size);
  return mapping.values(column, world.semantics.mappingOrder?.slotsOf(mapping));
}
