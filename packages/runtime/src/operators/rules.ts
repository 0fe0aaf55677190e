import type { World } from "../core/world.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Bytes, Float, TypeValue } from "../values/boxes.ts";
import type { Mapping } from "../values/mapping.ts";
import type { Int, Value } from "../values/value.ts";

interface Operands {
  int: Int;
  float: Float;
  string: string;
  array: Value[];
  mapping: Mapping;
  bytes: Bytes;
  object: LpcObject;
  lpctype: TypeValue;
  /** Matches where no rule names the left operand's own kind. */
  any: Value;
}

/** Gives `undefined` to refuse its operands. */
export type Operation = (world: World, left: Value, right: Value) => Value | undefined;
export type Rule = readonly [key: string, operation: Operation];

/** What an operator does to one pair of types. A rule for `+` serves `+=` too, unless that has its own. */
export function rule<Left extends keyof Operands, Right extends keyof Operands>(
  left: Left,
  operator: string,
  right: Right,
  operation: (world: World, left: Operands[Left], right: Operands[Right]) => Value | undefined,
): Rule {
  return [`${left} ${operator} ${right}`, operation as Operation];
}

/** Where the dialects' operators differ. Arithmetic on numbers, and joining strings and arrays, is common to both. */
export interface OperatorRules {
  readonly binary: ReadonlyMap<string, Operation>;
  /** A float as `+` joins it to a string. */
  floatText(value: number): string;
  /** Whether `a - b` and `a & b` give `a` itself, and no copy, when every element stays. */
  readonly reusesUnchangedArrays: boolean;
  /** Whether `0 += "text"` joins, as `0 + "text"` does. */
  readonly appendsToInt: boolean;
  /** Whether a negative range bound counts from the end. */
  readonly negativeBoundsFromEnd: boolean;
  /** Whether a negative number flips the end that an assigned string range, or `text[<n]`, counts from. */
  readonly signedTextOffsets: boolean;
  /** Which bounds an assigned range may have: any that do not cross, or any that lie inside the value. */
  readonly assignedRanges: "ordered" | "inside";
  /** What storing an int that is no byte or character does. */
  readonly oversizedElements: "truncate" | "error";
  /** Whether a struct's members are found by its type and their names, or by position alone. */
  readonly structs: "nominal" | "positional";
  /** Whether `foreach` takes an int as a count, and structs and coroutines. */
  readonly iteratesCounts: boolean;
  /** When a reference to an absent key adds it. */
  readonly referenceAddsKey: "when-made" | "when-written";
  /** Whether a mapping forgets destructed keys, and `foreach` skips the keys deleted on its way. */
  readonly forgetsKeys: boolean;
}
