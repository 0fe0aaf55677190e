import {
  bytesAsText,
  capitalizeAscii,
  chargeForLength,
  chargeForTakingApart,
  isAscii,
  joinStrings,
  splitText,
  textAsBytes,
  trimText,
} from "@lpcc/data";
import { TRIM_BOTH, TRIM_LEFT, TRIM_RIGHT } from "@lpcc/dialects/ldmud";
import { Bytes, fail, unitAt, unitCount, type Value, type World } from "@lpcc/runtime";
import { codePointAt } from "@lpcc/text/layout";
import type { Efuns } from "../types.ts";
import { isCodePoint } from "./conversions.ts";

const toLowerCase = (text: string): string => String.prototype.toLowerCase.call(text);
const toUpperCase = (text: string): string => String.prototype.toUpperCase.call(text);

function asText(value: string | Bytes): string {
  return typeof value === "string" ? value : bytesAsText(value.data);
}

function asBytes(text: string): Bytes {
  return new Bytes(textAsBytes(text));
}

/** As C maps case, one character to one: JavaScript would make "SS" of "ß", and mind the end of a word. */
function changeCase(world: World, text: string, change: (text: string) => string): string {
  chargeForLength(world, unitCount(text));
  const whole = change(text);
  // No character gets shorter, so an equal length means that none got longer. Only sigma has a form for a word's end.
  if (unitCount(whole) === unitCount(text) && !String.prototype.includes.call(whole, "ς")) return whole;
  chargeForTakingApart(world, text.length);
  return text.replace(/[\0-\x7f]+|./gsu, (part) => {
    const changed = change(part);
    if (changed.length === part.length) return changed;
    return part === "İ" ? "i" : part;
  });
}

function explodeText(world: World, text: string, separator: string): string[] {
  const { arraySize } = world.limits;
  if (separator === "") chargeForTakingApart(world, text.length);
  const parts = separator !== "" ? splitText(text, separator, arraySize + 1) : text === "" ? [""] : [...text];
  world.checkArraySize(parts.length);
  chargeForLength(world, unitCount(text) + parts.length);
  return parts;
}

function implodeBytes(world: World, items: readonly Value[], separator: Bytes): Bytes {
  const parts = items.filter((item) => item instanceof Bytes).map(asText);
  return asBytes(joinStrings(world, parts, asText(separator)));
}

function search(world: World, base: string | Bytes, wanted: string | Bytes, start: number, backwards: boolean): number {
  const text = asText(base);
  const index = start < 0 ? Math.max(start + world.text.length(text), 0) : start;
  const from = world.text.toOffset(text, index);
  chargeForLength(world, text.length);
  // In a string that is not all ASCII, LDMud takes a start beyond the end for the end.
  if (index > world.text.length(text) && (base instanceof Bytes || isAscii(text))) return -1;
  return world.text.toIndex(
    text,
    backwards ? text.lastIndexOf(asText(wanted), from) : text.indexOf(asText(wanted), from),
  );
}

export const stringEfuns = {
  capitalize({ world }, text) {
    const capitalized = capitalizeAscii(text);
    if (capitalized !== undefined) return capitalized;
    if (text === "" || unitAt(text, 0) < 0x80) return text;
    const first = String.fromCodePoint(codePointAt(text, 0));
    const capital = changeCase(world, first, toUpperCase);
    return capital === first ? text : capital + text.slice(first.length);
  },

  lower_case: ({ world }, text) => changeCase(world, text, toLowerCase),

  upper_case: ({ world }, text) => changeCase(world, text, toUpperCase),

  explode: ({ world }, text, separator) =>
    typeof text === "string" && typeof separator === "string"
      ? explodeText(world, text, separator)
      : explodeText(world, asText(text), asText(separator)).map(asBytes),

  implode: ({ world }, items, separator) =>
    typeof separator === "string" ? joinStrings(world, items, separator) : implodeBytes(world, items, separator),

  strstr: ({ world }, base, wanted, start) => search(world, base, wanted, start, false),

  strrstr: ({ world }, base, wanted, start) => search(world, base, wanted, start, true),

  trim({ world }, text, where = TRIM_BOTH, unwanted = " \t") {
    if (where > TRIM_BOTH) fail(`Bad argument 2 to trim(): illegal value ${where}`);
    if (typeof unwanted === "number" && !isCodePoint(Number(unwanted))) {
      return unwanted < 0 ? fail(`Bad argument 3 to trim(): ${unwanted} is not a character`) : text;
    }
    const ends = where || TRIM_BOTH;
    const characters = typeof unwanted === "string" ? unwanted : String.fromCodePoint(unwanted);
    return trimText(world, text, characters, { start: (ends & TRIM_LEFT) !== 0, end: (ends & TRIM_RIGHT) !== 0 });
  },

  make_shared_string: (_, text) => text,
} satisfies Efuns<"world">;
