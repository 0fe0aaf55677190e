import type { Span } from "../source/span.ts";

/** FluffOS's `function` is written "closure" here, its `buffer` "bytes", and the old `status` "int". */
export type PrimitiveTypeName =
  "void" | "mixed" | "int" | "float" | "string" | "bytes" | "mapping" | "closure" | "symbol" | "coroutine" | "lpctype";

export interface PrimitiveType {
  readonly kind: "PrimitiveType";
  readonly span: Span;
  readonly name: PrimitiveTypeName;
}

/** `object`, `lwobject`, or LDMud's `object "/std/room"`. */
export interface ObjectType {
  readonly kind: "ObjectType";
  readonly span: Span;
  readonly lightweight: boolean;
  readonly program: string | undefined;
}

/** `struct point` or `class point`. LDMud's `struct mixed` has no name. */
export interface StructType {
  readonly kind: "StructType";
  readonly span: Span;
  readonly name: QualifiedName | undefined;
}

export interface ArrayType {
  readonly kind: "ArrayType";
  readonly span: Span;
  readonly element: TypeNode;
}

export interface UnionType {
  readonly kind: "UnionType";
  readonly span: Span;
  readonly members: readonly TypeNode[];
}

export type TypeNode = PrimitiveType | ObjectType | StructType | ArrayType | UnionType;

export interface Name {
  readonly span: Span;
  readonly text: string;
}

/** `f`, `::f`, `efun::f`, `room::f` or `"std/room"::f`. */
export interface QualifiedName extends Name {
  /** What stands before `::`: "" for a bare `::`, and undefined where there is no `::`. */
  readonly qualifier: string | undefined;
}

export type ModifierName =
  | "public"
  | "protected"
  | "private"
  | "static"
  | "visible"
  | "nomask"
  | "nosave"
  | "varargs"
  | "deprecated"
  | "virtual"
  | "async";

export interface Modifier {
  readonly span: Span;
  readonly name: ModifierName;
}
