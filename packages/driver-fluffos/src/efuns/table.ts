import { type EfunOverload, efunsOf } from "@lpcc/dialects/efuns";
import { fail, kindOf, type Value } from "@lpcc/runtime";
import { EfunTable, type EfunWording, kindsOf } from "@lpcc/runtime/efuns";
import type { FluffosDriver } from "../driver.ts";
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

/** FluffOS has one message for efuns with up to three fixed arguments, and another for the rest. */
function hasFixedCount({ parameters, rest }: EfunOverload): boolean {
  return !rest && parameters.length <= 3 && parameters.every((one) => !one.optional || one.default !== undefined);
}

export function createEfunTable(driver: FluffosDriver, implementations: object): EfunTable<FluffosDriver> {
  const wording: EfunWording = {
    badArgument({ name, aliasOf, overloads }, { position, value, expected }) {
      const kinds = kindsOf(expected);
      if (kinds.has("null")) kinds.add("int");
      const names = [...KIND_NAMES].filter(([kind]) => kinds.has(kind)).map(([, typeName]) => typeName);
      if (overloads.every(hasFixedCount))
        return badArgument(driver, aliasOf ?? name, position, value, names.join(" or "));
      const shown = `${KIND_NAMES.get(kindOf(value))}(${driver.efuns.call("sprintf", "%O", value)})`;
      return `Bad argument ${position} to EFUN ${aliasOf ?? name}()\nExpected: ${names.join(", ")},  Got: ${shown}.`;
    },
    badArgumentCount: ({ name, minArguments }, count) =>
      `Too ${count < minArguments ? "few" : "many"} arguments to efun ${name} in efun pointer.`,
  };
  return new EfunTable({ driver, signatures: efunsOf(driver.settings.profile), implementations, guards, wording });
}
