import { type Int, type Mapping, unitAt, type Value } from "@lpcc/runtime";
import { parseDecimalInt } from "../numbers.ts";
import { LONGEST_SHORT_STRING, shortString } from "./short-strings.ts";
import { ENTRY_SIZE, spelledKeysOf } from "./spelled-keys.ts";

/** The ASCII codes that both save formats are built from. */
export enum Code {
  newline = 0x0a,
  carriageReturn = 0x0d,
  quote = 0x22,
  hash = 0x23,
  ampersand = 0x26,
  openParenthesis = 0x28,
  closeParenthesis = 0x29,
  star = 0x2a,
  comma = 0x2c,
  minus = 0x2d,
  dot = 0x2e,
  slash = 0x2f,
  zero = 0x30,
  nine = 0x39,
  colon = 0x3a,
  semicolon = 0x3b,
  less = 0x3c,
  greater = 0x3e,
  upperU = 0x55,
  openBracket = 0x5b,
  backslash = 0x5c,
  closeBracket = 0x5d,
  lowerA = 0x61,
  lowerB = 0x62,
  lowerE = 0x65,
  lowerF = 0x66,
  lowerU = 0x75,
  lowerX = 0x78,
  openBrace = 0x7b,
  closeBrace = 0x7d,
  /** What the scanner sees past the end. */
  end = 0,
}

/** Thrown inside a reader. Its caller knows the file, the line and the variable, and words the error. */
export class MalformedSave {
  constructor(readonly part: string) {}
}

export function isDigit(code: number): boolean {
  return code >= Code.zero && code <= Code.nine;
}

const encoder = new TextEncoder();
const FIRST_CAPACITY = 16_384;

/** The same bytes, to be read one by one and four at a time. */
interface Scratch {
  readonly codes: Uint8Array;
  readonly words: DataView;
}

/** It carries nothing from one scanner to the next. */
let spare: Scratch | undefined;

function scratchFor(size: number): Scratch {
  // A word may be read from anywhere in the text.
  const capacity = size + LONGEST_SHORT_STRING + 1;
  if (spare && spare.codes.length >= capacity) return spare;
  const codes = new Uint8Array(Math.max(capacity, FIRST_CAPACITY));
  return { codes, words: new DataView(codes.buffer) };
}

/** One byte for each UTF-16 unit, of 0x80 or more for any that is not ASCII, then `Code.end`. */
function fillCodes(codes: Uint8Array, source: string, size: number): void {
  const { read, written } = encoder.encodeInto(source, codes);
  if (read !== size || written !== size) {
    for (let index = 0; index < size; index++) codes[index] = Math.min(unitAt(source, index), 0x80);
  }
  codes[size] = Code.end;
}

/** Sets the top bit of the first byte that is a quote, a backslash, a control code up to CR, or not ASCII. */
export function markSpecial(word: number): number {
  const controls = (word - 0x0e0e0e0e) | 0;
  const quotes = ((word ^ 0x22222222) - 0x01010101) | 0;
  const backslashes = ((word ^ 0x5c5c5c5c) - 0x01010101) | 0;
  return (word | controls | quotes | backslashes) & 0x80808080;
}

/** Which of a word's bytes is the first that `markSpecial` has marked. */
export function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & ((0 - marks) | 0))) >> 3;
}

/** A position in the text of a save, with the steps that both formats take. */
export class SaveScanner {
  position = 0;
  /** The elements of the arrays that are being read. An array that grew by itself would keep room for 17. */
  private readonly pending: Value[] = [null];
  protected pendingCount = 0;
  private readonly size: number;
  /** Reading bytes is three times as fast as reading a string. */
  private readonly codes: Uint8Array;
  private readonly words: DataView;

  constructor(protected readonly source: string) {
    this.size = source.length;
    ({ codes: this.codes, words: this.words } = scratchFor(this.size));
    spare = undefined;
    fillCodes(this.codes, source, this.size);
  }

