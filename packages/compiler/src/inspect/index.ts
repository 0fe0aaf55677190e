import { type ast, type Diagnostic, type Parsed, parse, type SourceFile, type SourceHost } from "@lpcc/syntax";
import { type CheckHost, check } from "../check/index.ts";
import { NameLog } from "../check/name-log.ts";
import type { CheckedProgram } from "../checked/index.ts";
import { SymbolIndex } from "./symbol-index.ts";

export { isReservedWord } from "../lower/names.ts";
export type { Receiver, SymbolIndex } from "./symbol-index.ts";
export { functionSymbol, type LpcSymbol, macroOccurrence, type Occurrence } from "./symbols.ts";

export interface Inspection {
  /** With the preprocessor's trace. */
  readonly parsed: Parsed<ast.TranslationUnit>;
  /** Where the source has errors, it has `invalid` nodes. */
  readonly checked: CheckedProgram;
  /** The same as those of `compile`. */
  readonly diagnostics: readonly Diagnostic[];
  readonly symbols: SymbolIndex;
}

/** All that the compiler can tell a tool about a program, however broken its text is. It makes no code. */
export function inspect(file: SourceFile, host: SourceHost & CheckHost): Inspection {
  const parsed = parse(file, host.profile, host, { traces: true });
  const log = new NameLog();
  const { checked, diagnostics } = check(parsed, host, log);
  const symbols = new SymbolIndex(parsed, checked, log, host);
  return { parsed, checked, diagnostics: [...parsed.diagnostics, ...diagnostics], symbols };
}
