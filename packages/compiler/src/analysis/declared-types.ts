// A declared type proves nothing about a value until a run-time check has compared the two.
import { type LpcType, membersOf, type SingleType } from "@lpcc/dialects/types";
import { ALL_KINDS, ANYTHING, isOnly, Kind, restrict, type ValueFact, ZERO_KINDS } from "./values.ts";

/** The kinds that values of a type have, apart from 0. */
export function kindsOfType(type: SingleType): number {
  if (typeof type === "object") {
    return type.kind === "array" ? Kind.array : type.kind === "program" ? kindsOfType(type.of) : Kind.other;
  }
  switch (type) {
    case "int":
    case "float":
    case "string":
    case "mapping":
    case "object":
    case "closure":
      return Kind[type];
    case "mixed":
    case "unknown":
    case "void":
      return ALL_KINDS;
    default:
      return Kind.other;
  }
}

/** The kinds whose values all have the type. An `int *` has none, since its elements matter too. */
function kindsWithin(type: SingleType): number {
  if (typeof type === "object") return type.kind === "array" && type.element === "mixed" ? Kind.array : 0;
  const kinds = kindsOfType(type);
  return kinds === Kind.other ? 0 : kinds;
}

function collect(type: LpcType, kindsOf: (member: SingleType) => number): number {
  return membersOf(type).reduce((kinds: number, member) => kinds | kindsOf(member), 0);
}

/** The part of a fact that may have the type. Every type takes 0. */
function partWithType(fact: ValueFact, type: LpcType): ValueFact {
  const kinds = collect(type, kindsOfType) | ZERO_KINDS;
  return kinds & Kind.int ? restrict(fact, kinds) : restrict(fact, kinds | Kind.int, 0, 0);
}

/** Whether a value has a declared type in every run, in no run, or neither is proven. Every type takes 0. */
export function fitsType(fact: ValueFact, type: LpcType): boolean | undefined {
  const zero = fact.min === 0 && fact.max === 0 ? Kind.int : 0;
  if (isOnly(fact, collect(type, kindsWithin) | ZERO_KINDS | zero)) return true;
  return partWithType(fact, type).kinds === 0 ? false : undefined;
}

/** What is known of a value that has passed a run-time check of its type. A check that only warns shows nothing. */
export function afterTypeCheck(fact: ValueFact, type: LpcType, severity: "error" | "warn" | undefined): ValueFact {
  if (severity !== "error") return fact;
  const passed = partWithType(fact, type);
  return passed.kinds === 0 ? ANYTHING : passed;
}