  /** Ends the scanner's use. */
  release(): void {
    if (this.codes.length <= 64 * FIRST_CAPACITY) spare = { codes: this.codes, words: this.words };
  }

  get atEnd(): boolean {
    return this.position >= this.size;
  }

  /** The line that the position is in, from 1. */
  lineAt(position: number): number {
    return this.source.slice(0, position).split("\n").length;
  }

  peek(): number {
    return this.codes[this.position];
  }

  protected addPending(element: Value): void {
    this.pending[this.pendingCount++] = element;
  }

  protected takePending(start: number): Value[] {
    const { pending, pendingCount: end } = this;
    this.pendingCount = start;
    // A literal is several times as fast as a slice.
    switch (end - start) {
      case 0:
        return [];
      case 1:
        return [pending[start]];
      case 2:
        return [pending[start], pending[start + 1]];
      case 3:
        return [pending[start], pending[start + 1], pending[start + 2]];
      default:
        return pending.slice(start, end);
    }
  }

  /** Takes one code, unless the text is at its end. */
  protected next(): number {
    const code = this.peek();
    if (code !== Code.end) this.position++;
    return code;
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

  /** Takes the key that follows a new mapping's last in its table, if that is here. Saves repeat their keys in order. */
  protected tryExpectedKey({ table, slotCount }: Mapping): Value | undefined {
    const spelled = spelledKeysOf(table);
    let entry = ENTRY_SIZE * slotCount;
    if (entry >= spelled.length || spelled[entry] === 0) return undefined;
    const { words } = this;
    const end = this.position + spelled[entry];
    let at = this.position;
    for (; end - at > 4; at += 4) if (words.getInt32(at, true) !== spelled[++entry]) return undefined;
    if ((words.getInt32(at, true) ^ spelled[entry + 1]) << (32 - 8 * (end - at)) !== 0) return undefined;
    this.position = end;
    return table.keys[slotCount];
  }

  /** At an opening quote: the string, if it is closed and all plain ASCII. */
  protected tryPlainString(): string | undefined {
    const { source, words } = this;
    const start = this.position + 1;
    let end = start;
    let marks = markSpecial(words.getInt32(end, true));
    for (; marks === 0; marks = markSpecial(words.getInt32(end, true))) end += 4;
    end += firstMarked(marks);
    if (this.codes[end] !== Code.quote) return undefined;
    this.position = end + 1;
    if (end - start <= LONGEST_SHORT_STRING) return shortString(source, words, start, end - start);
    return String.prototype.slice.call(source, start, end);
  }

  /** At an opening quote. A carriage return is a newline; after a backslash, `readEscape` takes what follows. */
  protected readString(part: string): string {
    let text = "";
    let start = ++this.position;
    for (;;) {
      if (this.atEnd) throw new MalformedSave(part);
      const code = this.codes[this.position++];
      if (code !== Code.quote && code !== Code.backslash && code !== Code.carriageReturn) continue;
      text += String.prototype.slice.call(this.source, start, this.position - 1);
      if (code === Code.quote) return text;
      if (this.atEnd) throw new MalformedSave(part);
      text += code === Code.backslash ? this.readEscape() : "\n";
      start = this.position;
    }
  }

  protected readEscape(): string {
    return this.source[this.position++];
  }

  protected readInt(part: string): Int {
    const start = this.position;
    const isNegative = this.accept(Code.minus);
    const { codes, position: firstDigit } = this;
    let end = firstDigit;
    let value = 0;
    for (let code = codes[end]; code >= Code.zero && code <= Code.nine; code = codes[++end]) {
      value = value * 10 + (code - Code.zero);
    }
    if (end === firstDigit) throw new MalformedSave(part);
    this.position = end;
    if (value > Number.MAX_SAFE_INTEGER) return parseDecimalInt(this.source.slice(start, this.position));
    return isNegative ? 0 - value : value;
  }
}
