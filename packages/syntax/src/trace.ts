import type { NamePlace, SourceRange } from "./source/diagnostic.ts";

export interface MacroDefinition {
  readonly name: string;
  readonly parameters: readonly string[] | undefined;
  readonly body: string;
  /** Undefined for a predefined macro. */
  readonly written: (NamePlace & { readonly extent: SourceRange; readonly doc: string | undefined }) | undefined;
}

export interface MacroUse extends NamePlace {
  readonly definition: MacroDefinition;
  /** With the arguments, if it has any. */
  readonly extent: SourceRange;
}

/** What the preprocessor did, which the tokens that it leaves do not show. All lists are in reading order. */
export interface PreprocessorTrace {
  readonly definitions: readonly MacroDefinition[];
  /** In code, in other macros and in directives. */
  readonly uses: readonly MacroUse[];
  /** The file that each `#include` found, and the directive's operand. */
  readonly includes: readonly { readonly path: string; readonly range: SourceRange }[];
  /** The lines that conditionals left out. */
  readonly inactive: readonly SourceRange[];
}
