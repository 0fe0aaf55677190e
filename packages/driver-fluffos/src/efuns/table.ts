import { efunsOf } from "@lpcc/dialects/efuns";
import { fail, type Value } from "@lpcc/runtime";
import { EfunTable, type EfunWording, kindsOf } from "@lpcc/runtime/efuns";
import type { FluffosDriver } from "../create-driver.ts";
import { guards } from "../generated/guards.ts";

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
  driver: FluffosDriver,
  efun: string,
  position: number,
  value: Value,
  expected: string,
): never {
  const shown = driver.efuns.call("sprintf", "%O", value);
  return fail(`Bad argument ${position} to ${efun}()\nExpected: ${expected} Got: ${shown}.`);
}

export function createEfunTable(driver: FluffosDriver, implementations: object): EfunTable<FluffosDriver> {
  const wording: EfunWording = {
    badArgument({ name, aliasOf }, { position, value, expected }) {
      const kinds = kindsOf(expected);
      if (kinds.has("null")) kinds.add("int");
      const names = [...KIND_NAMES].filter(([kind]) => kinds.has(kind)).map(([, typeName]) => typeName);
      return badArgument(driver, aliasOf ?? name, position, value, names.join(" or "));
    },
    badArgumentCount: ({ name, minArguments }, count) =>
      `Too ${count < minArguments ? "few" : "many"} arguments to efun ${name} in efun pointer.`,
  };
  return new EfunTable({ driver, signatures: efunsOf(driver.settings.profile), implementations, guards, wording });
}
