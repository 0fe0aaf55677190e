import type { ProgramScope, StructDeclaration } from "@lpcc/dialects/interface";
import type { CompileMessage, CompileRulings, SourceFile } from "./rulings.ts";

/**
 * Gives the runtime a program's code: a built module that is still valid, or one compiled now.
 * It reads the mudlib's sources itself, is synchronous, and is re-entered when `loadParent` loads an object.
 */
export interface ProgramLoader {
  load(source: SourceFile, rulings: CompileRulings): LoadResult;
  /** Compiles an expression or a block as one function. It is never cached. */
  loadSnippet(snippet: Snippet, rulings: CompileRulings): SnippetResult;
  /** For `expand_define`: what a macro gives in the program being compiled. Undefined outside a compilation. */
  expandMacro(name: string, rest: string): string | undefined;
}

export type LoadResult =
  | { readonly kind: "loaded"; readonly module: LoadedModule }
  | { readonly kind: "missing" }
  /** Each of the errors has already gone to `CompileRulings.report`. */
  | { readonly kind: "failed"; readonly errors: readonly CompileMessage[] };

export interface LinkableCode {
  readonly path: string;
  /** The module's default export. */
  readonly link: (runtime: never) => unknown;
  /** The file name in V8's call sites. It differs between two versions of a program. */
  readonly scriptName: string;
  /** The LPC place of a call site, from its 1-based line and column. The source map is read on first use. */
  positionAt(line: number, column: number): SourcePosition | undefined;
}

export interface LoadedModule extends LinkableCode {
  /** Its interface, over those of its parents. */
  readonly scope: ProgramScope;
  /** What `loadParent` returned for each inherit statement, in their order. */
  readonly parents: readonly LoadedModule[];
  /** In reading order, repeats included. */
  readonly inclusions: readonly Inclusion[];
  /** The path of each header, once. */
  readonly includes: readonly string[];
  /** Where one of its own functions is defined. */
  positionOfFunction(name: string): SourcePosition | undefined;
}

export interface Inclusion {
  /** As written; "auto include" for an automatic one. */
  readonly name: string;
  readonly style: "quoted" | "system" | "automatic";
  readonly path: string;
  /** 1 for what the program includes itself. */
  readonly depth: number;
}

export interface SourcePosition {
  readonly path: string;
  readonly line: number;
}

/** The source of LDMud's `compile_string`, and what it may name. The look-ups come before the object's own names. */
export interface Snippet {
  readonly path: string;
  readonly kind: "expression" | "block";
  readonly text: string;
  /** Stop at the first token that cannot continue the snippet. */
  readonly detectEnd: boolean;
  readonly parameters: readonly string[];
  readonly async: boolean;
  /** The current object's program. */
  readonly scope: ProgramScope;
  readonly usesObjectFunctions: boolean;
  readonly usesObjectVariables: boolean;
  readonly usesObjectStructs: boolean;
  hasVariable(name: string): boolean;
  hasFunction(name: string): boolean;
  findStruct(name: string): StructDeclaration | undefined;
}

export type SnippetResult =
  /** `end` is the offset in the text just after the snippet. */
  | { readonly kind: "loaded"; readonly module: LinkableCode; readonly end: number }
  | { readonly kind: "failed"; readonly errors: readonly CompileMessage[] };
