import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { isOwnKey } from "../values/equality.ts";
import type { Mapping } from "../values/mapping.ts";
import type { Value } from "../values/value.ts";
import { membershipTest } from "../values/value-set.ts";

/** Below this, a loop copies faster than `concat` gets started. */
const SHORT_ARRAY = 24;

export function joinArrays(world: World, left: readonly Value[], right: readonly Value[]): Value[] {
  const length = left.length + right.length;
  world.checkArraySize(length);
  if (length > SHORT_ARRAY) {
    world.charge(length >> 6);
    return left.concat(right);
  }
  const joined: Value[] = new Array(length);
  for (let index = 0; index < left.length; index++) joined[index] = left[index];
  for (let index = 0; index < right.length; index++) joined[left.length + index] = right[index];
  return joined;
}

/** The elements of `items` that are among `others`, or with `wanted` false those that are not. */
export function selectMembers(world: World, items: Value[], others: readonly Value[], wanted: boolean): Value[] {
  world.charge((items.length + others.length) >> 4);
  const removesOne = others.length === 1 && !wanted && isOwnKey(others[0]);
  const selected = removesOne ? without(items, others[0]) : select(items, membershipTest(others, items.length), wanted);
  if (selected.length < items.length) return selected;
  return world.semantics.operators.reusesUnchangedArrays ? items : selected === items ? items.slice() : selected;
}

function select(items: readonly Value[], isMember: (item: Value) => boolean, wanted: boolean): Value[] {
  const selected: Value[] = [];
  for (const item of items) if (isMember(item) === wanted) selected.push(item);
  return selected;
}

/** `list - ({ x })`, where `x` is seldom there twice. */
function without(items: Value[], unwanted: Value): Value[] {
  const first = items.indexOf(unwanted);
  if (first < 0) return items;
  if (items.includes(unwanted, first + 1)) return items.filter((item) => item !== unwanted);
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
  target.addAll(source);
  world.checkMappingSize(target);
  return target;
}

export function joinMappings(world: World, left: Mapping, right: Mapping): Mapping {
  if (left.size > 64) world.charge(left.size >> 6);
  if (left.size === 0 && right.size > 0) return right.copy();
  return absorbMapping(world, left.copy(), right);
}
