import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { indexOfValue, sameValue } from "../values/equality.ts";
import type { Mapping } from "../values/mapping.ts";
import type { Value } from "../values/value.ts";
import { membershipTest, paysToHash } from "../values/value-set.ts";

/** Up to these lengths a loop, and then a spread, copies faster than `concat` gets started. */
const SHORT_ARRAY = 32;
const SHORTEST_SPREAD = 16;
const LONGEST_SPREAD = 100;
const FEW_UNWANTED = 2;

export function joinArrays(world: World, left: readonly Value[], right: readonly Value[]): Value[] {
  const length = left.length + right.length;
  world.checkArraySize(length);
  if (length < SHORTEST_SPREAD) return joinShortArrays(left, right);
  if (right.length === 1 && length <= LONGEST_SPREAD) return [...left, right[0]];
  if (length <= SHORT_ARRAY) return joinShortArrays(left, right);
  world.charge(length >> 6);
  return left.concat(right);
}

function joinShortArrays(left: readonly Value[], right: readonly Value[]): Value[] {
  const joined: Value[] = new Array(left.length + right.length);
  for (let index = 0; index < left.length; index++) joined[index] = left[index];
  for (let index = 0; index < right.length; index++) joined[left.length + index] = right[index];
  return joined;
}

/** The elements of `items` that are among `others`, or with `wanted` false those that are not. */
export function selectMembers(world: World, items: Value[], others: readonly Value[], wanted: boolean): Value[] {
  world.charge((items.length + others.length) >> 4);
  const selected =
    others.length <= FEW_UNWANTED && !wanted ? withoutEach(items, others) : select(items, others, wanted);
  if (selected.length < items.length) return selected;
  return world.semantics.operators.reusesUnchangedArrays ? items : selected === items ? items.slice() : selected;
}

function select(items: readonly Value[], others: readonly Value[], wanted: boolean): Value[] {
  const selected: Value[] = [];
  const isMember = paysToHash(others, items.length) ? membershipTest(others, items.length) : undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if ((isMember ? isMember(item) : indexOfValue(others, item) >= 0) === wanted) selected[selected.length] = item;
  }
  return selected;
}

function withoutEach(items: Value[], unwanted: readonly Value[]): Value[] {
  let rest = items;
  for (let index = 0; index < unwanted.length; index++) rest = without(rest, unwanted[index]);
  return rest;
}

/** `list - ({ x })`, where `x` is seldom there twice. */
function without(items: Value[], unwanted: Value): Value[] {
  const first = indexOfValue(items, unwanted);
  if (first < 0) return items;
  if (indexOfValue(items, unwanted, first + 1) >= 0) return items.filter((item) => !sameValue(unwanted, item));
  const rest = items.slice(1);
  for (let index = 0; index < first; index++) rest[index] = items[index];
  return rest;
}

/** `target += source`. */
export function absorbMapping(world: World, target: Mapping, source: Mapping): Mapping {
  if (target.width !== source.width && target.size > 0 && source.size > 0) {
    fail(`Mappings to be added are of different width: ${target.width} vs. ${source.width}`);
  }
  if (source.size > 16) world.charge(source.size >> 4);
  const { mappingOrder } = world.semantics;
  if (mappingOrder) mappingOrder.absorb(target, source);
  else target.addAll(source);
  world.checkMappingSize(target);
  return target;
}

export function joinMappings(world: World, left: Mapping, right: Mapping): Mapping {
  if (left.size > 64) world.charge(left.size >> 6);
  const { mappingOrder } = world.semantics;
  if (!mappingOrder) return left.size === 0 && right.size > 0 ? right.copy() : absorbMapping(world, left.copy(), right);
  if (right.size > 16) world.charge(right.size >> 4);
  const sum = mappingOrder.join(left, right);
  world.checkMappingSize(sum);
  return sum;
}
