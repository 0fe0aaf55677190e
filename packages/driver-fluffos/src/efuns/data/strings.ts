import {
  BITS_PER_CHARACTER,
  capitalizeAscii,
  changeBit,
  chargeForLength,
  type Ends,
  findBit,
  isAscii,
  joinStrings,
  splitText,
  testBit,
  trimText,
} from "@lpcc/data";
import { encodeUtf8 } from "@lpcc/host";
import { Closure, fail, isInt, unitAt, unitCount, utf8Length, type Value, type World } from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Efun, Efuns, Uses } from "../types.ts";
import { binaryCallback } from "./callbacks.ts";

/** A change of case. Only ASCII letters have a case here. */
interface Casing {
  /** The letters that change are the 26 from this one on. */
  readonly firstLetter: number;
  /** Finds a character that `change` might wrongly change. */
  readonly unsafe: RegExp;
  change(text: string): string;
}

const LOWER: Casing = {
  firstLetter: 0x41,
  unsafe: /[^\0-\xbf\xdf-\xff]/,
  change: (text) => String.prototype.toLowerCase.call(text),
};
const UPPER: Casing = {
  firstLetter: 0x61,
  unsafe: /[^\0-\xb4\xc0-\xde]/,
  change: (text) => String.prototype.toUpperCase.call(text),
};
const WHITE_SPACE = "\t\n\v\f\r ";

function changeCase(world: World, text: string, { firstLetter, unsafe, change }: Casing): string {
  const size = unitCount(text);
  chargeForLength(world, size);
  if (!unsafe.test(text)) return change(text);
  let result = "";
  let copied = 0;
  for (let start = 0; start < size; start++) {
    const unit = unitAt(text, start);
    if (unit < firstLetter || unit >= firstLetter + 26) continue;
    let end = start + 1;
    while (end < size && unitAt(text, end) < 0x80) end++;
    result += String.prototype.slice.call(text, copied, start) + change(String.prototype.slice.call(text, start, end));
    start = copied = end;
    world.charge(1);
  }
  return result + String.prototype.slice.call(text, copied);
}

/** The driver's forward search minds the edges of characters unless it looks for up to three ASCII characters. */
function ignoresEdges(wanted: string): boolean {
  return wanted.length < 4 && isAscii(wanted);
}

function isEdge({ text: characters }: World, text: string, offset: number): boolean {
  return characters.isPlain(text) || characters.toOffset(text, characters.toIndex(text, offset)) === offset;
}

/** The offset of the nearest occurrence from `from` on that cuts no character, or -1. */
function findWhole(world: World, text: string, wanted: string, from: number, backwards = false): number {
  let offset = backwards ? text.lastIndexOf(wanted, from) : text.indexOf(wanted, from);
  while (offset >= 0 && !(isEdge(world, text, offset) && isEdge(world, text, offset + wanted.length))) {
    if (backwards && offset === 0) return -1;
    offset = backwards ? text.lastIndexOf(wanted, offset - 1) : text.indexOf(wanted, offset + 1);
  }
  return offset;
}

function splitAtWholeCharacters(world: World, text: string, separator: string): string[] {
  if (separator === "") return world.text.split(text);
  if (world.text.allPlain || ignoresEdges(separator) || world.text.isPlain(text))
    return splitText(text, separator, Number.POSITIVE_INFINITY);
  const parts: string[] = [];
  let start = 0;
  for (let end = findWhole(world, text, separator, 0); end >= 0; end = findWhole(world, text, separator, start)) {
    parts.push(text.slice(start, end));
    start = end + separator.length;
  }
  return [...parts, text.slice(start)];
}

/** `droppedAtStart` is how many empty parts go from the start. One goes from the end unless that is 0. */
function explode(world: World, text: string, separator: string, droppedAtStart: number): string[] {
  if (text === "") return [];
  const parts = splitAtWholeCharacters(world, text, separator);
  chargeForLength(world, unitCount(text) + parts.length);
  if (droppedAtStart > 0 && parts[0] === "") {
    const firstFilled = parts.findIndex((part) => part !== "");
    parts.splice(0, firstFilled < 0 ? parts.length : Math.min(firstFilled, droppedAtStart));
  }
  if (droppedAtStart > 0 && parts.at(-1) === "") parts.pop();
  // Too many parts are no error: the last ones are lost.
  if (parts.length > world.limits.arraySize) parts.length = world.limits.arraySize;
  return parts;
}

function fold(
  parts: Uses<"world" | "formatter">,
  items: readonly Value[],
  combine: Closure,
  initial: Value | undefined,
): Value {
  const call = binaryCallback(parts, "implode", combine, []);
  const operands = initial === undefined ? items : [initial, ...items];
  return operands.length === 0 ? 0 : operands.reduce((result, item) => call(result, item));
}

/** The first and last occurrence to replace, counted from 1. One number is the last; a last of 0 means all. */
function occurrencesOf(parts: Uses<"formatter">, bounds: Value[]): [first: number, last: number] {
  if (bounds.length > 2) fail("Too many args to replace_string.");
  const numbers = bounds.map((bound, index) =>
    isInt(bound) || bound === null ? Number(bound) : badArgument(parts, "replace_string", index + 4, bound, "int"),
  );
  return [numbers.length === 2 ? numbers[0] : 0, numbers.at(-1) || Number.POSITIVE_INFINITY];
}

