import type { Value, World } from "@lpcc/runtime";
import { fail, unitCount } from "@lpcc/runtime";
import { paddedHexBytes } from "@lpcc/text/format";

// A method call on a string goes megamorphic once it has seen five of V8's string kinds, so hot paths name the
// prototype's method. They append by index, since V8 stops inlining a `push` that has once changed its array's kind.

const NOT_ASCII = /[^\0-\x7f]/;
const CHARACTERS_PER_TICK = 32;
const LONGEST_TAKEN_APART = 2 ** 24;
/** A loop is as quick as `join` even once V8 has flattened its result, but that takes memory for each part till then. */
const LONGEST_JOINED_BY_LOOP = 1024;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** Bills one pass over a text or a byte string. */
export function chargeForLength(world: World, length: number): void {
  if (length >= CHARACTERS_PER_TICK) world.charge(length / CHARACTERS_PER_TICK);
}

/** Before a text is taken apart into an array, which needs many times its memory. */
export function chargeForTakingApart(world: World, length: number): void {
  if (length > LONGEST_TAKEN_APART) fail(`A string of ${length} characters is too long to be taken apart.`);
  world.charge(length / 8);
}

/** One UTF-16 unit for each byte, so that string routines can work on bytes. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return text;
}

export function textAsBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Splits at a separator that is not empty, into at most `limit` parts. For short texts a loop beats `split`. */
export function splitText(text: string, separator: string, limit: number): string[] {
  const parts: string[] = [];
  const step = unitCount(separator);
  let start = 0;
  for (
    let end = String.prototype.indexOf.call(text, separator);
    end >= 0;
    end = String.prototype.indexOf.call(text, separator, start)
  ) {
    parts[parts.length] = String.prototype.slice.call(text, start, end);
    if (parts.length >= limit) return parts;
    start = end + step;
  }
  parts[parts.length] = String.prototype.slice.call(text, start);
  return parts;
}

/** Joins the strings among `items`, and skips everything else. Unless `isLimited`, only memory bounds the result. */
export function joinStrings(world: World, items: readonly Value[], separator: string, isLimited = true): string {
  if (items.length > LONGEST_JOINED_BY_LOOP) return joinManyStrings(world, items, separator, isLimited);
  const limit = (isLimited ? world.limits : world.ceilings).stringLength;
  let joined: string | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string") continue;
    joined = joined === undefined ? item : joined + separator + item;
    if (unitCount(joined) > limit) break;
  }
  if (joined !== undefined) checkJoined(world, unitCount(joined), isLimited);
  chargeForLength(world, items.length);
  return joined ?? "";
}

function checkJoined(world: World, length: number, isLimited: boolean): void {
  if (isLimited) world.checkStringLength(length);
  else world.checkStringCeiling(length);
}

const isString = (item: Value): boolean => typeof item === "string";

function joinManyStrings(world: World, items: readonly Value[], separator: string, isLimited: boolean): string {
  let length = -unitCount(separator);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string") {
      chargeForLength(world, items.length);
      return joinStrings(world, items.filter(isString), separator, isLimited);
    }
    length += unitCount(item) + unitCount(separator);
  }
  checkJoined(world, length, isLimited);
  chargeForLength(world, length + items.length);
  return items.join(separator);
}

export interface Ends {
  readonly start: boolean;
  readonly end: boolean;
}

/** Removes any of the code points in `unwanted` from the chosen ends. */
export function trimText(world: World, text: string, unwanted: string, ends: Ends): string {
  const lengthIfUnwanted = (offset: number): number => {
    if (offset % CHARACTERS_PER_TICK < 2) world.charge(unwanted.length / 2);
    const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
    return unwanted.includes(character) ? character.length : 0;
  };
  let start = 0;
  let end = text.length;
  for (let step = 1; ends.start && start < end && step > 0; start += step) step = lengthIfUnwanted(start);
  for (let step = 1; ends.end && start < end && step > 0; end -= step) {
    const endsInPair = (String.prototype.charCodeAt.call(text, end - 1) & 0xfc00) === 0xdc00 && end - 2 >= start;
    step = lengthIfUnwanted(end - (endsInPair ? 2 : 1));
  }
  return text.slice(start, end);
}

/** Undefined unless the text starts with a lower-case ASCII letter. */
export function capitalizeAscii(text: string): string | undefined {
  const first = String.prototype.charCodeAt.call(text, 0);
  return first >= 0x61 && first <= 0x7a
    ? String.fromCharCode(first - 0x20) + String.prototype.slice.call(text, 1)
    : undefined;
}

export function toHex(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + paddedHexBytes[byte], "");
}
