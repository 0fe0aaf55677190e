import type { World } from "../core/world.ts";
import type { Value } from "../values/value.ts";

const ELEMENTS_PER_TICK = 16;
/** Copying from here is several times as fast as storing each element. */
const ZEROS: Value[] = new Array(4096).fill(0);

/** Bills one pass over an array or a mapping. */
export function chargeForElements(world: World, count: number): void {
  if (count >= ELEMENTS_PER_TICK) world.charge(count / ELEMENTS_PER_TICK);
}

export function filledArray(world: World, size: number, value: Value): Value[] {
  world.checkArraySize(size);
  chargeForElements(world, size);
  if (value === 0 && size > 64 && size <= ZEROS.length) return ZEROS.slice(0, size);
  const items: Value[] = new Array(size);
  for (let index = 0; index < size; index++) items[index] = value;
  return items;
}
