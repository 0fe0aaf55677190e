import { type Binary, binaryCall, type Callback, keysOf, unaryCall, valuesOf } from "@lpcc/data";
import {
  type Argument,
  chargeForElements,
  decay,
  EntryReference,
  fail,
  isDead,
  isZero,
  live,
  Mapping,
  Reference,
  Struct,
  storeArgument,
  type Value,
  type World,
} from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { callbackOf } from "./callbacks.ts";

/** What the function gets: each key alone, or with its value, which is an array if there are several. */
type Shown = "keys" | "entries";

function visitorOf({ world }: Uses<"world">, mapping: Mapping, callback: Callback, shown: Shown): Binary {
  if (shown === "keys") return unaryCall(world, callback);
  const call = binaryCall(world, callback);
  return mapping.width === 1 ? call : (key) => call(key, mapping.width === 0 ? 0 : (mapping.getRow(key) ?? 0));
}

export function mapMapping(parts: Uses<"world">, mapping: Mapping, callback: Callback, shown: Shown): Mapping {
  const visit = visitorOf(parts, mapping, callback, shown);
  const result = new Mapping();
  for (const key of mapping.dropDeadKeys().keys()) {
    const value = visit(key, mapping.get(key) ?? 0);
    if (!isDead(key)) result.append(key, value);
  }
  return result;
}

export function filterMapping(parts: Uses<"world">, mapping: Mapping, callback: Callback, shown: Shown): Mapping {
  // The function may change the mapping, and still sees every entry that it had.
  const entries = mapping.dropDeadKeys().copy();
  const visit = visitorOf(parts, entries, callback, shown);
  const result = new Mapping(mapping.width);
  entries.forEach((value, key) => {
    if (isZero(visit(key, value)) || isDead(key)) return;
    if (result.width === 1) result.append(key, value);
    else result.setRow(key, entries.getRow(key) ?? []);
  });
  return result;
}

function emptyMapping(world: World, width: number, expectedKeys: number): Mapping {
  world.checkArraySize(width);
  const mapping = new Mapping(width);
  world.checkMappingSize(mapping, expectedKeys);
  return mapping;
}

function mappingOfColumns(world: World, keys: Value[], others: Value[]): Mapping {
  const columns = others.map((column, index) =>
    Array.isArray(column) ? column : badArgument("mkmapping", index + 2, column, "array"),
  );
  const length = columns.reduce((shortest, column) => Math.min(shortest, column.length), keys.length);
  const mapping = emptyMapping(world, columns.length, length);
  world.charge(length / 4);
  for (let index = 0; index < length; index++) {
    // Of two equal keys, the first one's values count.
    if (mapping.has(keys[index])) continue;
    if (columns.length === 1) mapping.append(keys[index], columns[0][index]);
    else
      mapping.setRow(
        keys[index],
        columns.map((column) => column[index]),
      );
  }
  return mapping;
}

function storeColumn(mapping: Mapping, key: Value, column: number, argument: Argument): void {
  if (!(argument instanceof Reference)) {
    mapping.setColumn(key, column, argument);
    return;
  }
  const { cells, index } = mapping.pinCell(key, column);
  storeArgument(cells, index, argument);
}

export const mappingEfuns = {
  m_allocate({ world }, size, width) {
    if (size < 0) fail(`Illegal mapping size: ${size}`);
    if (width < 0) fail(`Illegal mapping width: ${width}`);
    return emptyMapping(world, width, size);
  },

  m_reallocate({ world }, mapping, width) {
    if (width < 0) fail(`Illegal width to m_reallocate(): ${width}`);
    const resized = emptyMapping(world, width, mapping.dropDeadKeys().size);
    chargeForElements(world, mapping.size * (width + 1));
    for (const key of mapping.keys()) resized.setRow(key, mapping.getRow(key) ?? []);
    return resized;
  },

  m_add({ world }, mapping, key, ...values) {
    if (!mapping.has(key)) {
      world.checkMappingSize(mapping, 1);
      mapping.set(key, 0);
    }
    const count = Math.min(values.length, mapping.width);
    for (let column = 0; column < count; column++) storeColumn(mapping, key, column, values[column]);
    return mapping;
  },

  m_delete(_, mapping, key) {
    mapping.delete(key);
    return mapping;
  },

  m_contains(_, ...args) {
    const [mapping, key] = args.slice(-2).map(decay);
    const places = args
      .slice(0, -2)
      .map((place, index) =>
        place instanceof Reference ? place : badArgument("m_contains", index + 1, place, "lvalue"),
      );
    if (!(mapping instanceof Mapping)) return badArgument("m_contains", args.length - 1, mapping, "mapping");
    if (places.length !== mapping.width) fail(`Not enough lvalues: given ${places.length}, required ${mapping.width}.`);
    const row = mapping.getRow(key);
    row?.forEach((value, column) => {
      places[column].value = live(value);
    });
    return row ? 1 : 0;
  },

  m_entry: (_, mapping, key) => mapping.getRow(key) ?? 0,

  m_indices: ({ world }, mapping) => keysOf(world, mapping.dropDeadKeys()),

  m_values({ world }, mapping, column) {
    if (column < 0 || column >= mapping.width) {
      fail(`Illegal index ${column} to m_values(): should be in 0..${mapping.width - 1}.`);
    }
    return valuesOf(world, mapping.dropDeadKeys(), column);
  },

  mkmapping({ world }, keys, ...columns) {
    if (!(keys instanceof Struct)) return mappingOfColumns(world, keys, columns);
    if (columns.length > 0) fail("Too many arguments to mkmapping(): expected struct");
    return mappingOfColumns(world, keys.type?.members.map(({ name }) => name) ?? [], [keys.values]);
  },

  unmkmapping: ({ world }, mapping) => [
    keysOf(world, mapping.dropDeadKeys()),
    ...Array.from({ length: mapping.width }, (_, column) => valuesOf(world, mapping, column)),
  ],

  widthof: (_, mapping) => (mapping === 0 ? 0 : mapping.width),

  walk_mapping(parts, mapping, called, ...rest) {
    const callback = callbackOf(parts, "walk_mapping", called, rest);
    for (const key of mapping.dropDeadKeys().keys()) {
      if (!mapping.has(key)) continue;
      const places = Array.from({ length: mapping.width }, (_, column) => new EntryReference(mapping, key, column));
      callback.otherwise([key, ...places]);
    }
  },

  filter_indices: (parts, mapping, called, ...rest) =>
    filterMapping(parts, mapping, callbackOf(parts, "filter_indices", called, rest), "keys"),

  map_indices: (parts, mapping, called, ...rest) =>
    mapMapping(parts, mapping, callbackOf(parts, "map_indices", called, rest), "keys"),
} satisfies Efuns<"world" | "callbacks">;
