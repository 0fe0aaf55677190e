import type { DiagnosticCode } from "../codes/index.ts";
import type { Severity } from "../source/diagnostic.ts";

/** A fault that is not yet tied to a place. "portability" marks what lpcc takes and the C driver does not. */
export interface Problem {
  readonly code: DiagnosticCode;
  readonly severity: Severity | "portability";
  readonly message: string;
  readonly help?: string;
}

export type TokenValue = string | number | bigint;

/** Tokens are immutable, because all programs that include a file share them. */
export interface Token {
  /** The name by which grammar/lpc.peggy matches it. */
  readonly kind: string;
  readonly text: string;
  readonly value: TokenValue;
  readonly offset: number;
  /** The width of the white space before it. The drivers expand macros as text, so tokens with no gap may merge. */
  readonly gap: number;
  /** Reported only if the token reaches the program: a macro may drop it, or turn it into a string. */
  readonly problem: Problem | undefined;
}

/** A token as the reader of one kind of literal returns it. */
export interface Lexeme {
  readonly kind: string;
  readonly value: TokenValue;
  readonly end: number;
  readonly problem?: Problem | undefined;
}

export function makeToken(kind: string, text: string, value: TokenValue, like: Token, problem?: Problem): Token {
  return { kind, text, value, offset: like.offset, gap: like.gap, problem };
}

export function withGap(token: Token, gap: number): Token {
  if (token.gap === gap) return token;
  return { kind: token.kind, text: token.text, value: token.value, offset: token.offset, gap, problem: token.problem };
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index === 0 ? "" : " ".repeat(token.gap)) + token.text).join("");
}

export function error(code: DiagnosticCode, message: string, help?: string): Problem {
  return help === undefined ? { code, severity: "error", message } : { code, severity: "error", message, help };
}

export function warning(code: DiagnosticCode, message: string, help?: string): Problem {
  return { ...error(code, message, help), severity: "warning" };
}

export function notPortable(message: string, help?: string): Problem {
  return { ...error("not-portable", message, help), severity: "portability" };
}
