import type { Compilation, CompileHost } from "@lpcc/compiler";
import type { CheckedProgram } from "@lpcc/compiler/checked";
import type { Snippet } from "@lpcc/runtime/loading";
import type { Diagnostic, SourceFile } from "@lpcc/syntax";
import type { Inquiry } from "./inquiry.ts";
import type { Artifact } from "./module-store.ts";
import type { Positions } from "./record.ts";

export interface CompiledSnippet {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: { readonly code: string; readonly positions: Positions; readonly end: number };
}

export interface Verdict extends Pick<Compilation<unknown>, "parsed" | "diagnostics"> {
  /** Undefined if there was an error. */
  readonly checked?: CheckedProgram;
}

/** Parses and checks a program. A tool brings its own, which also keeps what the names mean. */
export type Judge = (file: SourceFile, host: CompileHost) => Verdict;

/** The compiler, as the loader calls it. `compiling/` implements it, and is loaded only when a file needs compiling. */
export interface Compiler {
  compileProgram(inquiry: Inquiry): Artifact;
  /** Gives the same diagnostics, but generates no code. The result must not be stored. */
  checkProgram(inquiry: Inquiry, judge?: Judge): Artifact;
  compileSnippet(inquiry: Inquiry, snippet: Snippet): CompiledSnippet;
  expandMacro(name: string, rest: string): string | undefined;
}
