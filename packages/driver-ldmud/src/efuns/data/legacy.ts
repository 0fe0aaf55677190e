// Efuns that LDMud has dropped. An association list is an array of keys followed by one array for each column.

import { bytesAsText, sortByDoublingRuns, textAsBytes } from "@lpcc/data";
import {
  chargeForElements,
  compareStrings,
  fail,
  indexOfValue,
  isInt,
  kindOf,
  LpcObject,
  Mapping,
  type Value,
} from "@lpcc/runtime";
import type { Efuns } from "../types.ts";
import { member } from "./arrays.ts";
import { map } from "./iteration.ts";

/** The driver ordered keys by their address, so any fixed order will do. */
function compareKeys(left: Value, right: Value): number {
  if (isInt(left) && isInt(right)) return Number(left > right) - Number(left < right);
  if (typeof left === "string" && typeof right === "string") return compareStrings(left, right);
  if (left instanceof LpcObject && right instanceof LpcObject) return left.id - right.id;
  return compareStrings(kindOf(left), kindOf(right));
}

function columnsOf(efun: string, list: Value): Value[][] {
  const columns = Array.isArray(list) ? list.filter((column) => Array.isArray(column)) : [];
  const isWhole = Array.isArray(list) && columns.length === list.length && columns.length > 0;
  if (isWhole && columns.every(({ length }) => length === columns[0].length)) return columns;
  return fail(`Bad argument to ${efun}(): not arrays of one size.`);
}

function placeFor(keys: readonly Value[], key: Value): number {
  const known = indexOfValue(keys, key);
  const place = known >= 0 ? known : keys.findIndex((other) => compareKeys(other, key) > 0);
  return place >= 0 ? place : keys.length;
}

const isAssociationList = (list: readonly Value[]): boolean => Array.isArray(list[0]);

export const legacyEfuns = {
  map_array: (parts, items, called, ...rest) =>
    Array.isArray(items) ? (map(parts, items, called, ...rest) as Value[]) : 0,

  member_array: (parts, wanted, container) => member(parts, container, wanted),

  slice_array: (_, items, from, to) => items.slice(Math.max(from, 0), Math.max(to + 1, 0)),

  extract({ world }, text, from = 0, to = -1) {
    const length = world.text.length(text);
    const [first, last] = [from, to].map((index) => (index < 0 ? length + index : index));
    return world.text.slice(text, Math.max(first, 0), Math.max(last + 1, 0));
  },

  convert_charset({ host }, text, from, to) {
    const [source, target] = [from, to].map((name) => host.encoding(name) ?? fail(`Unsupported encoding '${name}'.`));
    const decoded = source.decode(textAsBytes(text));
    const bytes = decoded === undefined ? undefined : target.encode(decoded);
    return bytesAsText(bytes ?? fail("convert_charset(): Invalid character sequence."));
  },

  assoc({ world }, key, list, third, fourth) {
    const isList = isAssociationList(list);
    const [keys, data] = isList
      ? columnsOf("assoc", list)
      : third === undefined
        ? [list]
        : columnsOf("assoc", [list, third]);
    chargeForElements(world, keys.length);
    const index = indexOfValue(keys, key);
    if (data === undefined) return index;
    return index >= 0 ? data[index] : ((isList ? third : fourth) ?? 0);
  },

  insert_alist({ world }, ...args) {
    const row = args.slice(0, -1);
    const list = args.at(-1) ?? 0;
    if (row.length === 1 && Array.isArray(list) && !isAssociationList(list)) return placeFor(list, row[0]);
    const columns = columnsOf("insert_alist", list);
    if (columns.length !== row.length) fail("Type or number of arguments to insert_alist() does not match the list.");
    const [keys] = columns;
    const replaced = indexOfValue(keys, row[0]) >= 0 ? 1 : 0;
    const place = placeFor(keys, row[0]);
    world.checkArraySize(keys.length + 1 - replaced);
    chargeForElements(world, keys.length * columns.length);
    return columns.map((column, index) => column.toSpliced(place, replaced, row[index]));
  },

  intersect_alist({ world }, left, right) {
    chargeForElements(world, left.length + right.length);
    const wanted = Mapping.from(right.map((key) => [key, 0]));
    return left.filter((key) => wanted.has(key));
  },

  order_alist({ world }, first, ...others) {
    const columns = columnsOf(
      "order_alist",
      others.length === 0 && isAssociationList(first) ? first : [first, ...others],
    );
    const [keys] = columns;
    world.charge(keys.length);
    const order = sortByDoublingRuns([...keys.keys()], (a, b) => compareKeys(keys[Number(a)], keys[Number(b)]));
    return columns.map((column) => order.map((index) => column[Number(index)]));
  },
} satisfies Efuns<"host" | "world" | "callbacks">;
