import { formatType, type LpcType, type StructName, sameStruct } from "@lpcc/dialects/types";
import type { Value } from "./value.ts";

/** Floats are always boxed, so that `typeof x === "number"` means int. */
export class Float {
  constructor(readonly value: number) {}

  /** Values of one class that are equal without being identical have the same content key. */
  get contentKey(): string {
    return `f${this.value}`;
  }
}

/** An immutable byte string, which compares by content. */
export class Bytes {
  constructor(readonly data: Uint8Array) {}

  get contentKey(): string | undefined {
    return `b${this.data.join()}`;
  }
}

/** Bytes that are changed in place and compare by identity. */
export class ByteBuffer extends Bytes {
  override get contentKey(): undefined {
    return undefined;
  }
}

/** `'name`, with one or more quotes. */
export class LpcSymbol {
  constructor(
    readonly name: string,
    readonly quotes = 1,
  ) {}

  get contentKey(): string {
    return `s${this.quotes}:${this.name}`;
  }
}

/** `'({ ... })`, with one or more quotes. */
export class QuotedArray {
  constructor(
    readonly items: Value[],
    readonly quotes = 1,
  ) {}

  /** All empty arrays are one and the same, also as the keys of a mapping. */
  get contentKey(): string | undefined {
    return this.items.length === 0 ? `q${this.quotes}` : undefined;
  }
}

/** A type as a value: `[int|string]`. */
export class TypeValue {
  constructor(readonly type: LpcType) {}

  get contentKey(): string {
    return `t${canonicalText(this.type)}`;
  }
}

function canonicalText(type: LpcType): string {
  if (typeof type === "string" || type.kind === "program") return formatType(type);
  if (type.kind === "struct") return `${type.program}:${type.name}`;
  return type.kind === "array" ? `<${canonicalText(type.element)}>` : type.members.map(canonicalText).sort().join("|");
}

export interface StructMember {
  readonly name: string;
  readonly type: LpcType;
}

export class StructType {
  /** The latest definition of the same struct, if that has other members. */
  newer: StructType | null = null;
  private readonly indexes: ReadonlyMap<string, number>;

  constructor(
    readonly name: string,
    /** The path of the program that defines it; "" for the driver's own and for anonymous structs. */
    readonly program: string,
    /** Every member, those of the base first. */
    readonly members: readonly StructMember[],
    /** Its base, the base of that, and so on. */
    readonly bases: readonly StructName[] = [],
  ) {
    this.indexes = new Map(members.map((member, index) => [member.name, index]));
  }

  indexOf(member: string): number {
    return this.indexes.get(member) ?? -1;
  }

  /** By name, so that a struct still fits after the program that defines it is recompiled. */
  derivesFrom(other: StructName): boolean {
    return sameStruct(this, other) || this.bases.some((base) => sameStruct(base, other));
  }
}

/** An LDMud struct or a FluffOS class. */
export class Struct {
  constructor(
    /** Null for a class that was restored or assembled: only its size is known. */
    readonly type: StructType | null,
    readonly values: Value[],
  ) {}
}
