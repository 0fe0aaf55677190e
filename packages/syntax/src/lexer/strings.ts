import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { characterAt, endOfLine, endOfWord, matchAt } from "./characters.ts";
import { type LiteralKind, readEscape } from "./escapes.ts";
import { error, type Lexeme, notPortable, type Problem, warning } from "./token.ts";

/**
 * Marks a literal that holds U+FFFD. It is reported only if the character stands for bytes that could not be decoded.
 */
export const UNDECODED = error(
  "invalid-encoding",
  "This text is not valid UTF-8",
  "Name the file's encoding, as in --encoding latin1 or --encoding gbk, or save it as UTF-8.",
);

// With more words after `@END`, FluffOS takes the last of them for the terminator, and so misreads the block.
const WORDS_AFTER_OPENING = error(
  "bad-text-block",
  "The text of a block must start on the line after its @",
  "Move the text down, or pass --legacy to read it as older drivers did.",
);

const PLAIN_STRING = /[^"\\\n]*/y;
const PLAIN_TEMPLATE = /[^`\\\n$]*/y;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Gathers a literal's value and its worst problem. */
class Content {
  problem: Problem | undefined;
  private text = "";
  private bytes: number[] = [];

  /**
   * Strings on old drivers were bytes. So with `takesAnyByte`, an escape that is not valid UTF-8 gives the character
   * of that number.
   */
  constructor(private readonly takesAnyByte = false) {}

  add(text: string): void {
    if (text === "") return;
    if (this.bytes.length > 0) this.decodeBytes();
    this.text += text;
  }

  addEscape(source: string, start: number, kind: LiteralKind, traits: SyntaxTraits): number {
    const { code, isByte, end, problem } = readEscape(source, start, kind, traits);
    this.note(problem);
    if (isByte && code > 0x7f) this.bytes.push(code);
    else this.add(String.fromCodePoint(code));
    return end;
  }

  note(problem: Problem | undefined): void {
    if (problem && this.problem?.severity !== "error") this.problem = problem;
  }

  finish(): string {
    if (this.bytes.length > 0) this.decodeBytes();
    return this.text;
  }

  private decodeBytes(): void {
    try {
      this.text += utf8.decode(Uint8Array.from(this.bytes));
    } catch {
      const help = "A numeric escape gives one byte. Write a character above 127 as \\u00e9.";
      if (this.takesAnyByte) this.text += this.bytes.map((byte) => String.fromCharCode(byte)).join("");
      else this.note(error("bad-escape", "The escapes in this string are not valid UTF-8", help));
    }
    this.bytes = [];
  }
}

/** `start` is just after the opening quote. */
export function readString(text: string, start: number, kind: "string" | "bytes", traits: SyntaxTraits): Lexeme {
  const content = new Content(traits.legacy);
  let position = start;
  for (;;) {
    const plain = matchAt(PLAIN_STRING, text, position)?.[0] ?? "";
    content.add(plain);
    if (plain.includes("\ufffd")) content.problem = UNDECODED;
    if (kind === "bytes" && /[\u0080-\uffff]/.test(plain)) {
      content.note(error("bad-character", "A bytes literal holds only ASCII characters and \\x escapes"));
    }
    position += plain.length;
    const stop = text[position];
    if (stop === '"') break;
    if (stop === undefined || (stop === "\n" && !traits.multilineText)) {
      content.note(error("unterminated-string", "This string is never closed"));
      return { kind, value: "", end: position, problem: content.problem };
    }
    if (stop === "\n") {
      content.add("\n");
      position++;
    } else if (text[position + 1] === "\n") position += 2;
    else position = content.addEscape(text, position + 1, kind, traits);
  }
  let value = content.finish();
  if (traits.escapes === "bytes" && value.includes("\0")) {
    value = value.slice(0, value.indexOf("\0"));
    content.note(warning("bad-escape", "A string ends at its first NUL, so the rest of this one is lost"));
  }
  const { longestString } = traits.portability;
  if (value.length > longestString) {
    content.note(notPortable(`The C driver takes no string literal of more than ${longestString} bytes`));
  }
  return { kind, value, end: position + 1, problem: content.problem };
}

/** Reads one text of a template: from a backtick or a `}`, up to a backtick or a `${`. */
export function readTemplateText(text: string, start: number, continues: boolean, traits: SyntaxTraits): Lexeme {
  const content = new Content();
  let position = start;
  for (;;) {
    const plain = matchAt(PLAIN_TEMPLATE, text, position)?.[0] ?? "";
    content.add(plain);
    if (plain.includes("\ufffd")) content.problem = UNDECODED;
    position += plain.length;
    const stop = text[position];
    if (stop === undefined) content.note(error("unterminated-string", "This template is never closed"));
    const opensValue = stop === "$" && text[position + 1] === "{";
    if (stop === undefined || stop === "`" || opensValue) {
      const kinds = opensValue ? ["template-head", "template-middle"] : ["string", "template-tail"];
      const end = Math.min(text.length, position + (opensValue ? 2 : 1));
      return { kind: kinds[Number(continues)], value: content.finish(), end, problem: content.problem };
    }
    if (stop === "$") content.add("$");
    if (stop !== "\\") position++;
    else if (text[position + 1] === "\n") position += 2;
    else position = content.addEscape(text, position + 1, "template", traits);
  }
}

