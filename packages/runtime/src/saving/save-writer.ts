import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { decodeUtf8, encodeUtf8 } from "../host/index.ts";
import type { Int } from "../values/value.ts";
import { Code } from "./save-scanner.ts";

const LARGEST_SAVE = 2 ** 28;
const FIRST_CAPACITY = 16_384;
const BYTES_PER_TICK = 16;

/** For the backslash and the codes up to the quote, 0 if a string holds it as it is, or else the one or two codes that stand for it. */
export type EscapeTable = Uint16Array;

export function escapeTable(escapes: Iterable<readonly [character: string, written: string]>): EscapeTable {
  const table = new Uint16Array(0x80);
  for (const [character, written] of escapes) {
    table[character.charCodeAt(0)] = written.charCodeAt(0) | (written.charCodeAt(1) << 8);
  }
  return table;
}

/** Scratch memory, which carries nothing from one save to the next. Allocating it takes longer than a small save. */
let spareBuffer: Uint8Array | undefined;

/** The UTF-8 text of a save. Filling bytes is much faster than joining hundreds of small strings. */
export class SaveWriter {
  length = 0;
  private bytes = spareBuffer ?? new Uint8Array(FIRST_CAPACITY);

  constructor(protected readonly world: World) {
    spareBuffer = undefined;
  }

  byte(code: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = code;
  }

  pair(first: number, second: number): void {
    const bytes = this.reserve(2);
    bytes[this.length++] = first;
    bytes[this.length++] = second;
  }

  text(text: string): void {
    const encoded = text.length > 64 ? encodeUtf8(text) : undefined;
    if (encoded === undefined && this.tryAscii(text)) return;
    const bytes = encoded ?? encodeUtf8(text);
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes the text between quotes, unless it is not all ASCII. */
  tryQuoted(text: string, escapes: EscapeTable): boolean {
    const size = `${text}`.length;
    const bytes = this.reserve(2 * size + 2);
    let end = this.length;
    bytes[end++] = Code.quote;
    for (let index = 0; index < size; index++) {
      const code = String.prototype.charCodeAt.call(text, index);
      if (code > Code.quote && code < 0x80 && code !== Code.backslash) {
        bytes[end++] = code;
        continue;
      }
      if (code >= 0x80) return false;
      const escaped = escapes[code] || code;
      bytes[end++] = escaped;
      if (escaped > 0xff) bytes[end++] = escaped >> 8;
    }
    bytes[end++] = Code.quote;
    this.length = end;
    return true;
  }

  int(value: Int): void {
    if (typeof value === "bigint" || value > 0x7fffffff || value < -0x7fffffff) {
      this.text(String(value));
      return;
    }
    const bytes = this.reserve(11);
    if (value < 0) bytes[this.length++] = Code.minus;
    let rest = Math.abs(value) | 0;
    let end = this.length + 1;
    for (let power = 10; power <= rest; power *= 10) end++;
    this.length = end;
    do {
      const tens = (rest / 10) | 0;
      bytes[--end] = Code.zero + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  /** Ends the writer's use. */
  toText(): string {
    return decodeUtf8(this.finish());
  }

  /** Ends the writer's use. */
  toBytes(): Uint8Array {
    return this.finish().slice();
  }

  private finish(): Uint8Array {
    this.world.charge(this.length / BYTES_PER_TICK);
    if (this.bytes.length <= 64 * FIRST_CAPACITY) spareBuffer = this.bytes;
    return this.bytes.subarray(0, this.length);
  }

  private tryAscii(text: string): boolean {
    const bytes = this.reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = String.prototype.charCodeAt.call(text, index);
      if (code >= 0x80) return false;
      bytes[this.length + index] = code;
    }
    this.length += text.length;
    return true;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  /** A value that shares its parts can unfold to any size, so growth is where the limits are checked. */
  private grow(count: number): void {
    if (this.length + count > LARGEST_SAVE) fail(`A save cannot be larger than ${LARGEST_SAVE} bytes.`);
    this.world.charge(this.length / BYTES_PER_TICK);
    const larger = new Uint8Array(Math.min(2 * (this.length + count), LARGEST_SAVE));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
