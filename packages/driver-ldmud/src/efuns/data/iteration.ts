// The efuns that call a function for each element of an array, a string or a struct.

import {
  binaryCall,
  filterArray,
  groupBy,
  mapArray,
  sortByDoublingRuns,
  sortPlainValues,
  type Unary,
  unaryCall,
} from "@lpcc/data";
import {
  type Argument,
  Bytes,
  Closure,
  chargeForElements,
  decay,
  Float,
  fail,
  isInt,
  isZero,
  LpcObject,
  LpcSymbol,
  live,
  Mapping,
  Origin,
  Reference,
  Struct,
  sameValue,
  type Value,
} from "@lpcc/runtime";
import { typeNameOf } from "../../semantics/wording.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { storeInPlace } from "./arrays.ts";
import { callbackOf } from "./callbacks.ts";
import { codesOf, isCodePoint, lowByteOf } from "./conversions.ts";
import { filterMapping, mapMapping } from "./mappings.ts";

type Called = string | Closure | Mapping;

function testOf(parts: Uses<"world" | "callbacks">, called: Called, rest: Argument[]): Unary {
  if (!(called instanceof Mapping)) return unaryCall(parts.world, callbackOf(parts, "filter", called, rest));
  if (rest.length > 0) fail("Too many arguments to filter(array)");
  return (element) => Number(called.has(element));
}

/** A mapping translates the elements that it has, and leaves the others. */
function transformOf(parts: Uses<"world" | "callbacks">, container: Value, called: Called, rest: Argument[]): Unary {
  if (!(called instanceof Mapping)) return unaryCall(parts.world, callbackOf(parts, "map", called, rest));
  if (rest.length > 1) fail(`Too many arguments to map(${typeNameOf(container)}, mapping).`);
  if (rest.length === 0 && called.width === 0) return (element) => (called.has(element) ? 1 : element);
  const column = decay(rest[0] ?? 0);
  if (!isInt(column)) badArgument("map", 3, column, "number");
  if (column < 0 || column >= called.width)
    fail(`map: Bad column index ${column} for mapping of width ${called.width}.`);
  return (element) => called.getColumn(element, Number(column)) ?? element;
}

/** Runs an array operation on the codes of a string or a byte string. */
function throughCodes(parts: Uses<"world">, text: string | Bytes, change: (codes: Value[]) => Value[]): string | Bytes {
  const codes = change(codesOf(parts.world, text)).map((code) =>
    isInt(code) ? code : fail(`(map_string) Illegal value: ${typeNameOf(code)}, expected int`),
  );

  if (text instanceof Bytes) return new Bytes(Uint8Array.from(codes, lowByteOf));
  const characters = codes.map((code) =>
    isCodePoint(code) ? String.fromCodePoint(code) : fail(`Invalid resulting character: ${code}`),
  );
  return parts.world.text.admit(characters.join(""));
}

export function map(
  parts: Uses<"world" | "callbacks">,
  container: Value[] | Mapping | Struct | string | Bytes,
  called: Called,
  ...rest: Argument[]
): Value {
  if (container instanceof Mapping) {
    if (called instanceof Mapping) badArgument("map", 2, called, "string/closure");
    return mapMapping(parts, container, callbackOf(parts, "map", called, rest), "entries");
  }
  const transform = transformOf(parts, container, called, rest);
  if (Array.isArray(container)) {
    chargeForElements(parts.world, container.length);
    return mapArray(container, transform);
  }
  if (container instanceof Struct) return new Struct(container.type, mapArray(container.values, transform));
  return throughCodes(parts, container, (codes) => mapArray(codes, transform));
}

/** Calls a function in an element that is an object or names one. Any other element gives 0. */
function inEachObject({ world }: Uses<"world">, name: string, extra: Argument[]): Unary {
  const caller = world.thisObject;
  return (element) => {
    if (typeof element !== "string" && !(element instanceof LpcObject && !element.dead)) return 0;
    const object = world.calls.targetObject(element);
    return caller.dead ? 0 : (world.calls.apply(object, name, extra, Origin.efun) ?? 0);
  };
}

/** `#'>` and `#'<` on strings or ints need not be called. */
function sortByOperator(
  { world }: Uses<"world">,
  items: readonly Value[],
  called: string | Closure,
): Value[] | undefined {
  if (typeof called === "string" || called.kind !== "operator" || called.dead) return undefined;
  if (called.name !== ">" && called.name !== "<") return undefined;
  chargeForElements(world, items.length * 8);
  const sorted = sortPlainValues(items);
  return called.name === ">" ? sorted : sorted?.reverse();
}

/** `unique_array` finds no two values of these types alike, not even a value and itself. */
function isIncomparable(value: Value): boolean {
  return [Float, Mapping, Closure, Struct, LpcSymbol].some((type) => value instanceof type);
}

export const iterationEfuns = {
  map,

  filter(parts, container, called, ...rest) {
    if (container instanceof Mapping) {
      if (called instanceof Mapping) badArgument("filter", 2, called, "string/closure");
      return filterMapping(parts, container, callbackOf(parts, "filter", called, rest), "entries");
    }
    const test = testOf(parts, called, rest);
    if (!Array.isArray(container)) return throughCodes(parts, container, (codes) => filterArray(codes, test));
    chargeForElements(parts.world, container.length);
    return filterArray(container, test);
  },

  filter_objects: (parts, items, name, ...extra) => filterArray(items, inEachObject(parts, name, extra)),

  map_objects: (parts, items, name, ...extra) => mapArray(items, inEachObject(parts, name, extra)),

  sort_array(parts, source, called, ...rest) {
    const compare = binaryCall(parts.world, callbackOf(parts, "sort_array", called, rest));
    const items = decay(source) as Value[];
    const sorted =
      (rest.length === 0 ? sortByOperator(parts, items, called) : undefined) ??
      sortByDoublingRuns(items, (left, right) => {
        const verdict = compare(left, right);
        return isInt(verdict) ? verdict : Number(!isZero(verdict));
      });
    return source instanceof Reference ? storeInPlace(source, sorted) : sorted;
  },

  unique_array(parts, items, called, ...rest) {
    if (called instanceof Closure && called.kind !== "variable") parts.callbacks.check("unique_array", called);
    const { world } = parts;
    const skipped = decay(rest.at(-1) ?? 0);
    const extra = rest.slice(0, -1);
    const caller = world.thisObject;
    return groupBy(items, (item) => {
      if (!(item instanceof LpcObject) || caller.dead) return undefined;
      const key =
        called instanceof Closure
          ? world.closures.call(called, [item, ...extra])
          : world.closures.callBack({ object: item, name: called }, extra);
      if (isIncomparable(key)) return [key];
      return sameValue(key, skipped) ? undefined : live(key);
    }).values();
  },
} satisfies Efuns<"world" | "callbacks">;
