import type { LpcType } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import type { Expression, GlobalVariable, IntValue, LocalVariable } from "./expressions.ts";
import type { Local } from "./program.ts";

/** Blocks are gone: locals belong to the function, and a body is a list of statements. */
export type Statement =
  | ExpressionStatement
  | Declare
  | If
  | Loop
  | Foreach
  | Switch
  | Return
  | { readonly kind: "break"; readonly span: Span }
  | { readonly kind: "continue"; readonly span: Span };

export interface ExpressionStatement {
  readonly kind: "expression";
  readonly span: Span;
  readonly expression: Expression;
}

/**
 * Starts a local afresh, cut off from earlier references to it. On FluffOS a declaration without a value
 * has no such statement, since the variable keeps what it had in the loop's previous round.
 */
export interface Declare {
  readonly kind: "declare";
  readonly span: Span;
  readonly local: Local;
  readonly value: Expression;
  /** The source gives no value, so `value` is the zero that the driver starts it with. */
  readonly isImplicit: boolean;
}

/** A whole `if ... else if ... else` chain. */
export interface If {
  readonly kind: "if";
  readonly span: Span;
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Statement[];
}

export interface Branch {
  readonly test: Expression;
  readonly body: readonly Statement[];
}

/** `while`, `do` and `for`. A `for`'s initialisers are the statements before it. */
export interface Loop {
  readonly kind: "loop";
  readonly span: Span;
  /** False for `do ... while`. */
  readonly testsFirst: boolean;
  readonly test: Expression | undefined;
  readonly update: Expression | undefined;
  readonly body: readonly Statement[];
}

export interface Foreach {
  readonly kind: "foreach";
  readonly span: Span;
  /** Several take a mapping's key and values. One that is `byReference` refers to the element itself. */
  readonly targets: readonly ForeachTarget[];
  readonly source: ForeachSource;
  readonly body: readonly Statement[];
}

export interface ForeachTarget {
  readonly variable: LocalVariable | GlobalVariable;
  /** The type that each value must have, under `rtt_checks`. */
  readonly checkedType: LpcType | undefined;
}

export type ForeachSource =
  /** With LDMud's `foreach (x : &values)`, `collection` is a `reference`, and the targets refer to its elements. */
  | { readonly kind: "collection"; readonly collection: Expression }
  | { readonly kind: "range"; readonly from: Expression; readonly to: Expression };

/** Labels never overlap, and there is at most one `default`. Clauses fall through. */
export interface Switch {
  readonly kind: "switch";
  readonly span: Span;
  readonly value: Expression;
  readonly clauses: readonly SwitchClause[];
}

export interface SwitchClause {
  readonly span: Span;
  readonly label: SwitchLabel;
  readonly body: readonly Statement[];
}

export type SwitchLabel =
  | { readonly kind: "default" }
  | { readonly kind: "int"; readonly value: IntValue }
  | { readonly kind: "range"; readonly from: IntValue; readonly to: IntValue }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "bytes"; readonly value: Uint8Array };

export interface Return {
  readonly kind: "return";
  readonly span: Span;
  readonly value: Expression | undefined;
}
