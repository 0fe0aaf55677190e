import type { Diagnostic, Location } from "@lpcc/syntax";

export const SNIPPET_FILE = "lpcc-eval.c";
export const SNIPPET_NAME = "<eval>";

/** A program around what the user typed, on the same lines. Its `lpcc_show()` gives the result as text. */
export interface SnippetProgram {
  readonly text: string;
  readonly hasResult: boolean;
  /** Puts a diagnostic back in terms of the user's text. */
  unwrap(diagnostic: Diagnostic): Diagnostic;
}

/** Directives and inherits at the start stay outside the function. */
const PREAMBLE = /^(?:\s*#[ \t]*[a-z].*(?:\n|$)|\s*inherit\b[^;]*;)*/;

export type SnippetForm = "expression" | "statements";

/** Tries the code as an expression, and then as statements. If both are refused, its looks decide which errors count. */
export function inEitherForm<Result extends { readonly kind: string }>(
  code: string,
  attempt: (form: SnippetForm) => Result,
): Result {
  const asExpression = attempt("expression");
  if (asExpression.kind !== "refused") return asExpression;
  const asStatements = attempt("statements");
  return asStatements.kind !== "refused" || /;|\breturn\b|}\s*$/.test(code) ? asStatements : asExpression;
}

export function snippetProgram(code: string, form: SnippetForm, path: string): SnippetProgram {
  const preamble = (PREAMBLE.exec(code)?.[0] ?? "").replace(/(#.*)$/, "$1\n");
  const opening = form === "expression" ? "mixed lpcc_eval() { return (" : "mixed lpcc_eval() { ";
  const closing = form === "expression" ? "\n); }" : "\n; return 0; }";
  const show = 'string lpcc_show() { return sprintf("%O", lpcc_eval()); }';
  const lines = code.split("\n");
  const openingLine = preamble.split("\n").length;
  const relocate = (location: Location): Location => {
    if (location.path !== path) return location;
    const line = Math.min(location.line, lines.length);
    const sourceLine = lines[line - 1];
    const isShifted = location.line === openingLine && location.column > opening.length;
    const column = location.line > line ? sourceLine.length + 1 : location.column - (isShifted ? opening.length : 0);
    return { ...location, path: SNIPPET_NAME, line, column, sourceLine };
  };
  return {
    text: `${preamble}${opening}${code.slice(preamble.length)}${closing}\n${show}\n`,
    hasResult: form === "expression" || /\breturn\b/.test(code),
    unwrap: (diagnostic) => relocated(diagnostic, relocate),
  };
}

export function relocated(diagnostic: Diagnostic, relocate: (location: Location) => Location): Diagnostic {
  return {
    ...diagnostic,
    location: relocate(diagnostic.location),
    related: diagnostic.related.map((note) => ({ ...note, location: relocate(note.location) })),
  };
}
