import { efunsOf } from "@lpcc/dialects/efuns";
import { fail, type Value } from "@lpcc/runtime";
import { EfunTable, type EfunWording, kindsOf } from "@lpcc/runtime/efuns";
import { guards } from "../generated/guards.ts";
import type { Parts } from "../parts.ts";
import type { Uses } from "./types.ts";

/** In the order in which a message lists them. */
export const KIND_NAMES: ReadonlyMap<string, string> = new Map([
  ["int", "int"],
  ["string", "string"],
  ["array", "array"],
  ["object", "object"],
  ["mapping", "mapping"],
  ["closure", "function"],
  ["float", "float"],
  ["bytes", "buffer"],
  ["struct", "class"],
]);

/** For the checks that a spec cannot express. `expected` reads like "string or function". */
export function badArgument(
  { formatter }: Uses<"formatter">,
  efun: string,
  position: number,
  value: Value,
  expected: string,
): never {
  const shown = formatter.describe(value);
  return fail(`Bad argument ${position} to ${efun}()\nExpected: ${expected} Got: ${shown}.`);
}

export function createEfunTable(parts: Parts, implementations: object): EfunTable<Parts> {
  const wording: EfunWording = {
    badArgument({ name, aliasOf }, { position, value, expected }) {
      const kinds = kindsOf(expected);
      if (kinds.has("null")) kinds.add("int");
      const names = [...KIND_NAMES].filter(([kind]) => kinds.has(kind)).map(([, typeName]) => typeName);
      return badArgument(parts, aliasOf ?? name, position, value, names.join(" or "));
    },
    badArgumentCount: ({ name, minArguments }, count) =>
      `Too ${count < minArguments ? "few" : "many"} arguments to efun ${name} in efun pointer.`,
  };
  return new EfunTable({ driver: parts, signatures: efunsOf(parts.profile), implementations, guards, wording });
}
