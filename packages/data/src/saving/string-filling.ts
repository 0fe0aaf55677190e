// Every writer uses these buffers: V8 writes to a constant one twice as fast. No LPC runs while they are in use.
import { codePointAt } from "@lpcc/text/layout";
import { Code, firstMarked, markSpecial } from "./save-scanner.ts";

export const OUTLINE_SIZE = 16_384;
export const MOST_STRING_UNITS = 16_384;
const MOST_BYTES_PER_UNIT = "\\u4e00".length;
/** Bytes are copied four at a time, which may go past the end of what is wanted. */
const SLACK = 4;

/** A stretch of a save, in which each string is still empty. */
export const outline = new Uint8Array(OUTLINE_SIZE + SLACK);
/** For each string, its offset in the outline and then its length. Each has two quotes there, unless it is alone. */
export const stringPlaces = new Int32Array(OUTLINE_SIZE + 2);
const stringBytes = new Uint8Array(3 * MOST_STRING_UNITS + SLACK);
const output = new Uint8Array(OUTLINE_SIZE + MOST_BYTES_PER_UNIT * MOST_STRING_UNITS + SLACK);

export const outlineWords = new DataView(outline.buffer);
const stringWords = new DataView(stringBytes.buffer);
const outputWords = new DataView(output.buffer);
const encoder = new TextEncoder();

/** How a driver writes the characters of a string. */
export interface Spelling {
  /** For each ASCII code, 0 if it stands for itself, or else the one or two codes that stand for it. */
  readonly escapes: Uint16Array;
  readonly beyondAscii: "utf-8" | "escaped";
}

/** Only the backslash, the quote and the control codes up to CR may have an escape. */
export function escapeTable(escapes: Iterable<readonly [character: string, written: string]>): Uint16Array {
  const table = new Uint16Array(0x80);
  for (const [character, written] of escapes) {
    table[character.charCodeAt(0)] = written.charCodeAt(0) | (written.charCodeAt(1) << 8);
  }
  return table;
}

/** The first `size` bytes of the outline, with the pieces of `strings` in their places. */
export function fillIn(size: number, strings: string, placeCount: number, spelling: Spelling): Uint8Array {
  encoder.encodeInto(strings, stringBytes);
  let end = 0;
  let copied = 0;
  // The same place in `strings` and in their bytes.
  let unit = 0;
  let byte = 0;
  for (let index = 0; index < placeCount; index += 2) {
    end = putOutline(copied, stringPlaces[index], end);
    copied = stringPlaces[index];
    for (const stop = unit + stringPlaces[index + 1]; unit < stop; ) {
      const word = stringWords.getInt32(byte, true);
      outputWords.setInt32(end, word, true);
      const marks = markSpecial(word);
      const plain = Math.min(marks === 0 ? 4 : firstMarked(marks), stop - unit);
      if (plain > 0) {
        unit += plain;
        byte += plain;
        end += plain;
        continue;
      }
      const first = word & 0xff;
      const length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
      if (length === 1) end = putCode(first, spelling, end);
      else end = spelling.beyondAscii === "utf-8" ? end + length : putEscape(codePointAt(strings, unit), end);
      unit += length === 4 ? 2 : 1;
      byte += length;
    }
  }
  return output.subarray(0, putOutline(copied, size, end));
}

// Each of these adds to the output at the offset `at`, and gives where that then ends.

function putOutline(start: number, stop: number, at: number): number {
  for (let index = start; index < stop; index += 4) {
    outputWords.setInt32(at + index - start, outlineWords.getInt32(index, true), true);
  }
  return at + stop - start;
}

function putCode(code: number, { escapes }: Spelling, at: number): number {
  const escaped = escapes[code] || code;
  outputWords.setUint16(at, escaped, true);
  return at + (escaped > 0xff ? 2 : 1);
}

/** `\u4e00` or `\U0001f600`. */
function putEscape(code: number, at: number): number {
  let end = at;
  output[end++] = Code.backslash;
  output[end++] = code > 0xffff ? Code.upperU : Code.lowerU;
  for (let shift = code > 0xffff ? 28 : 12; shift >= 0; shift -= 4) {
    output[end++] = "0123456789abcdef".charCodeAt((code >> shift) & 0xf);
  }
  return end;
}
