import { Bytes, Float, kindOf, LpcObject, live, Mapping, Struct, sameValue, type Value } from "@lpcc/runtime";

const DEEPEST_SHOWN = 8;
const MOST_SHOWN = 100;

/** A value on one line, much as LPC writes it. */
export function showValue(stored: Value, depth = 0): string {
  const value = live(stored) ?? 0;
  const list = (items: readonly Value[]): string => shortened(items, (item) => showValue(item, depth + 1));
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  if (value instanceof Float) return /^-?\d+$/.test(String(value.value)) ? `${value.value}.0` : String(value.value);
  if (value instanceof LpcObject) return `/${value.name}`;
  if (depth >= DEEPEST_SHOWN) return "...";
  if (Array.isArray(value)) return `({${list(value)}})`;
  if (value instanceof Bytes) return `bytes(${list([...value.data])})`;
  if (value instanceof Struct) return `(<>${list(value.values)})`;
  if (!(value instanceof Mapping)) return `<${kindOf(value)}>`;
  const entry = (key: Value): string => {
    const row = rowOf(value, key).map((each) => showValue(each, depth + 1));
    return showValue(key, depth + 1) + (row.length > 0 ? `: ${row.join("; ")}` : "");
  };
  return `([${shortened(value.keys(), entry)}])`;
}

function shortened(items: readonly Value[], show: (item: Value) => string): string {
  const shown = [...items.slice(0, MOST_SHOWN).map(show), ...(items.length > MOST_SHOWN ? ["..."] : [])];
  return shown.length === 0 ? "" : ` ${shown.join(", ")} `;
}

function rowOf(mapping: Mapping, key: Value): readonly Value[] {
  return (mapping.width === 1 ? [mapping.get(key) ?? 0] : mapping.getRow(key)) ?? [];
}

/** Compares containers by their contents. An int never equals a float. */
export function haveSameContents(
  storedLeft: Value,
  storedRight: Value,
  assumed = new Map<object, Set<object>>(),
): boolean {
  const [left, right] = [live(storedLeft) ?? 0, live(storedRight) ?? 0];
  if (kindOf(left) !== kindOf(right)) return false;
  if (sameValue(left, right)) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  // A pair that is already being compared is taken as equal, which ends a cycle.
  const partners = assumed.get(left) ?? new Set();
  if (partners.has(right)) return true;
  assumed.set(left, partners.add(right));
  const sameItems = (a: readonly Value[], b: readonly Value[]): boolean =>
    a.length === b.length && a.every((item, index) => haveSameContents(item, b[index], assumed));

  if (Array.isArray(left) && Array.isArray(right)) return sameItems(left, right);
  if (left instanceof Bytes && right instanceof Bytes) return sameItems([...left.data], [...right.data]);
  if (left instanceof Struct && right instanceof Struct) return sameItems(left.values, right.values);
  if (!(left instanceof Mapping && right instanceof Mapping)) return false;
  const keys = left.keys();
  const hasSameRow = (key: Value): boolean => right.has(key) && sameItems(rowOf(left, key), rowOf(right, key));
  return keys.length === right.keys().length && keys.every(hasSameRow);
}
