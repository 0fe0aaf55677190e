import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { LIMITS } from "../limits.ts";
import { characterAt, endOfJoinedLines, endOfLine, endOfWord, isDigit, isWordCharacter } from "./characters.ts";
import { readClosure } from "./closures.ts";
import type { Lexicon, Operator } from "./lexicon.ts";
import { readNumber } from "./numbers.ts";
import { readQuoted, readString, readTemplateText, readTextBlock, UNDECODED } from "./strings.ts";
import { error, type Lexeme, type Problem, type Token, type TokenValue } from "./token.ts";

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const TAB = 0x09;
const CARRIAGE_RETURN = 0x0d;

/** The tokens of a text that holds no directives, such as the body of a macro. */
export function scanFragment(text: string, lexicon: Lexicon): Token[] {
  return new Scanner(text, 0, lexicon, false).run().tokens;
}

/** The tokens from `start` up to the `#` of the next directive, or to the end of the text. */
export function scanToDirective(text: string, start: number, lexicon: Lexicon): { tokens: Token[]; end: number } {
  return new Scanner(text, start, lexicon, true).run();
}

/** Whether the `#` at `offset` stands where a directive may start. */
export function startsDirective(text: string, offset: number, traits: SyntaxTraits): boolean {
  if (traits.quotedLiterals && text[offset + 1] === "'") return false;
  let start = offset;
  while (traits.indentedDirectives && (text[start - 1] === " " || text[start - 1] === "\t")) start--;
  return start === 0 || text[start - 1] === "\n";
}

class Scanner {
  private readonly text: string;
  private readonly lexicon: Lexicon;
  private readonly traits: SyntaxTraits;
  private readonly stopsAtDirective: boolean;
  private readonly tokens: Token[] = [];
  /** For each open `${` of a template, the braces opened since. */
  private readonly templateBraces: number[] = [];
  private position: number;
  private gap = 0;

  constructor(text: string, start: number, lexicon: Lexicon, stopsAtDirective: boolean) {
    this.text = text;
    this.position = start;
    this.lexicon = lexicon;
    this.traits = lexicon.traits;
    this.stopsAtDirective = stopsAtDirective;
  }

  run(): { tokens: Token[]; end: number } {
    const { text, tokens } = this;
    // One token past the limit is enough for the preprocessor to refuse the program.
    while (this.position < text.length && tokens.length <= LIMITS.tokens) {
      const code = text.charCodeAt(this.position);
      if (code === SPACE || code === LINE_FEED || (code >= TAB && code <= CARRIAGE_RETURN)) {
        this.position++;
        this.gap++;
      } else if (isDigit(code)) this.add(readNumber(text, this.position, this.traits));
      else if (isWordCharacter(code)) this.word(this.position);
      else if (text[this.position] === "#" && this.atDirective()) break;
      else this.punctuation(code);
    }
    return { tokens, end: this.position };
  }

  private atDirective(): boolean {
    return this.stopsAtDirective && startsDirective(this.text, this.position, this.traits);
  }

  private word(from: number): void {
    const { text, traits, position } = this;
    const end = endOfWord(text, from, traits.unicodeNames);
    const word = text.slice(position, end);
    if (word === "b" && traits.quotedLiterals && text[end] === '"') {
      this.add(readString(text, end + 1, "bytes", traits));
      return;
    }
    this.push(traits.keywords.get(word) ?? "identifier", word, word, undefined);
  }

  private punctuation(code: number): void {
    const { text, position, traits } = this;
    const first = text[position];
    const second = text[position + 1];
    if (first === '"') this.add(readString(text, position + 1, "string", traits));
    else if (first === "'") this.add(readQuoted(text, position, traits));
    else if (first === "/" && second === "*") this.blockComment();
    else if (first === "/" && second === "/") {
      this.skipTo(traits.continuesLines === "comments" ? endOfJoinedLines(text, position) : endOfLine(text, position));
    } else if (this.templateBraces.length > 0 && this.closesTemplateValue(first)) this.template(true);
    else {
      const operator = code < 128 ? this.operator(code) : undefined;
      if (operator) this.push(operator.kind, operator.text, operator.text, undefined);
      else this.rarity(first, second);
    }
  }

