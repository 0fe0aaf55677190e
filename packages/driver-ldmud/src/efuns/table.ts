import { fail, type Value } from "@lpcc/runtime";
import { EfunTable, type EfunWording, kindsOf } from "@lpcc/runtime/efuns";
import { guards } from "../generated/guards.ts";
import type { Parts } from "../parts.ts";
import { typeNameOf } from "../semantics/wording.ts";

/** In the order in which a message lists them. */
const KIND_NAMES = new Map([
  ["reference", "lvalue"],
  ["int", "number"],
  ["string", "string"],
  ["array", "array"],
  ["object", "object"],
  ["mapping", "mapping"],
  ["float", "float"],
  ["closure", "closure"],
  ["symbol", "symbol"],
  ["quoted_array", "quoted-array"],
  ["struct", "struct"],
  ["bytes", "bytes"],
  ["lwobject", "lwobject"],
  ["coroutine", "coroutine"],
  ["lpctype", "lpctype"],
  ["null", "null"],
]);

function describeBadArgument(efun: string, position: number, value: Value, expected: string): string {
  return `Bad arg ${position} to ${efun}(): got '${typeNameOf(value)}', expected '${expected}'.`;
}

/** For the checks that a spec cannot express. `expected` reads like "string/closure". */
export function badArgument(efun: string, position: number, value: Value, expected: string): never {
  return fail(describeBadArgument(efun, position, value, expected));
}

const wording: EfunWording = {
  badArgument({ name, aliasOf }, { position, value, expected }) {
    const kinds = kindsOf(expected);
    const names = [...KIND_NAMES].filter(([kind]) => kinds.has(kind)).map(([, word]) => word);
    return describeBadArgument(aliasOf ?? name, position, value, names.join("/"));
  },
  badArgumentCount: ({ name, minArguments }, count) =>
    `Too ${count < minArguments ? "few" : "many"} arguments to ${name}`,
};

export function createEfunTable(parts: Parts, implementations: object): EfunTable<Parts> {
  return new EfunTable({ driver: parts, signatures: parts.efuns.signatures, implementations, guards, wording });
}
