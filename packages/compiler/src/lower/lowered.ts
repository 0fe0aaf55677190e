import type { LpcType } from "@lpcc/dialects/types";
import * as js from "./js.ts";

/** An emitted expression, and what the compiler knows about its result. */
export interface Lowered {
  readonly node: js.Expression;
  /** The declared type. It only chooses which fast path to emit. */
  readonly hint: LpcType;
  /** The node gives a JavaScript boolean that stands for 0 or 1. */
  readonly isBoolean?: boolean;
  /** Proof that the result is a JavaScript number of at most this magnitude. */
  readonly bound?: number;
  /** Its value, if it is an int constant. */
  readonly constant?: number;
  /** Its value, if it is a float constant. */
  readonly double?: number;
}

export const INT32_BOUND = 2 ** 31 - 1;

export function intConstant(value: number): Lowered {
  return { node: js.number(value), hint: "int", bound: Math.abs(value), constant: value };
}

export function truth(node: js.Expression): Lowered {
  return { node, hint: "int", isBoolean: true };
}

/** The same result in the form in which LPC values are stored. */
export function stored(lowered: Lowered): Lowered {
  if (!lowered.isBoolean) return lowered;
  return { node: js.conditional(lowered.node, js.number(1), js.number(0)), hint: "int", bound: 1 };
}

/** Evaluates `setup` first. */
export function after(setup: readonly js.Expression[], result: Lowered): Lowered {
  return setup.length === 0 ? result : givenBy(js.sequence([...setup, result.node]), result);
}

/** The same result from a node that has effects, and so is no constant. */
export function givenBy(node: js.Expression, { hint, isBoolean, bound }: Lowered): Lowered {
  return { node, hint, isBoolean, bound };
}

/** V8 would give each `{ ...lowered, hint }` a shape of its own, which slows all that reads one. */
export function withHint({ node, isBoolean, bound, constant, double }: Omit<Lowered, "hint">, hint: LpcType): Lowered {
  return { node, hint, isBoolean, bound, constant, double };
}

export function isUntyped(hint: LpcType): boolean {
  return hint === "mixed" || hint === "unknown";
}

/** The test that an operand is a JavaScript number, unless that is proven. */
export function numberTests({ node, bound }: Lowered): js.Expression[] {
  return bound === undefined ? [js.hasType(node, "number")] : [];
}

/** `tests ? fast : slow`, or just `fast` when there is nothing to test. */
export function guarded(
  tests: readonly js.Expression[],
  fast: js.Expression,
  slow: () => js.Expression,
): js.Expression {
  return tests.length === 0 ? fast : js.conditional(js.logical("&&", tests), fast, slow());
}
