import type { CompileMessage, CompileRulings, SourceFile } from "./rulings.ts";

/**
 * Gives the runtime a program's code: a built module whose key still holds, or one compiled now.
 * It reads the mudlib's sources itself, is synchronous, and is re-entered when `loadParent` loads an object.
 */
export interface ProgramLoader {
  load(source: SourceFile, rulings: CompileRulings): LoadResult;
  /** Compiles an expression or a block as the one function of a program. It is never cached. */
  loadSnippet(snippet: Snippet, rulings: CompileRulings): LoadResult;
}

export type LoadResult =
  | { readonly kind: "loaded"; readonly module: LoadedModule }
  | { readonly kind: "missing" }
  /** Each of the errors has already gone to `CompileRulings.report`. */
  | { readonly kind: "failed"; readonly errors: readonly CompileMessage[] };

export interface LoadedModule {
  readonly path: string;
  /** The module's default export. */
  readonly link: (runtime: never) => unknown;
  /** What `loadParent` returned for each inherit statement, in their order. */
  readonly parents: readonly LoadedModule[];
  /** The headers that it was compiled from, in the order of their first inclusion. */
  readonly includes: readonly string[];
  /** The file name in V8's call sites. It differs between two versions of a program. */
  readonly scriptName: string;
  /** The LPC place of a call site, from its 1-based line and column. The source map is read on first use. */
  positionAt(line: number, column: number): SourcePosition | undefined;
}

export interface SourcePosition {
  readonly path: string;
  readonly line: number;
}

export const SNIPPET_FUNCTION = "__snippet";

/** Becomes `mixed __snippet(mixed parameters...)`, in a program that inherits `context` if there is one. */
export interface Snippet {
  readonly path: string;
  readonly kind: "expression" | "block";
  readonly text: string;
  readonly parameters: readonly string[];
  /** Source text put ahead of the function, such as declarations of the names that the snippet may use. */
  readonly prelude?: string;
  readonly context?: LoadedModule;
}
