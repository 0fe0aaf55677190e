import type { Snippet } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import type { Inquiry } from "./inquiry.ts";
import type { Artifact } from "./module-store.ts";
import type { Positions } from "./record.ts";

export interface CompiledSnippet {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: { readonly code: string; readonly positions: Positions; readonly end: number };
}

/** The compiler, as the loader calls it. `compiling/` implements it, and is loaded only when a file needs compiling. */
export interface Compiler {
  compileProgram(inquiry: Inquiry): Artifact;
  /** Gives the same diagnostics, but generates no code. The result must not be stored. */
  checkProgram(inquiry: Inquiry): Artifact;
  compileSnippet(inquiry: Inquiry, snippet: Snippet): CompiledSnippet;
  expandMacro(name: string, rest: string): string | undefined;
}
