/**
 * A run of tokens in one compilation, packed into a small integer. Spans compare in reading order, through
 * includes and macros: `a < b` if `a` starts first. `Sources` turns one into a file, a line and a column.
 */
export type Span = number;

const EXTENT_BITS = 8;
const LONGEST_EXTENT = (1 << EXTENT_BITS) - 1;

/** A span of more than 256 tokens keeps only its first 256, which is all that a diagnostic can show. */
export function spanOfTokens(first: number, last: number): Span {
  return (first << EXTENT_BITS) | Math.max(0, Math.min(last - first, LONGEST_EXTENT));
}

export function firstTokenOf(span: Span): number {
  return span >> EXTENT_BITS;
}

export function lastTokenOf(span: Span): number {
  return (span >> EXTENT_BITS) + (span & LONGEST_EXTENT);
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
