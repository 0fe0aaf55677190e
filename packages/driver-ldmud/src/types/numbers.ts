import * as constants from "@lpcc/dialects/ldmud";
import type { LpcType, PrimitiveType } from "@lpcc/dialects/types";

const TYPE_NUMBERS: Readonly<Record<PrimitiveType, number>> = {
  unknown: constants.TYPE_UNKNOWN,
  int: constants.TYPE_NUMBER,
  string: constants.TYPE_STRING,
  void: constants.TYPE_VOID,
  object: constants.TYPE_OBJECT,
  mapping: constants.TYPE_MAPPING,
  float: constants.TYPE_FLOAT,
  mixed: constants.TYPE_ANY,
  closure: constants.TYPE_CLOSURE,
  symbol: constants.TYPE_SYMBOL,
  quoted_array: constants.TYPE_QUOTED_ARRAY,
  struct: constants.TYPE_STRUCT,
  bytes: constants.TYPE_BYTES,
  lwobject: constants.TYPE_LWOBJECT,
  coroutine: constants.TYPE_COROUTINE,
  lpctype: constants.TYPE_LPCTYPE,
};

/** A declared type as a TYPE_* number, which cannot tell a union from `mixed`. */
export function declaredTypeNumber(type: LpcType): number {
  if (typeof type === "string") return TYPE_NUMBERS[type];
  if (type.kind === "array") return declaredTypeNumber(type.element) | constants.TYPE_MOD_POINTER;
  return TYPE_NUMBERS[type.kind === "union" ? "mixed" : type.kind === "struct" ? "struct" : type.of];
}

export function isPrimitiveType(word: string): word is PrimitiveType {
  return Object.hasOwn(TYPE_NUMBERS, word);
}