  private operator(code: number): Operator | undefined {
    const { text, position } = this;
    for (const operator of this.lexicon.operators[code]) {
      if (operator.text.length === 1) return operator;
      if (!text.startsWith(operator.text, position)) continue;
      const after = text.slice(position + 2, position + 4);
      // `(::f())` calls a parent, while `(:::f():)` and `(::)` are closures.
      if (operator.text === "(:" && after[0] === ":" && after !== "::" && after !== ":)") continue;
      if (operator.text === "?." && !/^[A-Za-z_[]/.test(after)) continue;
      return operator;
    }
    return undefined;
  }

  private rarity(first: string, second: string | undefined): void {
    const { text, position, traits } = this;
    if (first === "#" && second === "'" && traits.quotedLiterals) this.add(readClosure(text, position + 2));
    else if (first === "$" && traits.positionalParameters) this.positionalParameter();
    else if (first === "$") this.word(position + 1);
    else if (first === "@" && traits.multilineText) this.textBlock();
    else if (first === "`" && traits.multilineText) this.template(false);
    else if (first === "\\" && second === "\n" && traits.continuesLines === "code") this.skipTo(position + 2);
    else if (traits.unicodeNames && endOfWord(text, position, true) > position) this.word(position);
    else if (traits.unicodeNames && (first === "\x1a" || /[^\S\u00a0]/.test(first))) this.skipTo(position + 1);
    else this.illegalCharacter();
  }

  private blockComment(): void {
    const close = this.text.indexOf("*/", this.position + 2);
    if (close >= 0) this.skipTo(close + 2);
    else {
      const problem = error("unterminated-comment", "This comment is never closed");
      this.add({ kind: "illegal", value: "", end: this.text.length, problem });
    }
  }

  private positionalParameter(): void {
    const { text, position } = this;
    let end = position + 1;
    while (isDigit(text.charCodeAt(end))) end++;
    this.add({ kind: end > position + 1 ? "parameter" : "$", value: Number(text.slice(position + 1, end)), end });
  }

  private closesTemplateValue(character: string): boolean {
    const innermost = this.templateBraces.length - 1;
    if (character === "{") this.templateBraces[innermost]++;
    if (character !== "}" || this.templateBraces[innermost]-- > 0) return false;
    this.templateBraces.pop();
    return true;
  }

  private template(continues: boolean): void {
    const lexeme = readTemplateText(this.text, this.position + 1, continues, this.traits);
    if (lexeme.kind === "template-head" || lexeme.kind === "template-middle") this.templateBraces.push(0);
    this.add(lexeme);
  }

  private textBlock(): void {
    const { lines, isArray, end, problem } = readTextBlock(this.text, this.position, this.traits);
    const value = lines.map((line) => `${line}\n`).join("");
    this.add({ kind: isArray ? "lines" : "string", value, end, problem });
  }

  private illegalCharacter(): void {
    const character = characterAt(this.text, this.position);
    const problem = character === "\ufffd" ? UNDECODED : describeIllegal(character, this.traits);
    let end = this.position + character.length;
    // A word in another script is one mistake, not one for each letter.
    while (character > "\x7f" && this.text.charCodeAt(end) > 0x7f) end++;
    this.add({ kind: "illegal", value: character, end, problem });
  }

  private skipTo(end: number): void {
    this.position = end;
    this.gap++;
  }

  private add({ kind, value, end, problem }: Lexeme): void {
    this.push(kind, this.text.slice(this.position, end), value, problem);
  }

  private push(kind: string, text: string, value: TokenValue, problem: Problem | undefined): void {
    this.tokens.push({ kind, text, value, offset: this.position, gap: this.gap, problem });
    this.position += text.length;
    this.gap = 0;
  }
}

function describeIllegal(character: string, traits: SyntaxTraits): Problem {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? number : `"${character}"`;
  return error("illegal-character", `The character ${shown} has no meaning here`, helpForIllegal(character, traits));
}

function helpForIllegal(character: string, traits: SyntaxTraits): string | undefined {
  if (/[\u2018\u2019\u201c\u201d]/.test(character)) return "An editor may have curled a plain quote.";
  if (character === "\u00a0") return "It is a no-break space. Replace it with a plain one.";
  if (character === "\\") return "A backslash joins lines only where nothing follows it, not even a space.";
  if (character !== "#") return undefined;
  if (traits.indentedDirectives) return "A directive must be the first thing on its line.";
  return "A directive must start in the first column, and macros have no # or ## in this dialect.";
}
