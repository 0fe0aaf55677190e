import type { Profile } from "@lpcc/dialects";
import { type EfunSignature, efunsOf, type SpecType } from "@lpcc/dialects/efuns";
import { kindsOfType } from "./declared-types.ts";
import { TYPE_TESTS } from "./narrowing.ts";
import {
  ALL_KINDS,
  ANY_INT,
  ANYTHING,
  constantOf,
  factOf,
  INT32_MAX,
  ints,
  isIntWithin,
  join,
  Kind,
  type ValueFact,
  ZERO_OR_ONE,
} from "./values.ts";

const ANY_ZERO = factOf(Kind.int | Kind.undefined, 0, 0);
const SIZE = ints(0, INT32_MAX);
const POSITION = ints(-1, INT32_MAX);
const SEARCHES = ["member", "rmember", "member_array", "strstr", "strrstr", "strsrch"];

/** The ranges of results that the specs only call `int`. */
const INT_RESULTS: ReadonlyMap<string, ValueFact> = new Map([
  ["sizeof", SIZE],
  ...SEARCHES.map((name): [string, ValueFact] => [name, POSITION]),
  ...[...TYPE_TESTS.keys()].map((name): [string, ValueFact] => [name, ZERO_OR_ONE]),
]);

/** These give an object of the program that their first argument names. */
export const LOADERS: ReadonlySet<string> = new Set(["clone_object", "load_object", "find_object", "new"]);

export const NEVER_RETURN: ReadonlySet<string> = new Set(["error", "raise_error", "throw"]);

function kindsOfSpec({ name, dimensions, reference }: SpecType): number {
  if (reference) return ALL_KINDS;
  return dimensions > 0 ? Kind.array : kindsOfType(name === "int64" || name === "null" ? "int" : name);
}

/** The type checker holds each efun's implementation to its spec: it gives the declared type or, unless `exact`, a 0. */
function declaredResult({ name, overloads, exact }: EfunSignature): ValueFact {
  const kinds = overloads.flatMap(({ returns }) => returns).reduce((all, type) => all | kindsOfSpec(type), 0);
  return INT_RESULTS.get(name) ?? (exact ? factOf(kinds) : join(factOf(kinds), ANY_ZERO));
}

const nameIn = (prototype: string): string | undefined => /(\w+)\s*\(/.exec(prototype)?.[1];

const declaredResults = new WeakMap<EfunSignature, ValueFact>();

/** What an efun gives, where `first` is what is known of its first argument. */
export function efunResult(name: string, first: ValueFact, profile: Profile): ValueFact {
  const efuns = efunsOf(profile);
  const efun = efuns.get(efuns.get(name)?.aliasOf ?? name);
  // An efun that the user adds in JavaScript is held to nothing.
  if (!efun || profile.addedEfuns?.some((prototype) => nameIn(prototype) === efun.name)) return ANYTHING;
  if (efun.name === "random") return isIntWithin(first) ? ints(0, Math.max(first.max - 1, 0)) : ANY_INT;
  let result = declaredResults.get(efun);
  if (!result) {
    result = declaredResult(efun);
    declaredResults.set(efun, result);
  }
  return withProgram(name, first, result);
}

/** A simul_efun may give anything. One that is named like a loading efun is taken to wrap it, as mudlibs do. */
export function simulEfunResult(name: string, first: ValueFact): ValueFact {
  return withProgram(name, first, ANYTHING);
}

function withProgram(name: string, first: ValueFact, result: ValueFact): ValueFact {
  const path = constantOf(first);
  const loads = typeof path === "string" && LOADERS.has(name);
  return loads ? factOf(result.kinds, result.min, result.max, undefined, path) : result;
}
