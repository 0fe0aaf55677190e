import {
  allowedArguments,
  type DefaultArgument,
  type EfunOverload,
  requiredArguments,
  type SpecType,
  type SpecTypeName,
  typesAt,
} from "@lpcc/dialects/specs";
import { kindOf } from "../values/kind.ts";
import { Mapping } from "../values/mapping.ts";
import { decay, Reference } from "../values/reference.ts";
import { type Argument, isDead, isZero, live, type Value } from "../values/value.ts";

/** Whether a `mixed` parameter can take this as it is. */
export function isPlainValue(argument: Argument | undefined): boolean {
  if (typeof argument !== "object") return argument !== undefined;
  return Array.isArray(argument) || argument instanceof Mapping || !(argument instanceof Reference || isDead(argument));
}

export function arePlainValues(args: readonly (Argument | undefined)[]): boolean {
  for (let index = 0; index < args.length; index++) if (!isPlainValue(args[index])) return false;
  return true;
}

/** Whether parameters that take any value or reference can take these as they are. */
export function areLive(args: readonly (Argument | undefined)[]): boolean {
  for (let index = 0; index < args.length; index++) if (args[index] === undefined || isDead(args[index])) return false;
  return true;
}

function hasType(value: Value, { name, dimensions }: SpecType): boolean {
  if (dimensions > 0) return Array.isArray(value);
  if (name === "mixed" || name === "unknown") return true;
  return name === "null" ? isZero(value) : kindOf(value) === (name === "int64" ? "int" : name);
}

/** The argument as an implementation gets it, or undefined if it has none of the types. */
function convert(argument: Argument, types: readonly SpecType[]): Argument | undefined {
  const value = live(decay(argument));
  let widest: SpecTypeName | undefined;
  for (const type of types) {
    if (!hasType(value, type)) continue;
    if (type.reference && argument instanceof Reference) return argument;
    if (!type.reference && widest !== "mixed" && widest !== "int64") widest = type.name;
  }
  if (widest === undefined) return undefined;
  if (widest === "mixed") return value;
  if (typeof value !== "bigint" || widest === "int64") return value ?? 0;
  return value < 0 ? Number.MIN_SAFE_INTEGER : Number.MAX_SAFE_INTEGER;
}

/** Tells the calls that give each parameter an int, a string or an array that it takes. Those need no conversion. */
export function quickTestFor({ parameters }: EfunOverload): (args: readonly (Argument | undefined)[]) => boolean {
  const [ints, strings, arrays] = [1, "", []].map((sample) =>
    parameters.map(({ types }) => convert(sample, types) === sample),
  );
  const fits = (value: Argument | undefined, index: number): boolean =>
    typeof value === "number"
      ? ints[index]
      : typeof value === "string"
        ? strings[index]
        : Array.isArray(value) && arrays[index];
  return (args) => args.length === parameters.length && args.every(fits);
}

export interface BadArgument {
  /** Counted from 1. */
  readonly position: number;
  readonly value: Value;
  readonly expected: readonly SpecType[];
}

function matchOverload(
  overload: EfunOverload,
  args: readonly (Argument | undefined)[],
  valueOfDefault: (name: DefaultArgument) => Argument,
): (Argument | undefined)[] | BadArgument {
  const converted: (Argument | undefined)[] = [];
  for (let index = 0; index < Math.max(args.length, overload.parameters.length); index++) {
    const fallback = overload.parameters[index]?.default;
    const argument = args[index] === undefined && fallback !== undefined ? valueOfDefault(fallback) : args[index];
    const expected = typesAt(overload, index);
    converted.push(argument === undefined ? undefined : convert(argument, expected));
    if (argument !== undefined && converted[index] === undefined) {
      return { position: index + 1, value: live(decay(argument)), expected };
    }
  }
  return converted;
}

/**
 * The converted arguments for the first overload that takes them. Failing that, the argument at which the closest
 * overloads failed, or undefined if none takes this many.
 */
export function matchArguments(
  overloads: readonly EfunOverload[],
  args: readonly (Argument | undefined)[],
  valueOfDefault: (name: DefaultArgument) => Argument,
): (Argument | undefined)[] | BadArgument | undefined {
  let closest: BadArgument | undefined;
  for (const overload of overloads) {
    if (args.length < requiredArguments(overload) || args.length > allowedArguments(overload)) continue;
    const match = matchOverload(overload, args, valueOfDefault);
    if (Array.isArray(match)) return match;
    if (closest === undefined || match.position > closest.position) closest = match;
    else if (match.position === closest.position)
      closest = { ...match, expected: [...closest.expected, ...match.expected] };
  }
  return closest;
}

/** What a parameter takes at run time, as `kindOf` names it, or else "reference" or "null". */
export function kindsOf(types: readonly SpecType[]): Set<string> {
  return new Set(
    types.map(({ name, dimensions, reference }) => {
      if (reference) return "reference";
      return dimensions > 0 ? "array" : name === "int64" ? "int" : name;
    }),
  );
}
