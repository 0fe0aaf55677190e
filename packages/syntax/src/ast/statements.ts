import type { Span } from "../source/span.ts";
import type { Declarator } from "./declarations.ts";
import type { Expression } from "./expressions.ts";
import type { Name, TypeNode } from "./types.ts";

export interface Block {
  readonly kind: "Block";
  readonly span: Span;
  readonly statements: readonly Statement[];
  /** The closing brace. */
  readonly end: Span;
}

export interface LocalDeclaration {
  readonly kind: "LocalDeclaration";
  readonly span: Span;
  readonly variables: readonly Declarator[];
}

export interface ExpressionStatement {
  readonly kind: "ExpressionStatement";
  readonly span: Span;
  readonly expression: Expression;
}

export interface IfBranch {
  readonly span: Span;
  readonly test: Expression;
  readonly body: Statement;
}

/** A whole `if`, `else if`, `else` chain. It is a list so that passes can loop. */
export interface If {
  readonly kind: "If";
  readonly span: Span;
  readonly branches: readonly IfBranch[];
  readonly otherwise: Statement | undefined;
}

export interface While {
  readonly kind: "While";
  readonly span: Span;
  readonly test: Expression;
  readonly body: Statement;
}

export interface DoWhile {
  readonly kind: "DoWhile";
  readonly span: Span;
  readonly body: Statement;
  readonly test: Expression;
}

export interface For {
  readonly kind: "For";
  readonly span: Span;
  /** LDMud mixes both kinds: `for (int i = 0, j = 1; ...)` declares `i` and assigns to an existing `j`. */
  readonly initializers: readonly (LocalDeclaration | ExpressionStatement)[];
  readonly test: Expression | undefined;
  readonly update: Expression | undefined;
  readonly body: Statement;
}

/** With a type it declares a variable; without one it names an existing variable. */
export interface ForeachVariable {
  readonly name: Name;
  readonly type: TypeNode | undefined;
  /** FluffOS's `int ref value`. LDMud writes a `Reference` as the source. */
  readonly byReference: boolean;
}

export interface Foreach {
  readonly kind: "Foreach";
  readonly span: Span;
  readonly variables: readonly ForeachVariable[];
  readonly source: Expression;
  /** The `last` of LDMud's `foreach (i : source .. last)`. */
  readonly last: Expression | undefined;
  readonly body: Statement;
}

/**
 * The values of a label have the driver's constant syntax (operators over int literals, or a sum of string or
 * bytes literals), but are not folded. FluffOS may leave out one end of a range.
 */
export type SwitchLabel =
  | { readonly kind: "CaseLabel"; readonly span: Span; readonly value: Expression }
  | {
      readonly kind: "RangeLabel";
      readonly span: Span;
      readonly low: Expression | undefined;
      readonly high: Expression | undefined;
    }
  | { readonly kind: "DefaultLabel"; readonly span: Span };

/** One label and the statements up to the next. On LDMud each section is a scope of its own. */
export interface SwitchSection {
  readonly label: SwitchLabel;
  readonly statements: readonly Statement[];
}

export interface Switch {
  readonly kind: "Switch";
  readonly span: Span;
  readonly subject: Expression;
  /** FluffOS's declarations before the first label. */
  readonly declarations: readonly LocalDeclaration[];
  readonly sections: readonly SwitchSection[];
}

export interface Return {
  readonly kind: "Return";
  readonly span: Span;
  readonly value: Expression | undefined;
}

export interface Break {
  readonly kind: "Break";
  readonly span: Span;
}

export interface Continue {
  readonly kind: "Continue";
  readonly span: Span;
}

export interface Empty {
  readonly kind: "Empty";
  readonly span: Span;
}

/** Text that was skipped after a syntax error. It may have held a `return`, or declared or used anything: see `Salvage`. */
export interface Invalid {
  readonly kind: "Invalid";
  readonly span: Span;
}

export type Statement =
  | Block
  | LocalDeclaration
  | ExpressionStatement
  | If
  | While
  | DoWhile
  | For
  | Foreach
  | Switch
  | Return
  | Break
  | Continue
  | Empty
  | Invalid;
