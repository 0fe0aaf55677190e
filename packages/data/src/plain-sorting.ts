// Strings, and ints, have one order by any algorithm, so these need not follow a driver's.
import { unitCount, type Value } from "@lpcc/runtime";

const SURROGATE = /[\ud800-\udfff]/;
/** V8 compares longer strings faster than a loop over their characters. */
const LONGEST_SHORT_STRING = 200;
const MOST_FOR_INSERTION = 8;
const END = -1;

/** A new array in ascending order. Undefined unless the elements are all strings or all small ints. */
export function sortPlainValues(items: readonly Value[]): Value[] | undefined {
  if (items.every(isShortString)) {
    const sorted = items.slice();
    sortByCharacters(sorted, 0, sorted.length, 0);
    return sorted;
  }
  if (items.every(isInt32)) return items.length > MOST_FOR_INSERTION ? sortInts(items) : undefined;
  return items.every((item) => typeof item === "string" && !SURROGATE.test(item)) ? items.slice().sort() : undefined;
}

function isShortString(item: Value): item is string {
  return typeof item === "string" && unitCount(item) <= LONGEST_SHORT_STRING;
}

function isInt32(item: Value): item is number {
  return typeof item === "number" && (item | 0) === item;
}

function sortInts(items: readonly number[]): number[] {
  const ints = new Int32Array(items).sort();
  return items.map((_, index) => ints[index]);
}

/** Surrogates are moved past the other units, which gives the order of code points. */
function rankAt(text: string, index: number): number {
  if (index >= unitCount(text)) return END;
  const unit = String.prototype.charCodeAt.call(text, index);
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

/** A three-way quicksort on one character at a time. The strings in the range agree before `column`. */
function sortByCharacters(items: string[], first: number, limit: number, firstColumn: number): void {
  let start = first;
  let end = limit;
  let column = firstColumn;
  for (; end - start > MOST_FOR_INSERTION; column++) {
    // A random pivot leaves no input that is always slow.
    const pivot = rankAt(items[start + Math.floor(Math.random() * (end - start))], column);
    let below = start;
    let above = end;
    for (let index = start; index < above; ) {
      const item = items[index];
      const rank = rankAt(item, column);
      if (rank > pivot) {
        items[index] = items[--above];
        items[above] = item;
      } else if (rank < pivot) {
        items[index++] = items[below];
        items[below++] = item;
      } else index++;
    }
    sortByCharacters(items, start, below, column);
    sortByCharacters(items, above, end, column);
    if (pivot === END) return;
    start = below;
    end = above;
  }
  for (let index = start + 1; index < end; index++) {
    const item = items[index];
    let place = index;
    for (; place > start && precedes(item, items[place - 1], column); place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

function precedes(left: string, right: string, firstColumn: number): boolean {
  for (let column = firstColumn; ; column++) {
    const rank = rankAt(left, column);
    const other = rankAt(right, column);
    if (rank !== other || rank === END) return rank < other;
  }
}
