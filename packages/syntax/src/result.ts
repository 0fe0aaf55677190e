import type { Declaration, Invalid, Statement } from "./ast/index.ts";
import type { IncludeRequest } from "./host.ts";
import type { Diagnostic, Sources } from "./source/diagnostic.ts";
import type { Span } from "./source/span.ts";
import type { PreprocessorTrace } from "./trace.ts";

/** One option of a `#pragma`, known to the dialect. It applies to the nodes whose span is `>=` its own. */
export interface Pragma {
  /** As written: "strict_types", "no_warnings". */
  readonly name: string;
  readonly span: Span;
}

/** One executed `#include`, or an automatic include. */
export interface Inclusion {
  /** As written; "auto include" for an automatic one. */
  readonly name: string;
  readonly style: "quoted" | "system" | "automatic";
  readonly path: string;
  /** 1 for what the program includes itself. */
  readonly depth: number;
}

/** `name operator value` in a condition, where `name` is a run-time macro. Only its truth matters to the program. */
export interface MacroComparison {
  readonly name: string;
  readonly operator: "<" | "<=" | ">" | ">=" | "==" | "!=";
  readonly value: number;
}

/** What a parse depended on besides the program's own text. */
export interface Dependencies {
  /** Each distinct include that was looked for, and the file that was found. */
  readonly includes: readonly (IncludeRequest & { readonly path: string | undefined })[];
  /**
   * Each predefined macro whose text was used, with that text, and each name that `#ifdef` or `#if` found
   * undefined. A run-time macro is here only if a constant was needed.
   */
  readonly macros: ReadonlyMap<string, string | undefined>;
  readonly comparisons: readonly MacroComparison[];
  /** Each name that `__EFUN_DEFINED__` or `efun_defined` asked about. */
  readonly efuns: ReadonlyMap<string, boolean>;
}

/**
 * Reads the text of an `Invalid` node once more, and gives what can be made of it. This is a guess, made on demand
 * for tools such as an editor. No diagnostic rests on it.
 */
export interface Salvage {
  /** For text between declarations. What is left of a broken function comes as statements. */
  declarations(skipped: Invalid): (Declaration | Statement)[];
  statements(skipped: Invalid): Statement[];
}

export interface ParseOptions {
  /** Also record a `PreprocessorTrace`. */
  readonly traces?: boolean;
}

export interface Parsed<Tree> {
  readonly tree: Tree;
  readonly sources: Sources;
  readonly diagnostics: readonly Diagnostic[];
  /** Warnings about what lpcc takes and the C driver does not, for `check --portable`. */
  readonly portability: readonly Diagnostic[];
  /**
   * False after a missing include, a lost inherit or a limit. So much is then missing that a check would report false
   * errors.
   */
  readonly complete: boolean;
  /**
   * The words in text that was skipped after syntax errors. That text may have declared them, so they are not reported
   * as undefined.
   */
  readonly skippedNames: ReadonlySet<string>;
  readonly pragmas: readonly Pragma[];
  /** In reading order, repeats included. */
  readonly inclusions: readonly Inclusion[];
  readonly dependencies: Dependencies;
  readonly salvage: Salvage;
  readonly trace: PreprocessorTrace | undefined;
}

export interface FragmentOptions {
  /** Stop at the first token that cannot continue the fragment, as LDMud's `detect_end` does. */
  readonly detectEnd?: boolean;
}

export interface ParsedFragment<Tree> extends Parsed<Tree> {
  /** The offset in the text just after the fragment's last token. */
  readonly end: number;
}
