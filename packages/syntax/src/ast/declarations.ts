import type { Span } from "../source/span.ts";
import type { Expression } from "./expressions.ts";
import type { Block, Invalid } from "./statements.ts";
import type { Modifier, Name, TypeNode } from "./types.ts";

/** One name of a declaration, with its whole type: in `int *a, b;` the type of `b` is `int`. */
export interface Declarator {
  readonly name: Name;
  /** Missing only for a global that has modifiers and no type. */
  readonly type: TypeNode | undefined;
  readonly initializer: Expression | undefined;
}

export interface Parameter {
  readonly span: Span;
  /** FluffOS lets a parameter go without a name. A lone `void` gives no parameter at all. */
  readonly name: Name | undefined;
  readonly type: TypeNode | undefined;
  readonly modifiers: readonly Modifier[];
  /** It takes the remaining arguments: LDMud's `varargs mixed *rest`, FluffOS's `mixed *rest...`. */
  readonly rest: boolean;
  /** FluffOS's `int ref value`. */
  readonly byReference: boolean;
  /** The expression of LDMud's `= value`, or the `Functional` of FluffOS's `: (: value :)`. */
  readonly defaultValue: Expression | undefined;
}

export interface FunctionDeclaration {
  readonly kind: "FunctionDeclaration";
  readonly span: Span;
  readonly modifiers: readonly Modifier[];
  readonly returnType: TypeNode | undefined;
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  /** A prototype has none. */
  readonly body: Block | undefined;
}

export interface GlobalDeclaration {
  readonly kind: "GlobalDeclaration";
  readonly span: Span;
  readonly modifiers: readonly Modifier[];
  readonly variables: readonly Declarator[];
}

export interface StructMember {
  readonly name: Name;
  readonly type: TypeNode;
}

/** A struct or a class. */
export interface StructDeclaration {
  readonly kind: "StructDeclaration";
  readonly span: Span;
  readonly modifiers: readonly Modifier[];
  readonly name: Name;
  readonly base: Name | undefined;
  /** LDMud's forward declaration, `struct point;`, has none. */
  readonly members: readonly StructMember[] | undefined;
}

/** LDMud's `private functions` or `nosave variables`. */
export interface ModifierGroup {
  readonly appliesTo: "functions" | "variables" | "structs";
  readonly modifiers: readonly Modifier[];
}

export interface Inherit {
  readonly kind: "Inherit";
  readonly span: Span;
  readonly groups: readonly ModifierGroup[];
  /** Those that stand directly before `inherit`, `virtual` among them. */
  readonly modifiers: readonly Modifier[];
  /** As written, with its parts joined. */
  readonly path: string;
  readonly pathSpan: Span;
}

/** LDMud's `default private functions public;` and FluffOS's `private:`. */
export interface DefaultVisibility {
  readonly kind: "DefaultVisibility";
  readonly span: Span;
  readonly groups: readonly ModifierGroup[];
  readonly modifiers: readonly Modifier[];
}

export type Declaration =
  FunctionDeclaration | GlobalDeclaration | StructDeclaration | Inherit | DefaultVisibility | Invalid;

/** A source file together with all that it includes. */
export interface TranslationUnit {
  readonly kind: "TranslationUnit";
  readonly span: Span;
  readonly declarations: readonly Declaration[];
  /** The end of the file. */
  readonly end: Span;
}
