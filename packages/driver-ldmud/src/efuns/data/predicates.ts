import * as codes from "@lpcc/dialects/ldmud";
import {
  aliasAt,
  Bytes,
  Cell,
  Closure,
  Coroutine,
  ElementReference,
  Float,
  isInt,
  isObject,
  kindOf,
  LpcObject,
  LpcSymbol,
  Mapping,
  Reference,
  Struct,
  TypeValue,
  type Value,
  type ValueKind,
} from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Efuns } from "../types.ts";

const TYPE_CODES: Record<ValueKind, number> = {
  int: codes.T_NUMBER,
  float: codes.T_FLOAT,
  string: codes.T_STRING,
  array: codes.T_POINTER,
  mapping: codes.T_MAPPING,
  object: codes.T_OBJECT,
  lwobject: codes.T_LWOBJECT,
  closure: codes.T_CLOSURE,
  bytes: codes.T_BYTES,
  struct: codes.T_STRUCT,
  symbol: codes.T_SYMBOL,
  quoted_array: codes.T_QUOTED_ARRAY,
  coroutine: codes.T_COROUTINE,
  lpctype: codes.T_LPCTYPE,
};

function sizeOfOther(value: Value): number {
  if (value instanceof Mapping) return value.dropDeadKeys().size;
  if (value instanceof Bytes) return value.data.length;
  if (value instanceof Struct) return value.values.length;
  return value === 0 ? 0 : badArgument("sizeof", 1, value, "string/array/mapping/struct/bytes");
}

export const predicateEfuns = {
  intp: (_, value) => (isInt(value) ? 1 : 0),
  floatp: (_, value) => (value instanceof Float ? 1 : 0),
  stringp: (_, value) => (typeof value === "string" ? 1 : 0),
  pointerp: (_, value) => (Array.isArray(value) ? 1 : 0),
  objectp: (_, value) => (isObject(value) ? 1 : 0),
  mappingp: (_, value) => (value instanceof Mapping ? 1 : 0),
  closurep: (_, value) => (value instanceof Closure ? 1 : 0),
  bytesp: (_, value) => (value instanceof Bytes ? 1 : 0),
  structp: (_, value) => (value instanceof Struct ? 1 : 0),
  symbolp: (_, value) => (value instanceof LpcSymbol ? 1 : 0),
  lwobjectp: (_, value) => (value instanceof LpcObject && value.lightweight ? 1 : 0),
  coroutinep: (_, value) => (value instanceof Coroutine ? 1 : 0),
  lpctypep: (_, value) => (value instanceof TypeValue ? 1 : 0),

  referencep(_, place) {
    if (place instanceof Cell) return Number(place.isAlias);
    return Number(place instanceof ElementReference && aliasAt(place.items, place.index) !== undefined);
  },

  typeof: (_, value) => (value instanceof Reference ? codes.T_LVALUE : TYPE_CODES[kindOf(value)]),

  sizeof(parts, value) {
    if (Array.isArray(value)) return value.length;
    return typeof value === "string" ? parts.world.text.length(value) : sizeOfOther(value);
  },
} satisfies Efuns<"world">;