/** Reads what starts with an apostrophe: a character constant or, where there are such, a symbol or a quoted array. */
export function readQuoted(text: string, start: number, traits: SyntaxTraits): Lexeme {
  if (text[start + 1] === "\\") {
    const { code, end, problem } = readEscape(text, start + 2, "character", traits);
    return text[end] === "'" ? { kind: "int", value: code, end: end + 1, problem } : badCharacter(text, start, end);
  }
  const character = characterAt(text, start + 1);
  const close = start + 1 + character.length;
  const quotesMore = traits.quotedLiterals && character === "'" && /['(\w]/.test(text[close + 1] ?? "");
  if (text[close] === "'" && !quotesMore) {
    const code = character.codePointAt(0) ?? 0;
    return { kind: "int", value: code, end: close + 1, problem: problemOfCharacter(character, traits) };
  }
  if (!traits.quotedLiterals) return badCharacter(text, start, start + 1);

  let word = start;
  while (text[word] === "'") word++;
  if (text.startsWith("({", word)) return { kind: "quoted-array", value: word - start, end: word + 2 };
  const end = endOfWord(text, word, true);
  if (end === word || /\d/.test(text[word])) return badCharacter(text, start, word);
  return { kind: "symbol", value: text.slice(word, end), end };
}

function problemOfCharacter(character: string, traits: SyntaxTraits): Problem | undefined {
  if (character === "\ufffd") return UNDECODED;
  if (traits.escapes !== "bytes" || character < "\x80") return undefined;
  return notPortable("The C driver takes only ASCII in a character constant", "Write the number of the character.");
}

/** The token runs up to a nearby closing apostrophe, so that `'ab'` gives one error. */
function badCharacter(text: string, start: number, from: number): Lexeme {
  const end = from + (matchAt(/[^'\n(),;]{0,40}'/y, text, from)?.[0].length ?? 0);
  const problem = text.slice(start, end).includes("\ufffd")
    ? UNDECODED
    : error("bad-character", "A character constant holds exactly one character", "Put a string in double quotes.");
  return { kind: "int", value: 0, end, problem };
}

export interface TextBlock {
  readonly lines: readonly string[];
  /** `@@END` gives an array of lines, and `@END` one string. */
  readonly isArray: boolean;
  readonly end: number;
  readonly problem: Problem | undefined;
}

export function readTextBlock(text: string, start: number, traits: SyntaxTraits): TextBlock {
  const [opening = "@", , terminator = ""] = matchAt(/(@@?)(\w*)[ \t\v\f\r]*\n?/y, text, start) ?? [];
  const isArray = opening.startsWith("@@");
  const lines: string[] = [];
  if (terminator === "") {
    const problem = error("bad-text-block", "A text block needs a word after its @, as in @END");
    return { lines, isArray, end: start + opening.length, problem };
  }
  const hasWordsAfter =
    !opening.endsWith("\n") && endOfWord(text, start + opening.length, false) > start + opening.length;
  for (let position = start + opening.length; position < text.length; ) {
    const end = position + terminator.length;
    if (text.startsWith(terminator, position) && endOfWord(text, end, false) === end) {
      if (hasWordsAfter && !traits.legacy) return { lines, isArray, end, problem: WORDS_AFTER_OPENING };
      return { lines, isArray, end, problem: lines.some((line) => line.includes("\ufffd")) ? UNDECODED : undefined };
    }
    const lineEnd = endOfLine(text, position);
    lines.push(text.slice(position, lineEnd));
    position = lineEnd + 1;
  }
  const help = `The block ends at the first line that starts with ${terminator}, with no indentation.`;
  return { lines: [], isArray, end: text.length, problem: error("bad-text-block", "This text block never ends", help) };
}
