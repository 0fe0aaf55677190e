// The compiler keeps no comments, and no tokens of the text that it skipped. This tells code from the rest there.

const LITERAL = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?|(?<!#)'(?:\\.|[^\\\n])'/g;

export interface Literal {
  readonly isComment: boolean;
  readonly start: number;
  readonly text: string;
}

/** The comments, strings and characters of a text. The last may be unfinished. */
export function literalsIn(text: string): Literal[] {
  return Array.from(text.matchAll(LITERAL), (match) => ({
    isComment: match[0].startsWith("/"),
    start: match.index,
    text: match[0],
  }));
}

/** The text with spaces in place of its comments, strings and characters, so that every offset stays. */
export function codeOnly(text: string, keeps: (literal: string) => boolean = () => false): string {
  return text.replace(LITERAL, (literal) => (keeps(literal) ? literal : literal.replace(/[^\n]/g, " ")));
}
