// Mudlibs sort with comparisons that contradict themselves, or that only ever say 0 or 1. The result then depends on
// the algorithm, so each driver's is here.
import type { Value } from "@lpcc/runtime";

/** Gives an int whose sign is the order of two elements. Any other result counts as 0. */
export type Order = (left: Value, right: Value) => Value;

function isPositive(verdict: Value): boolean {
  return typeof verdict === "number" ? verdict > 0 : typeof verdict === "bigint" && verdict > 0n;
}

function isNegative(verdict: Value): boolean {
  return typeof verdict === "number" ? verdict < 0 : typeof verdict === "bigint" && verdict < 0n;
}

function merge(from: Value[], to: Value[], start: number, middle: number, end: number, order: Order): void {
  let left = start;
  let right = middle;
  let next = start;
  while (left < middle && right < end)
    to[next++] = isPositive(order(from[left], from[right])) ? from[right++] : from[left++];
  while (left < middle) to[next++] = from[left++];
  while (right < end) to[next++] = from[right++];
}

/** A stable sort that merges runs of 1, 2, 4... elements. It returns a new array. */
export function sortByDoublingRuns(items: readonly Value[], order: Order): Value[] {
  const { length } = items;
  let from = items.slice();
  let to = items.slice();
  for (let run = 1; run < length; run *= 2) {
    for (let start = 0; start < length; start += 2 * run) {
      merge(from, to, start, Math.min(start + run, length), Math.min(start + 2 * run, length), order);
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}

/** `from` and `to` start out alike in the range, and trade places at each level. */
function sortHalves(from: Value[], to: Value[], start: number, end: number, order: Order): void {
  const middle = start + ((end - start) >> 1);
  if (middle - start > 1) sortHalves(to, from, start, middle, order);
  if (end - middle > 1) sortHalves(to, from, middle, end, order);
  merge(from, to, start, middle, end, order);
}

/** A stable sort that splits into halves, as glibc's `qsort` does. It returns a new array. */
export function sortByHalving(items: readonly Value[], order: Order): Value[] {
  const sorted = items.slice();
  sortHalves(items.slice(), sorted, 0, items.length, order);
  return sorted;
}

/** The textbook quicksort about the middle element, which is not stable. It returns a new array. */
export function sortByPartitioning(items: readonly Value[], order: Order): Value[] {
  const sorted = items.slice();
  const swap = (one: number, other: number): void => {
    const held = sorted[one];
    sorted[one] = sorted[other];
    sorted[other] = held;
  };
  const pending = [[0, sorted.length - 1]];
  for (let range = pending.pop(); range; range = pending.pop()) {
    const [first, last] = range;
    if (first >= last) continue;
    swap(first, (first + last) >> 1);
    let boundary = first;
    for (let index = first + 1; index <= last; index++)
      if (isNegative(order(sorted[index], sorted[first]))) swap(++boundary, index);
    swap(first, boundary);
    pending.push([boundary + 1, last], [first, boundary - 1]);
  }
  return sorted;
}
