// What the outcome of a test shows about the value that was tested.
import type { ComparisonOperator } from "../checked/index.ts";
import {
  ALL_KINDS,
  constantOf,
  isOnly,
  Kind,
  NOTHING,
  rangeOf,
  restrict,
  type ValueFact,
  ZERO_KINDS,
} from "./values.ts";

/** A float stays on both sides of a test, since FluffOS takes 0.0 as false in some places and as true in others. */
export function whenFalse(fact: ValueFact): ValueFact {
  return restrict(fact, Kind.int | Kind.float | ZERO_KINDS, 0, 0);
}

export function whenTrue(fact: ValueFact): ValueFact {
  return without(fact, 0);
}

/** Whether the value is true in every run, false in every run, or neither is proven. */
export function truthOf(fact: ValueFact): boolean | undefined {
  return whenFalse(fact).kinds === 0 ? true : whenTrue(fact).kinds === 0 ? false : undefined;
}

/** A range has no gaps, so it only loses an int at one of its ends. */
function without(fact: ValueFact, int: number): ValueFact {
  const kinds = int === 0 ? ALL_KINDS & ~ZERO_KINDS : ALL_KINDS;
  return restrict(fact, kinds, fact.min === int ? int + 1 : fact.min, fact.max === int ? int - 1 : fact.max);
}

function within(fact: ValueFact, kinds: number, min: number, max: number): ValueFact {
  return restrict(fact, min <= 0 && max >= 0 ? kinds : kinds & ~ZERO_KINDS, min, max);
}

export type Relation = Exclude<ComparisonOperator, "in">;

export const NEGATED: Readonly<Record<Relation, Relation>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** The same relation with its operands swapped. */
export const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** What is left of `fact` once `fact relation other` is known to hold. */
export function whenRelated(fact: ValueFact, relation: Relation, other: ValueFact): ValueFact {
  const constant = constantOf(other);
  if (typeof constant === "string" && relation === "!=") return constantOf(fact) === constant ? NOTHING : fact;
  if (typeof constant === "string" && relation === "==") {
    return fact.kinds & Kind.string && (fact.constant ?? constant) === constant ? other : NOTHING;
  }
  if (!isOnly(other, Kind.int | ZERO_KINDS)) return fact;
  const { min, max } = rangeOf(other);
  switch (relation) {
    case "==":
      return within(fact, Kind.int | Kind.float | ZERO_KINDS, min, max);
    case "!=":
      return min === max ? without(fact, min) : fact;
    case "<":
      return within(fact, ALL_KINDS, -Infinity, max - 1);
    case "<=":
      return within(fact, ALL_KINDS, -Infinity, max);
    case ">":
      return within(fact, ALL_KINDS, min + 1, Infinity);
    case ">=":
      return within(fact, ALL_KINDS, min, Infinity);
  }
}

/** The efuns that test a type: the kinds that may pass each, and the kinds that surely do. */
export const TYPE_TESTS: ReadonlyMap<string, readonly [mayPass: number, mustPass: number]> = new Map([
  ["intp", [Kind.int | ZERO_KINDS, Kind.int]],
  ["undefinedp", [ZERO_KINDS, Kind.undefined]],
  ["floatp", [Kind.float, Kind.float]],
  ["stringp", [Kind.string, Kind.string]],
  ["pointerp", [Kind.array, Kind.array]],
  ["mappingp", [Kind.mapping, Kind.mapping]],
  ["mapp", [Kind.mapping, Kind.mapping]],
  ["objectp", [Kind.object, Kind.object]],
  ["closurep", [Kind.closure, Kind.closure]],
]);
