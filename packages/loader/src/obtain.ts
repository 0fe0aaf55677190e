import type { Snippet } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { CompiledProgram } from "./compiled-program.ts";
import type { Inquiry, Question } from "./inquiry.ts";
import type { Artifact } from "./module-store.ts";
import type { ModuleRecord, Positions, Summary } from "./record.ts";

export interface CompiledSnippet {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: { readonly code: string; readonly positions: Positions; readonly end: number };
}

/** The half of the loader that needs the compiler. It is large, so a boot from built modules never loads it. */
export interface Compiler {
  compileProgram(inquiry: Inquiry): Artifact;
  /** The same verdict without the cost of the code. The result must go into no store. */
  checkProgram(inquiry: Inquiry): Artifact;
  compileSnippet(inquiry: Inquiry, snippet: Snippet): CompiledSnippet;
  expandMacro(name: string, rest: string): string | undefined;
  /** A source as the compiler reads it. */
  decode(content: Uint8Array | string, encoding: string | undefined): string;
}

/** How a program fared. */
export interface Outcome {
  readonly path: string;
  readonly record: ModuleRecord;
  readonly summary: Summary;
  /** Undefined if it did not compile. */
  readonly program: CompiledProgram | undefined;
  readonly isCached: boolean;
  /** Why a built module was not used, if there was one. */
  readonly change: Question | undefined;
}

export function outcomeOf(inquiry: Inquiry, record: ModuleRecord, summary: Summary, isCached: boolean): Outcome {
  const { path } = inquiry.source;
  const { profile } = inquiry.surroundings.rulings;
  const { output } = summary;
  const parents = inquiry.parentsAt(output?.parents ?? []);
  const program = output && new CompiledProgram({ path, record, lineage: output.lineage, parents, profile });
  return { path, record, summary, program, isCached, change: inquiry.change };
}

/** The outcome of an earlier compilation, if compiling now would give the same. */
export function replay(inquiry: Inquiry, record: ModuleRecord | undefined): Outcome | undefined {
  const summary = record?.part("summary");
  return record && summary && inquiry.confirms(summary.answers) ? outcomeOf(inquiry, record, summary, true) : undefined;
}

export function inheritCycle(cycle: readonly string[]): { code: string; message: string } {
  const route = [...cycle, cycle[0]].map((path) => `/${path}`).join(" -> ");
  return { code: "inherit-cycle", message: `This program inherits itself: ${route}` };
}
