import { concatBytes, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import type { Int, World } from "@lpcc/runtime";
import { fail, unitAt, unitCount } from "@lpcc/runtime";
import { Code } from "./save-scanner.ts";

const LARGEST_SAVE = 2 ** 28;
const CHUNK_SIZE = 65_536;
/** Longer strings are escaped by a pattern, which is then as fast. */
const LONGEST_QUOTED_BY_LOOP = 1000;
const MOST_BYTES_PER_UNIT = "\\u4e00".length;
const BYTES_PER_TICK = 16;

/** For the backslash, the quote and the control codes, 0 if a string holds it as it is, or else the one or two codes that stand for it. */
export type EscapeTable = Uint16Array;

export function escapeTable(escapes: Iterable<readonly [character: string, written: string]>): EscapeTable {
  const table = new Uint16Array(0x80);
  for (const [character, written] of escapes) {
    table[character.charCodeAt(0)] = written.charCodeAt(0) | (written.charCodeAt(1) << 8);
  }
  return table;
}

const NEVER_ESCAPED = Uint8Array.from({ length: 0x80 }, (_, code) =>
  Number(code >= 0x20 && code !== Code.quote && code !== Code.backslash),
);

/** Every writer fills this one buffer: V8 writes to a constant one twice as fast. No LPC runs while it is in use. */
const chunk = new Uint8Array(CHUNK_SIZE);

/** The UTF-8 text of a save. Filling bytes is much faster than joining hundreds of small strings. */
export class SaveWriter {
  private end = 0;
  private spilled: Uint8Array[] = [];
  private spilledLength = 0;

  constructor(
    protected readonly world: World,
    private readonly beyondAscii: "utf-8" | "escaped",
  ) {}

  get length(): number {
    return this.spilledLength + this.end;
  }

  byte(code: number): void {
    const start = this.reserve(1);
    chunk[start] = code;
    this.end = start + 1;
  }

  pair(first: number, second: number): void {
    const start = this.reserve(2);
    chunk[start] = first;
    chunk[start + 1] = second;
    this.end = start + 2;
  }

  text(text: string): void {
    if (text.length <= 64 && this.tryAscii(text)) return;
    const bytes = encodeUtf8(text);
    if (bytes.length > CHUNK_SIZE) {
      this.spill();
      this.keep(bytes);
    } else {
      chunk.set(bytes, this.reserve(bytes.length));
      this.end += bytes.length;
    }
  }

  /** Writes the text between quotes, unless it is long or has a character of two units. */
  tryQuoted(text: string, escapes: EscapeTable): boolean {
    const size = unitCount(text);
    if (size > LONGEST_QUOTED_BY_LOOP) return false;
    let end = this.reserve(MOST_BYTES_PER_UNIT * size + 2);
    chunk[end++] = Code.quote;
    for (let index = 0; index < size; index++) {
      const code = unitAt(text, index);
      if (code >= 0x80) {
        if (code >= 0xd800 && code <= 0xdfff) return false;
        end = this.beyondAscii === "utf-8" ? putUtf8(code, end) : putEscape(code, end);
        continue;
      }
      chunk[end++] = code;
      if (NEVER_ESCAPED[code] === 1) continue;
      const escaped = escapes[code] || code;
      chunk[end - 1] = escaped;
      if (escaped > 0xff) chunk[end++] = escaped >> 8;
    }
    chunk[end] = Code.quote;
    this.end = end + 1;
    return true;
  }

  int(value: Int): void {
    if (typeof value === "number" && value >= 0 && value <= 0x7fffffff) this.digits(value | 0);
    else this.text(`${value}`);
  }

  /** Ends the writer's use. */
  toText(): string {
    return decodeUtf8(this.finish());
  }

  /** Ends the writer's use. */
  toBytes(): Uint8Array {
    return this.finish().slice();
  }

  protected startAgain(): void {
    this.spilled = [];
    this.spilledLength = this.end = 0;
  }

  private finish(): Uint8Array {
    this.world.charge(this.end / BYTES_PER_TICK);
    const last = chunk.subarray(0, this.end);
    return this.spilled.length === 0 ? last : concatBytes([...this.spilled, last]);
  }

  private digits(value: number): void {
    let end = this.reserve(10) + digitCount(value);
    this.end = end;
    let rest = value;
    do {
      const tens = (rest / 10) | 0;
      chunk[--end] = Code.zero + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  private tryAscii(text: string): boolean {
    const start = this.reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = unitAt(text, index);
      if (code >= 0x80) return false;
      chunk[start + index] = code;
    }
    this.end = start + text.length;
    return true;
  }

  /** Where the next `count` bytes go. */
  private reserve(count: number): number {
    if (this.end > CHUNK_SIZE - count) this.spill();
    return this.end;
  }

  private spill(): void {
    this.keep(chunk.slice(0, this.end));
    this.end = 0;
  }

  /** A value that shares its parts can unfold to any size, so growth is where the limits are checked. */
  private keep(bytes: Uint8Array): void {
    this.spilledLength += bytes.length;
    if (this.spilledLength > LARGEST_SAVE) fail(`A save cannot be larger than ${LARGEST_SAVE} bytes.`);
    this.world.charge(bytes.length / BYTES_PER_TICK);
    this.spilled.push(bytes);
  }
}

/** Puts a character of one unit into the chunk at `start`, and gives where it ends. */
function putUtf8(code: number, start: number): number {
  let end = start;
  if (code >= 0x800) chunk[end++] = 0xe0 | (code >> 12);
  chunk[end++] = (code >= 0x800 ? 0x80 : 0xc0) | ((code >> 6) & 0x3f);
  chunk[end++] = 0x80 | (code & 0x3f);
  return end;
}

/** The same, as `\u4e00`. */
function putEscape(code: number, start: number): number {
  let end = start;
  chunk[end++] = Code.backslash;
  chunk[end++] = Code.lowerU;
  for (let shift = 12; shift >= 0; shift -= 4) chunk[end++] = "0123456789abcdef".charCodeAt((code >> shift) & 0xf);
  return end;
}

function digitCount(value: number): number {
  if (value < 100) return value < 10 ? 1 : 2;
  if (value < 10_000) return value < 1000 ? 3 : 4;
  return 4 + digitCount((value / 10_000) | 0);
}
