/**
 * A run of tokens in one compilation, packed into one number. Spans compare in reading order, through
 * includes and macros: `a < b` if `a` starts first. `Sources` turns one into a file, a line and a column.
 */
export type Span = number;

/** More than a program can have tokens. A span is its first token times this, plus the number of tokens after that. */
const STRIDE = 2 ** 24;

export function spanOfTokens(first: number, last: number): Span {
  return first * STRIDE + Math.max(0, last - first);
}

export function firstTokenOf(span: Span): number {
  return Math.floor(span / STRIDE);
}

export function lastTokenOf(span: Span): number {
  const first = firstTokenOf(span);
  return first + (span - first * STRIDE);
}

/** From the start of `from` to the end of `to`. */
export function joinSpans(from: Span, to: Span): Span {
  return spanOfTokens(firstTokenOf(from), lastTokenOf(to));
}

/** The last token of a span, which is where the C drivers report most errors. */
export function endOfSpan(span: Span): Span {
  const last = lastTokenOf(span);
  return spanOfTokens(last, last);
}