/** A result that outgrows the size limit is the undefined zero. */
export function replaceString(
  parts: Uses<"world" | "formatter">,
  text: string,
  pattern: string,
  replacement: string,
  ...bounds: Value[]
): string | null {
  const { world } = parts;
  const [first, last] = bounds.length > 0 ? occurrencesOf(parts, bounds) : [0, Number.POSITIVE_INFINITY];
  if (pattern === "") return text;
  const longest = replacement.length > pattern.length ? world.limits.stringLength - 1 : Number.POSITIVE_INFINITY;
  let result = "";
  let start = 0;
  let count = 0;
  for (let end = text.indexOf(pattern); end >= 0 && count < last; end = text.indexOf(pattern, start)) {
    result += text.slice(start, end) + (++count >= first ? replacement : pattern);
    start = end + pattern.length;
    if (result.length + text.length - start > longest) return null;
  }
  chargeForLength(world, text.length + 8 * count);
  return count === 0 ? text : result + text.slice(start);
}

function checkedPosition(parts: Uses<"config">, efun: string, position: number): number {
  const most = parts.config.maxBitfieldBits;
  if (position > most) fail(`${efun}() bit requested: ${position} > maximum bits: ${most}`);
  return position < 0 ? fail(`Bad argument 2 (negative) to ${efun}().`) : position;
}

function trimming(ends: Ends): Efun<"trim", "world"> {
  return ({ world }, text, unwanted) => trimText(world, text, unwanted || WHITE_SPACE, ends);
}

export const stringEfuns = {
  capitalize: (_, text) => capitalizeAscii(text) ?? text,

  lower_case: ({ world }, text) => changeCase(world, text, LOWER),

  upper_case: ({ world }, text) => changeCase(world, text, UPPER),

  explode({ world, config }, text, separator) {
    if (config.reversibleExplodeString) return explode(world, text, separator, 0);
    return explode(world, text, separator, config.saneExplodeString ? 1 : Number.POSITIVE_INFINITY);
  },

  explode_reversible: ({ world }, text, separator) => explode(world, text, separator, 0),

  implode(parts, items, separator, initial) {
    if (separator instanceof Closure) return fold(parts, items, separator, initial);
    if (initial !== undefined) fail("Third argument to implode() is illegal with implode(array, string)");
    return joinStrings(parts.world, items, separator, false);
  },

  replace_string: replaceString,

  strsrch({ world }, text, given, fromEnd) {
    // The driver keeps only the low 32 bits of a character.
    const wanted = typeof given === "string" ? given : Number(BigInt.asIntN(32, BigInt(given)));
    if (typeof wanted === "number" && (wanted < 0 || wanted > 0x10ffff)) {
      return text === "" ? -1 : fail("Invalid codepoint to search.");
    }
    if (given === 0) return world.text.length(text);
    const needle = typeof wanted === "string" ? wanted : wanted === 0 ? "" : String.fromCodePoint(wanted);
    chargeForLength(world, text.length);
    const isQuick = fromEnd ? needle.length === 1 && isAscii(needle) : world.text.allPlain || ignoresEdges(needle);
    const nearest = fromEnd ? text.lastIndexOf(needle) : text.indexOf(needle);
    const offset = isQuick ? nearest : findWhole(world, text, needle, nearest, fromEnd !== 0);
    return offset >= 0 && isEdge(world, text, offset) ? world.text.toIndex(text, offset) : -1;
  },

  /** As in C, the result is the difference of the first bytes that differ. */
  strcmp({ world }, left, right) {
    let index = 0;
    while (index < left.length && left.charCodeAt(index) === right.charCodeAt(index)) index++;
    chargeForLength(world, index);
    const first = left.charCodeAt(index) || 0;
    const second = right.charCodeAt(index) || 0;
    if (first < 0x80 && second < 0x80) return first - second;
    const [leftBytes, rightBytes] = [encodeUtf8(`${left}\0`), encodeUtf8(`${right}\0`)];
    const differing = leftBytes.findIndex((byte, at) => byte !== rightBytes[at]);
    return leftBytes[differing] - rightBytes[differing];
  },

  repeat_string({ world }, text, count) {
    if (count <= 0 || text === "") return "";
    const repeated = text.repeat(Math.min(count, Math.floor(world.limits.stringLength / utf8Length(text))));
    chargeForLength(world, repeated.length);
    return repeated;
  },

  trim: trimming({ start: true, end: true }),
  ltrim: trimming({ start: true, end: false }),
  rtrim: trimming({ start: false, end: true }),

  set_bit: (parts, bits, position) => changeBit("set_bit", bits, checkedPosition(parts, "set_bit", position)),

  clear_bit: (parts, bits, position) => changeBit("clear_bit", bits, checkedPosition(parts, "clear_bit", position)),

  test_bit(_, bits, position) {
    if (position <= -BITS_PER_CHARACTER || bits === "") return 0;
    return position < 0 ? fail("Bad argument 2 (negative) to test_bit().") : Number(testBit(bits, position));
  },

  /** From 0 the search includes bit 0 itself. */
  next_bit: (_, bits, after) => findBit(bits, after > 0 ? after + 1 : 0, true),
} satisfies Efuns<"config" | "world" | "formatter">;
