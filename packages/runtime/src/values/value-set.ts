import { comparesByParts, indexOfValue, isOwnKey } from "./equality.ts";
import { contentKeyOf } from "./key-table.ts";
import { isZero, type Value } from "./value.ts";

/** Below this many elements, or this many searches, hashing costs more than it saves. */
const SMALL = 12;

export function paysToHash(items: readonly Value[], searches: number): boolean {
  if (items.length <= SMALL || searches <= SMALL) return false;
  return typeof items[0] === "string" || items.length * searches > 2048;
}

/** A test for being one of `items`, as `sameValue` has it. `searches` is about how often it will be asked. */
export function membershipTest(items: readonly Value[], searches: number): (value: Value) => boolean {
  if (!paysToHash(items, searches)) return (value) => indexOfValue(items, value) >= 0;
  const own = new Set<Value>();
  let contents: Set<string | undefined> | undefined;
  for (const item of items) {
    if (isOwnKey(item)) own.add(item);
    else contents = (contents ?? new Set()).add(otherKey(item));
  }
  return (value) => {
    if (isOwnKey(value)) return own.has(value);
    return comparesByParts(value) ? indexOfValue(items, value) >= 0 : contents?.has(otherKey(value)) === true;
  };
}

function otherKey(value: Value): string | undefined {
  return typeof value !== "object" || value === null || isZero(value) ? "0" : contentKeyOf(value);
}
