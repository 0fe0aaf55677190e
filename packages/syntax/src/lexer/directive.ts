import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { endOfJoinedLines, endOfWord } from "./characters.ts";

/** One logical `#` line, with its comments removed and its continuation lines joined. */
export interface DirectiveText {
  readonly name: string;
  /** What follows the name and the blanks after it. */
  readonly operand: string;
  /** Where the next line starts. */
  readonly end: number;
  readonly endsInComment: boolean;
}

const LONGEST_HEAD = 300;
const SIGNIFICANT = /["'`\\/\n]/g;

/** `start` is the offset of the `#`. */
export function readDirective(text: string, start: number, traits: SyntaxTraits): DirectiveText {
  const quotes = traits.quotedLiterals ? '"' : "\"'`";
  let line = "";
  let position = start + 1;
  let openQuote = "";
  let endsInComment = false;
  while (position < text.length && text[position] !== "\n") {
    SIGNIFICANT.lastIndex = position;
    const stop = SIGNIFICANT.test(text) ? SIGNIFICANT.lastIndex - 1 : text.length;
    line += text.slice(position, stop);
    position = stop;
    const pair = text.slice(stop, stop + 2);
    if (pair === "" || pair[0] === "\n") break;
    if (pair === "\\\n") {
      // LDMud decides on the first line whether a macro has parameters.
      if (traits.macros === "traditional" && line.length < LONGEST_HEAD && /^\s*define\s+\w+$/.test(line)) line += " ";
      position += 2;
    } else if (pair === "//" && !openQuote) position = endOfJoinedLines(text, stop);
    else if (pair === "/*" && !openQuote) {
      const close = text.indexOf("*/", stop + 2);
      endsInComment = close < 0;
      position = endsInComment ? text.length : close + 2;
      line += traits.directiveCommentGap;
    } else {
      const taken = takenWhole(text, stop, openQuote);
      if (taken === openQuote) openQuote = "";
      else if (!openQuote && taken.length === 1 && quotes.includes(taken)) openQuote = taken;
      line += taken;
      position += taken.length;
    }
  }
  line = line.trimStart();
  // `# 12 "file"` is short for #line.
  const nameEnd = /^\d/.test(line) ? 0 : endOfWord(line, 0, false);
  const operand = line.slice(nameEnd).trimStart();
  return { name: line.slice(0, nameEnd), operand, end: Math.min(position + 1, text.length), endsInComment };
}

/**
 * The character at `offset`, or the whole escape or `'"'` that starts there, whose quote does not open or close a
 * string.
 */
function takenWhole(text: string, offset: number, openQuote: string): string {
  if (!openQuote && text.startsWith(`'"'`, offset)) return `'"'`;
  const escapes = text[offset] === "\\" && !text.startsWith("\\\n", offset + 1);
  return text.slice(offset, offset + (escapes ? 2 : 1));
}
