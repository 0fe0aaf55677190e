import { unitAt, unitCount } from "@lpcc/runtime";
import { eastAsianWidth } from "get-east-asian-width";

const firstCombiningMark = 0x300;
const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u;
const cluster =
  /\r\n|\p{Cc}|(?:\p{RI}\p{RI}|[\u1100-\u115f]+[\u1160-\u11a7]*[\u11a8-\u11ff]*|.)(?:\u200d\p{ExtPict}|[\p{M}\p{EMod}\p{Grapheme_Extend}\u0e33\u0eb3\u200d])*/suy;
/** What `cluster` treats specially, and the halves of a pair. */
const mayJoin = /[\p{M}\p{Grapheme_Extend}\p{Surrogate}\u0e33\u0eb3\u1100-\u11ff\u200d]/u;

const WIDTH = 0b11;
const STANDS_ALONE = 0b100;
const KNOWN = 0b1000;
/** Filled as characters are met, since Unicode's tables are slow to ask. It reaches to the end of the emoji. */
const knownTraits = new Uint8Array(0x20000);

/** A pattern takes longer to start than a loop, and then runs four times as fast. */
const SHORTEST_SEARCHED = 12;
const NOT_PLAIN = /[^ -~]/;

/** Whether every character is printable ASCII, so that length, width and byte count agree. */
export function isPlain(text: string): boolean {
  const size = unitCount(text);
  if (size >= SHORTEST_SEARCHED) return !NOT_PLAIN.test(text);
  for (let index = 0; index < size; index++) {
    const code = unitAt(text, index);
    if (code < 0x20 || code > 0x7e) return false;
  }
  return true;
}

/** The commonest characters of one width. None of them joins its neighbour. */
interface RunKind {
  holds(unit: number): boolean;
  /** The same set, as a sticky pattern for any number of them. */
  readonly pattern: RegExp;
}

const narrow: RunKind = {
  holds: (unit) => unit >= 0x20 && (unit < 0x7f || (unit >= 0xa0 && unit < firstCombiningMark)),
  pattern: /[ -~\xa0-\u02ff]*/y,
};
const wide: RunKind = {
  holds: (unit) => unit >= 0x4e00 && (unit <= 0x9fff || (unit >= 0xff01 && unit <= 0xff60)),
  pattern: /[\u4e00-\u9fff\uff01-\uff60]*/y,
};

function runLength({ holds, pattern }: RunKind, text: string, start: number, limit: number): number {
  const last = Math.min(start + limit, unitCount(text));
  if (start >= last || !holds(unitAt(text, start))) return 0;
  let end = start + 1;
  if (last - start < SHORTEST_SEARCHED) {
    while (end < last && holds(unitAt(text, end))) end++;
  } else {
    pattern.lastIndex = start;
    pattern.test(String.prototype.slice.call(text, 0, last));
    end = pattern.lastIndex;
  }
  // A mark would belong to the character before it.
  return (startsAfresh(text, end) ? end : end - 1) - start;
}

/** How many whole graphemes of printable Latin text follow `start`, up to `limit`. Each is one unit and one column. */
export function narrowRunLength(text: string, start: number, limit: number): number {
  return runLength(narrow, text, start, limit);
}

/** The same for Chinese text, whose characters take two columns. */
export function wideRunLength(text: string, start: number, limit: number): number {
  return runLength(wide, text, start, limit);
}

function lookUpWidth(code: number): number {
  return zeroWidth.test(String.fromCodePoint(code)) ? 0 : eastAsianWidth(code);
}

/** The width of a UTF-16 unit or a code point, with `STANDS_ALONE` if it is a whole character that joins nothing by itself. */
function traitsOf(unit: number): number {
  if (unit < firstCombiningMark) return unit < 0x20 || (unit >= 0x7f && unit < 0xa0) ? 0 : STANDS_ALONE | 1;
  knownTraits[unit] ||= KNOWN | lookUpWidth(unit) | (mayJoin.test(String.fromCodePoint(unit)) ? 0 : STANDS_ALONE);
  return knownTraits[unit];
}

/** The terminal columns that one code point takes. */
export function codePointWidth(code: number): number {
  return code >= knownTraits.length ? lookUpWidth(code) : traitsOf(code) & WIDTH;
}

/** Whether the unit at `index`, if there is one, leaves the character before it alone. */
function startsAfresh(text: string, index: number): boolean {
  if (index >= unitCount(text)) return true;
  const unit = unitAt(text, index);
  return unit < firstCombiningMark || (traitsOf(unit) & STANDS_ALONE) !== 0;
}

/** Where the grapheme cluster that starts at `index` ends. */
export function clusterEnd(text: string, index: number): number {
  const isCarriageReturn = unitAt(text, index) === 0x0d;
  if (!isCarriageReturn && startsAfresh(text, index) && startsAfresh(text, index + 1)) return index + 1;
  if (codePointAt(text, index) > 0xffff && startsAfresh(text, index + 2)) return index + 2;
  cluster.lastIndex = index;
  return cluster.test(text) ? cluster.lastIndex : index + 1;
}

export function codePointAt(text: string, index: number): number {
  return String.prototype.codePointAt.call(text, index) ?? 0;
}

/** Where the code point that starts at `index` ends. */
export function codePointEnd(text: string, index: number): number {
  return codePointAt(text, index) > 0xffff ? index + 2 : index + 1;
}

/** The UTF-8 bytes that the text up to `end` takes. */
export function byteOffset(text: string, end: number): number {
  let bytes = end;
  for (let index = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) bytes += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}

/** The index of the first character at or after a UTF-8 byte offset. */
export function indexAtByte(text: string, offset: number): number {
  let index = 0;
  for (let bytes = 0; bytes < offset && index < text.length; index = codePointEnd(text, index)) {
    const code = codePointAt(text, index);
    bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return index;
}
