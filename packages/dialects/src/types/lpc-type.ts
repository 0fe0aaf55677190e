/**
 * A type without parts. `struct`, `object` and `lwobject` stand for any value of that kind.
 * `unknown` is an uncast call result, and the element type of `({})`.
 * FluffOS's `function` is `closure` here, its `buffer` is `bytes` and its classes are structs.
 */
export type PrimitiveType =
  | "int"
  | "float"
  | "string"
  | "bytes"
  | "mapping"
  | "closure"
  | "symbol"
  | "quoted_array"
  | "coroutine"
  | "lpctype"
  | "object"
  | "lwobject"
  | "struct"
  | "mixed"
  | "void"
  | "unknown";

export interface ArrayType {
  readonly kind: "array";
  readonly element: LpcType;
}

/** Made by `unionOf`: at least two members, none of which contains another. */
export interface UnionType {
  readonly kind: "union";
  readonly members: readonly SingleType[];
}

export interface StructName {
  readonly name: string;
  /** The defining program's path. Empty for the driver's own structs, and for classes, which only have a name. */
  readonly program: string;
}

export interface StructType extends StructName {
  readonly kind: "struct";
  /** The base struct, its base, and so on. */
  readonly bases: readonly StructName[];
}

/** `object "/std/room"`: an object or lightweight object that has or inherits a program. */
export interface ProgramType {
  readonly kind: "program";
  readonly of: "object" | "lwobject";
  /** With a leading slash and without an extension. */
  readonly program: string;
}

export type SingleType = PrimitiveType | ArrayType | StructType | ProgramType;

/** A static type, as plain data that survives JSON. Compare primitives with `===`, and others with `sameType`. */
export type LpcType = SingleType | UnionType;

export const MIXED_ARRAY: ArrayType = { kind: "array", element: "mixed" };

export function arrayOf(element: LpcType): ArrayType {
  return element === "mixed" ? MIXED_ARRAY : { kind: "array", element };
}

export function isArrayType(type: LpcType): type is ArrayType {
  return typeof type === "object" && type.kind === "array";
}

export function isStructType(type: LpcType): type is StructType {
  return typeof type === "object" && type.kind === "struct";
}

export function isUnionType(type: LpcType): type is UnionType {
  return typeof type === "object" && type.kind === "union";
}

/** The alternatives of a union, or the type itself. */
export function membersOf(type: LpcType): readonly SingleType[] {
  return isUnionType(type) ? type.members : [type];
}

export function sameStruct(left: StructName, right: StructName): boolean {
  return left.name === right.name && left.program === right.program;
}
