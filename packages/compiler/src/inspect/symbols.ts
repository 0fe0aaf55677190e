import type { EfunSignature } from "@lpcc/dialects/efuns";
import type {
  FunctionBinding,
  FunctionDeclaration,
  StructDeclaration,
  StructMember,
  VariableDeclaration,
} from "@lpcc/dialects/interface";
import type { LpcType } from "@lpcc/dialects/types";
import type { MacroDefinition, NamePlace, SourceRange, Span } from "@lpcc/syntax";
import type { NameRole } from "../check/name-log.ts";
import type { Local } from "../checked/index.ts";
import { withoutExtension } from "../lint/paths.ts";

interface Named<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  /** The same in every program that names this symbol. It holds no position, except for a local. */
  readonly id: string;
}

/** `program` is the path of the program that declares it. To learn where, inspect that program. */
interface Declared<Kind extends string, Declaration> extends Named<Kind> {
  readonly program: string;
  readonly declaration: Declaration;
}

/** What a name stands for. */
export type LpcSymbol =
  | (Named<"local" | "parameter"> & { readonly type: LpcType })
  | Declared<"global", VariableDeclaration>
  /** A simul_efun is a function of the simul_efun object. */
  | Declared<"function", FunctionDeclaration>
  /** For the driver's own structs and their members, `program` is empty. */
  | Declared<"struct", StructDeclaration>
  | Declared<"member", StructMember>
  | (Named<"efun"> & { readonly signature: EfunSignature })
  | (Named<"macro"> & { readonly definition: MacroDefinition })
  /** A function of another object. `object` is that object's path, without its extension, if the text tells it. */
  | (Named<"method"> & { readonly object: string | undefined })
  /** The name is as written. `path` is set if the compiler opened the file, as for an include or an inherit. */
  | (Named<"file"> & { readonly path: string | undefined });

/** One place where a symbol is named. */
export interface Occurrence extends NamePlace {
  readonly symbol: LpcSymbol;
  readonly role: NameRole;
  /** Finds its node in the checked tree. What the preprocessor handles has none. */
  readonly span?: Span;
  /** The whole of a definition or declaration, or a macro's use with its arguments. */
  readonly extent?: SourceRange;
  /** The comment above a definition or declaration. */
  readonly doc?: string;
  /** A function's parameter names, which interfaces leave out. */
  readonly parameters?: readonly (string | undefined)[];
}

/** A struct and the program that declares it. */
export interface HomedStruct {
  readonly declaration: StructDeclaration;
  readonly program: string;
}

export function localSymbol({ name, span, role, type }: Local, program: string): LpcSymbol {
  return { kind: role === "parameter" ? role : "local", name, id: `local ${program} ${span}`, type };
}

export function globalSymbol(declaration: VariableDeclaration, program: string): LpcSymbol {
  const { name } = declaration;
  return { kind: "global", name, id: `global ${program} ${name}`, program, declaration };
}

export function functionSymbol({
  declaration,
  program: { path },
}: Pick<FunctionBinding, "declaration" | "program">): LpcSymbol {
  const { name } = declaration;
  return { kind: "function", name, id: `function ${path} ${name}`, program: path, declaration };
}

export function structSymbol({ declaration, program }: HomedStruct): LpcSymbol {
  const { name } = declaration.type;
  return { kind: "struct", name, id: `struct ${program} ${name}`, program, declaration };
}

export function memberSymbol(declaration: StructMember, owner: HomedStruct): LpcSymbol {
  const { name } = declaration;
  const { program } = owner;
  return { kind: "member", name, id: `member ${program} ${owner.declaration.type.name} ${name}`, program, declaration };
}

export function efunSymbol(signature: EfunSignature): LpcSymbol {
  return { kind: "efun", name: signature.name, id: `efun ${signature.name}`, signature };
}

export function macroSymbol(definition: MacroDefinition): LpcSymbol {
  const { name, written } = definition;
  return { kind: "macro", name, id: `macro ${written?.range.path ?? ""} ${name}`, definition };
}

export function macroOccurrence(definition: MacroDefinition, written: NamePlace): Occurrence {
  return { symbol: macroSymbol(definition), role: "definition", ...written };
}

export function methodSymbol(name: string, object: string | undefined): LpcSymbol {
  return { kind: "method", name, id: `method ${name}`, object: object && withoutExtension(object) };
}

export function fileSymbol(name: string, path: string | undefined): LpcSymbol {
  return { kind: "file", name, id: `file ${withoutExtension(path ?? name)}`, path };
}
