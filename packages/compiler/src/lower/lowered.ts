import { isArrayType, type LpcType, MIXED_ARRAY } from "@lpcc/dialects/types";
import {
  ANY_FLOAT,
  ANYTHING,
  ints,
  isIntWithin,
  Kind,
  mainKinds,
  type ValueFact,
  ZERO_OR_ONE,
} from "../analysis/index.ts";
import * as js from "./js.ts";

/** An emitted expression, and what the compiler knows about its result. */
export interface Lowered {
  readonly node: js.Expression;
  /** The type that the result is expected to have. It only chooses which fast path to emit. */
  readonly hint: LpcType;
  /** What the analysis has proven about the result. Only this can make a guard needless. */
  readonly fact: ValueFact;
  /**
   * How the node gives the result: as LPC values are stored, as a JavaScript boolean that stands for 0 or 1, or as a
   * JavaScript number that stands for a float.
   */
  readonly form: "stored" | "boolean" | "double";
}

/** The proven type of a value if there is one, and otherwise its declared type. */
export function hintFor(fact: ValueFact, declared: LpcType): LpcType {
  switch (mainKinds(fact)) {
    case Kind.int:
      return "int";
    case Kind.float:
      return "float";
    case Kind.string:
      return "string";
    case Kind.mapping:
      return "mapping";
    case Kind.array:
      return isArrayType(declared) ? declared : MIXED_ARRAY;
    default:
      return declared;
  }
}

export function storedValue(node: js.Expression, declared: LpcType, fact = ANYTHING): Lowered {
  return { node, hint: hintFor(fact, declared), fact, form: "stored" };
}

export function intConstant(constant: number): Lowered {
  return storedValue(js.number(constant), "int", ints(constant, constant));
}

export function truth(node: js.Expression): Lowered {
  return { node, hint: "int", fact: ZERO_OR_ONE, form: "boolean" };
}

export function double(node: js.Expression): Lowered {
  return { node, hint: "float", fact: ANY_FLOAT, form: "double" };
}

/** The same result, given by another node. */
export function givenBy(node: js.Expression, { hint, fact, form }: Lowered): Lowered {
  return { node, hint, fact, form };
}

/** Evaluates `setup` first. */
export function after(setup: readonly js.Expression[], result: Lowered): Lowered {
  return setup.length === 0 ? result : givenBy(js.sequence([...setup, result.node]), result);
}

/** Turns a boolean into an int. A double stays as it is, for an operator that can use it. */
export function numeric(lowered: Lowered): Lowered {
  if (lowered.form !== "boolean") return lowered;
  return storedValue(js.conditional(lowered.node, js.number(1), js.number(0)), "int", ZERO_OR_ONE);
}

/** The double of a result that is proven to be a float. */
export function unboxed({ node, form }: Lowered): js.Expression {
  return form === "double" ? node : js.member(node, "value");
}

export function isUntyped(hint: LpcType): boolean {
  return hint === "mixed" || hint === "unknown";
}

/** The test that an operand is a JavaScript number, unless that is proven. */
export function numberTests({ node, fact }: Lowered): js.Expression[] {
  return isIntWithin(fact) ? [] : [js.hasType(node, "number")];
}

/** `numberTests` for a comparison or a subscript, where a bigint does no harm. */
export function intTests(operand: Lowered): js.Expression[] {
  return operand.fact.kinds === Kind.int ? [] : numberTests(operand);
}

/** `tests ? fast : slow`, or just `fast` when there is nothing to test. */
export function guarded(
  tests: readonly js.Expression[],
  fast: js.Expression,
  slow: () => js.Expression,
): js.Expression {
  return tests.length === 0 ? fast : js.conditional(js.logical("&&", tests), fast, slow());
}
