import type { DiagnosticCode } from "../codes/index.ts";
import type { Span } from "./span.ts";

export type Severity = "error" | "warning";

/** A place in a file. The path is relative to the mudlib; lines and columns count from 1. */
export interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** A position with what a reporter needs to underline it. */
export interface Location extends Position {
  /** How many characters of `sourceLine` to underline. */
  readonly length: number;
  /** The decoded text of the line, without its end. Empty where the line is too long to show. */
  readonly sourceLine: string;
}

/**
 * A stretch of a file as an editor shows it, so `#line` has no effect on it. The end is just after its last character.
 * The path is empty for the master's automatic include, which is in no file.
 */
export interface SourceRange extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

/** Where a name is written. */
export interface NamePlace {
  readonly range: SourceRange;
  /** The range holds exactly the name. Otherwise it holds what the name was made from, such as the use of a macro. */
  readonly isVerbatim: boolean;
}

export interface RelatedLocation {
  /** A second place that explains the fault, or one step of the macro or include chain that led to it. */
  readonly kind: "note" | "macro" | "include";
  readonly message: string;
  readonly location: Location;
}

/** Plain data, so that the terminal, the JSON report, the cache and the master object share one source. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly location: Location;
  readonly related: readonly RelatedLocation[];
  readonly help?: string;
}

/** A diagnostic as a pass writes it: with spans in place of locations. */
export interface Finding {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  readonly help?: string;
}

/** Resolves the spans of one compilation. */
export interface Sources {
  /** Where a span starts. Text that came from a macro's body counts as the place where the macro was used. */
  locate(span: Span): Position;
  /** From a span's first character to its last. */
  rangeOf(span: Span): SourceRange;
  /** Finds the name that a span ends with: the `f` of `room::f`, `#'f` or `"f"`. */
  placeOfName(span: Span, name: string): NamePlace;
  /** The text of the comment on the lines directly above a span, without its comment marks. */
  docCommentOf(span: Span): string | undefined;
  /** What the parser saw in a range. For the use of a macro, that is its full expansion. */
  expansionOf(range: SourceRange): string;
  /** Resolves a finding's spans, and adds the macro and include chain to its related locations. */
  diagnose(finding: Finding): Diagnostic;
  /** The decoded text of a file that this compilation read. */
  textOf(path: string): string | undefined;
}

/** The note on the token that a missing `;` should follow. */
export const SEMICOLON_NOTE = 'The ";" belongs after this';

/**
 * A driver reports a missing `;` at the next token, which may be many lines further on, and so does the compiler when it
 * tells the master. A person is better served by the place where it belongs.
 */
export function atMissingSemicolon(diagnostic: Diagnostic): Diagnostic {
  const note = diagnostic.related.find(({ message }) => message === SEMICOLON_NOTE);
  if (note === undefined) return diagnostic;
  const location = { ...note.location, column: note.location.column + note.location.length, length: 1 };
  return { ...diagnostic, location, related: diagnostic.related.filter((other) => other !== note) };
}
