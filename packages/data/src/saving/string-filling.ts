// Every writer uses these buffers: V8 writes to a constant one twice as fast. No LPC runs while they are in use.
import { unitAt, unitCount } from "@lpcc/runtime";
import { Code, firstMarked, markSpecial } from "./save-scanner.ts";

export const OUTLINE_SIZE = 16_384;
export const MOST_STRING_UNITS = 16_384;
const MOST_BYTES_PER_UNIT = "\\u4e00".length;
/** Bytes are copied four at a time, which may go past the end of what is wanted. */
const SLACK = 4;

/** A stretch of a save, in which each string is still empty. */
export const outline = new Uint8Array(OUTLINE_SIZE + SLACK);
/** For each string, its offset in the outline and then its length. Each but the first has two quotes there. */
export const stringPlaces = new Int32Array(OUTLINE_SIZE + 2);
const stringBytes = new Uint8Array(MOST_STRING_UNITS + SLACK);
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
  const { read, written } = encoder.encodeInto(strings, stringBytes);
  const isAscii = read === unitCount(strings) && written === read;
  let end = 0;
  let copied = 0;
  let start = 0;
  for (let index = 0; index < placeCount; index += 2) {
    const place = stringPlaces[index];
    const stop = start + stringPlaces[index + 1];
    end = putOutline(copied, place, end);
    end = isAscii ? putAscii(start, stop, spelling, end) : putUnits(strings, start, stop, spelling, end);
    copied = place;
    start = stop;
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

function putAscii(start: number, stop: number, spelling: Spelling, at: number): number {
  let end = at;
  let index = start;
  while (index < stop) {
    const word = stringWords.getInt32(index, true);
    outputWords.setInt32(end, word, true);
    const marks = markSpecial(word);
    const plain = marks === 0 ? 4 : firstMarked(marks);
    index += plain;
    end += plain;
    if (marks !== 0 && index < stop) end = putCode(stringBytes[index++], spelling, end);
  }
  return end - (index - stop);
}

function putUnits(strings: string, start: number, stop: number, spelling: Spelling, at: number): number {
  let end = at;
  for (let index = start; index < stop; index++) {
    let code = unitAt(strings, index);
    if (code < 0x80) {
      end = putCode(code, spelling, end);
      continue;
    }
    if ((code & 0xfc00) === 0xd800 && index + 1 < stop) code = strings.codePointAt(index) ?? code;
    if (code > 0xffff) index++;
    end = spelling.beyondAscii === "utf-8" ? putUtf8(code, end) : putEscape(code, end);
  }
  return end;
}

function putCode(code: number, { escapes }: Spelling, at: number): number {
  const escaped = escapes[code] || code;
  outputWords.setUint16(at, escaped, true);
  return at + (escaped > 0xff ? 2 : 1);
}

/** Half a pair becomes the replacement character. */
function putUtf8(given: number, at: number): number {
  const code = given >= 0xd800 && given <= 0xdfff ? 0xfffd : given;
  let end = at;
  if (code > 0xffff) {
    output[end++] = 0xf0 | (code >> 18);
    output[end++] = 0x80 | ((code >> 12) & 0x3f);
  } else if (code >= 0x800) output[end++] = 0xe0 | (code >> 12);
  output[end++] = (code >= 0x800 ? 0x80 : 0xc0) | ((code >> 6) & 0x3f);
  output[end++] = 0x80 | (code & 0x3f);
  return end;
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
