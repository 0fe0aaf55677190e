import { parseDecimalInt } from "../data/numbers.ts";
import type { Int } from "../values/value.ts";

/** The ASCII codes that both save formats are built from. */
export const Code = {
  newline: 0x0a,
  carriageReturn: 0x0d,
  space: 0x20,
  quote: 0x22,
  hash: 0x23,
  ampersand: 0x26,
  openParenthesis: 0x28,
  closeParenthesis: 0x29,
  star: 0x2a,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  semicolon: 0x3b,
  less: 0x3c,
  equals: 0x3d,
  greater: 0x3e,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  lowerB: 0x62,
  lowerE: 0x65,
  lowerX: 0x78,
  openBrace: 0x7b,
  closeBrace: 0x7d,
  /** What the scanner sees past the end. */
  end: 0,
} as const;

/** Thrown inside a reader. Its caller knows the file, the line and the variable, and words the error. */
export class MalformedSave {
  constructor(readonly part: string) {}
}

const { charCodeAt, slice } = String.prototype;

export function isDigit(code: number): boolean {
  return code >= Code.zero && code <= Code.nine;
}

/** A position in the text of a save, with the steps that both formats take. */
export class SaveScanner {
  position = 0;
  protected readonly size: number;

  constructor(protected readonly source: string) {
    this.size = source.length;
  }

  get atEnd(): boolean {
    return this.position >= this.size;
  }

  /** The line that the position is in, from 1. */
  lineAt(position: number): number {
    return this.source.slice(0, position).split("\n").length;
  }

  peek(ahead = 0): number {
    const position = this.position + ahead;
    return position < this.size ? charCodeAt.call(this.source, position) : Code.end;
  }

  accept(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  expect(code: number, part: string): void {
    if (!this.accept(code)) throw new MalformedSave(part);
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  /** At an opening quote: the string, if it is closed and all plain ASCII. */
  protected tryPlainString(): string | undefined {
    const { source, size } = this;
    const start = this.position + 1;
    for (let end = start; end < size; end++) {
      const code = charCodeAt.call(source, end);
      if (code === Code.quote) {
        this.position = end + 1;
        return slice.call(source, start, end);
      }
      if (code === Code.backslash || code <= Code.carriageReturn || code >= 0x80) break;
    }
    return undefined;
  }

  /** At an opening quote: all up to the closing one, with its escapes still in it. */
  protected readQuoted(part: string): string {
    const start = ++this.position;
    for (let code = this.peek(); code !== Code.quote; code = this.peek()) {
      if (this.atEnd) throw new MalformedSave(part);
      this.position += code === Code.backslash ? 2 : 1;
    }
    return slice.call(this.source, start, this.position++);
  }

  protected readInt(part: string): Int {
    const start = this.position;
    const isNegative = this.accept(Code.minus);
    if (!isDigit(this.peek())) throw new MalformedSave(part);
    let value = 0;
    for (let code = this.peek(); isDigit(code); code = this.peek()) {
      value = value * 10 + (code - Code.zero);
      this.position++;
    }
    if (value > Number.MAX_SAFE_INTEGER) return parseDecimalInt(this.source.slice(start, this.position));
    return isNegative ? 0 - value : value;
  }
}
