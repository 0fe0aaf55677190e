import type { LpcType, PrimitiveType } from "./lpc-type.ts";

/** How a dialect spells the types whose names differ. */
export interface TypeSpelling {
  readonly primitives: Readonly<Partial<Record<PrimitiveType, string>>>;
  readonly structKeyword: string;
}

export const STRUCT_SPELLING: TypeSpelling = { primitives: { struct: "struct mixed" }, structKeyword: "struct" };

export const CLASS_SPELLING: TypeSpelling = {
  primitives: { closure: "function", bytes: "buffer", struct: "class" },
  structKeyword: "class",
};

/** The type as LPC source writes it: `<int|string>*`. */
export function formatType(type: LpcType, spelling: TypeSpelling = STRUCT_SPELLING): string {
  if (typeof type === "string") return spelling.primitives[type] ?? type;
  switch (type.kind) {
    case "array": {
      const element = formatType(type.element, spelling);
      return typeof type.element === "object" && type.element.kind === "union" ? `<${element}>*` : `${element}*`;
    }
    case "union":
      return type.members.map((member) => formatType(member, spelling)).join("|");
    case "struct":
      return `${spelling.structKeyword} ${type.name}`;
    case "program":
      return `${type.of} ${JSON.stringify(`${type.program}.c`)}`;
  }
}
