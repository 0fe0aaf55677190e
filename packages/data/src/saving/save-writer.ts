import { concatBytes, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import type { Int, World } from "@lpcc/runtime";
import { fail, unitAt, unitCount } from "@lpcc/runtime";
import { Code } from "./save-scanner.ts";
import { ENTRY_SIZE, MOST_KEY_BYTES } from "./spelled-keys.ts";
import {
  fillIn,
  MOST_STRING_UNITS,
  OUTLINE_SIZE,
  outline,
  outlineWords,
  type Spelling,
  stringPlaces,
} from "./string-filling.ts";

const LARGEST_SAVE = 2 ** 28;
const BYTES_PER_TICK = 16;

/**
 * The UTF-8 text of a save. Filling bytes is much faster than joining hundreds of small strings. But V8 reads a string
 * slowly unit by unit, so a save's strings are left out at first, and `fillIn` turns many into bytes at once.
 */
export class SaveWriter {
  private end = 0;
  /** The strings that are missing from the outline, joined. */
  private strings = "";
  private placeCount = 0;
  private spilled: Uint8Array[] = [];
  private spilledLength = 0;

  constructor(
    protected readonly world: World,
    private readonly stringSpelling: Spelling,
  ) {}

  /** It changes with anything that is written. */
  get length(): number {
    return this.spilledLength + this.end;
  }

  byte(code: number): void {
    const start = this.reserve(1);
    outline[start] = code;
    this.end = start + 1;
  }

  pair(first: number, second: number): void {
    const start = this.reserve(2);
    outline[start] = first;
    outline[start + 1] = second;
    this.end = start + 2;
  }

  text(text: string): void {
    if (text.length <= 64 && this.tryAscii(text)) return;
    const bytes = encodeUtf8(text);
    if (bytes.length > OUTLINE_SIZE) {
      this.spill();
      this.keep(bytes);
    } else {
      outline.set(bytes, this.reserve(bytes.length));
      this.end += bytes.length;
    }
  }

  protected string(text: string): void {
    const size = unitCount(text);
    // Half a pair at its end would become one character with a half that starts the next string.
    const mayJoinNext = size > 0 && (unitAt(text, size - 1) & 0xfc00) === 0xd800;
    if (unitCount(this.strings) + size > MOST_STRING_UNITS || mayJoinNext) {
      this.stringApart(text);
      return;
    }
    this.pair(Code.quote, Code.quote);
    this.leaveOut(text, size, this.end - 1);
  }

  /** Writes the key in a slot, if `spelledKeysOf` has given its bytes. */
  protected tryKey(spelled: readonly number[], slot: number): boolean {
    const entry = ENTRY_SIZE * slot;
    if (entry >= spelled.length || spelled[entry] === 0) return false;
    const start = this.reserve(MOST_KEY_BYTES);
    outlineWords.setInt32(start, spelled[entry + 1], true);
    outlineWords.setInt32(start + 4, spelled[entry + 2], true);
    outlineWords.setInt32(start + 8, spelled[entry + 3], true);
    outlineWords.setInt32(start + 12, spelled[entry + 4], true);
    this.end = start + spelled[entry];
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
    this.strings = "";
    this.spilledLength = this.end = this.placeCount = 0;
  }

  private finish(): Uint8Array {
    const last = this.take();
    this.world.charge(last.length / BYTES_PER_TICK);
    return this.spilled.length === 0 ? last : concatBytes([...this.spilled, last]);
  }

  private leaveOut(text: string, size: number, place: number): void {
    stringPlaces[this.placeCount++] = place;
    stringPlaces[this.placeCount++] = size;
    this.strings += text;
  }

  /** Writes a string apart from the others, in pieces that leave each pair of surrogates whole. */
  private stringApart(text: string): void {
    this.byte(Code.quote);
    this.spill();
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = Math.min(start + MOST_STRING_UNITS, text.length);
      if (end < text.length && (unitAt(text, end) & 0xfc00) === 0xdc00) end--;
      this.leaveOut(text.slice(start, end), end - start, 0);
      this.spill();
    }
    this.byte(Code.quote);
  }

  private digits(value: number): void {
    let end = this.reserve(10) + digitCount(value);
    this.end = end;
    let rest = value;
    do {
      const tens = (rest / 10) | 0;
      outline[--end] = Code.zero + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  private tryAscii(text: string): boolean {
    const start = this.reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = unitAt(text, index);
      if (code >= 0x80) return false;
      outline[start + index] = code;
    }
    this.end = start + text.length;
    return true;
  }

  /** Where the next `count` bytes go. */
  private reserve(count: number): number {
    if (this.end > OUTLINE_SIZE - count) this.spill();
    return this.end;
  }

  private spill(): void {
    this.keep(this.take().slice());
  }

  /** What has been written since the last spill, in a buffer that the next one overwrites. */
  private take(): Uint8Array {
    const bytes = fillIn(this.end, this.strings, this.placeCount, this.stringSpelling);
    this.strings = "";
    this.end = this.placeCount = 0;
    return bytes;
  }

  /** A value that shares its parts can unfold to any size, so growth is where the limits are checked. */
  private keep(bytes: Uint8Array): void {
    this.spilledLength += bytes.length;
    if (this.spilledLength > LARGEST_SAVE) fail(`A save cannot be larger than ${LARGEST_SAVE} bytes.`);
    this.world.charge(bytes.length / BYTES_PER_TICK);
    this.spilled.push(bytes);
  }
}

function digitCount(value: number): number {
  if (value < 100) return value < 10 ? 1 : 2;
  if (value < 10_000) return value < 1000 ? 3 : 4;
  return 4 + digitCount((value / 10_000) | 0);
}
