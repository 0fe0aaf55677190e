import { splitText } from "@lpcc/data";
import { Closure, fail, isZero, Mapping, unitAt, unitCount, utf8Length, type Value, type World } from "@lpcc/runtime";
import { byteOffset, indexAtByte, narrowRunLength, spaces } from "@lpcc/text/layout";
import { typeNameOf } from "../semantics/wording.ts";
import { ruler } from "./ruler.ts";

interface Part {
  readonly text: string;
  readonly isCode: boolean;
}

/** A grapheme, a whole colour code, or a run of narrow characters. */
interface Unit extends Part {
  readonly width: number;
  readonly bytes: number;
  readonly isSpace: boolean;
  readonly endsLine: boolean;
  readonly isRun: boolean;
}

/** In UTF-8 bytes. */
const maxLength = 200_000;

export function terminalColour(world: World, text: string, codes: Value, wrap: number, indent: number): string {
  if (indent < 0) fail("terminal_colour() requires an indent >= 0.");
  if (wrap < 0) fail("terminal_colour() requires a wrap >= 0.");
  if (codes instanceof Mapping && codes.width < 1) fail("terminal_colour() requires a mapping with values.");
  if (wrap > 0 && indent > wrap) fail(`(terminal_colour) indent ${indent} > wrap ${wrap}`);
  const hasCodes = !isZero(codes) && text.includes("%^");
  if (!hasCodes && wrap === 0) return text;
  const parts = hasCodes ? replaceCodes(world, text, codes) : [{ text, isCode: false }];
  if (wrap > 0) {
    // A result that is too long is cut by characters. Each may take three bytes, and a line of its own.
    const surelyFits = parts.reduce((size, part) => size + part.text.length, 0) * (4 + indent) <= maxLength;
    return wrapUnits(unitsOf(parts, surelyFits), wrap, indent);
  }
  const result = parts.map((part) => part.text).join("");
  if (result.length * 3 <= maxLength) return result;
  const end = indexAtByte(result, maxLength + 1);
  return byteOffset(result, end) > maxLength ? [...result.slice(0, end)].slice(0, -1).join("") : result;
}

/** Every second piece is a key. An empty key, or `%%^^`, stands for `%^` itself, and then gets the default. */
function replaceCodes(world: World, text: string, codes: Value): Part[] {
  const fallback = codes instanceof Mapping ? codes.get(0) : codes;
  if (fallback !== undefined && !isZero(fallback) && typeof fallback !== "string" && !(fallback instanceof Closure)) {
    fail(`(terminal_colour) Illegal type for default entry: ${typeNameOf(fallback)}, expected string or closure.`);
  }
  const pieces = splitText(text.replaceAll("%%^^", "%^%^"), "%^", Number.POSITIVE_INFINITY);
  if (pieces.at(-1) === "") pieces.pop();
  return pieces.map((piece, index) => {
    if (index % 2 === 0) return { text: pieces[index + 1] === "" ? `${piece}%^` : piece, isCode: false };
    let code = codes instanceof Mapping && piece !== "" ? codes.get(piece) : undefined;
    if (isZero(code) && typeof fallback === "string") code = fallback;
    if (isZero(code) && fallback instanceof Closure && !fallback.dead) {
      code = world.closures.call(fallback, [piece]);
      if (typeof code !== "string") fail("(terminal_colour) Closure did not return a string.");
    }
    return typeof code === "string" ? { text: code, isCode: true } : { text: piece, isCode: false };
  });
}

function unitOf(text: string, isCode: boolean, width: number): Unit {
  const isSpace = !isCode && text === " ";
  const endsLine = !isCode && text.endsWith("\n");
  return { text, isCode, width, bytes: utf8Length(text), isSpace, endsLine, isRun: false };
}

/** Runs are used only where the size of the result does not matter. */
function runOf(text: string): Unit {
  const width = unitCount(text);
  return { text, isCode: false, width, bytes: width, isSpace: false, endsLine: false, isRun: true };
}

const narrowUnits = Array.from({ length: 0x300 }, (_, code) => unitOf(String.fromCharCode(code), false, 1));

function unitsOf(parts: readonly Part[], keepsRuns: boolean): Unit[] {
  const units: Unit[] = [];
  for (const { text, isCode } of parts) {
    for (let start = 0; start < text.length && units.length < maxLength; ) {
      const runEnd = isCode ? start : start + narrowRunLength(text, start, maxLength - units.length);
      if (runEnd > start) {
        if (keepsRuns) units[units.length] = runOf(String.prototype.slice.call(text, start, runEnd));
        else for (let index = start; index < runEnd; index++) units[units.length] = narrowUnits[unitAt(text, index)];
        start = runEnd;
        continue;
      }
      const end = isCode ? text.length : ruler.unitEnd(text, start);
      units.push(unitOf(text.slice(start, end), isCode, isCode ? 0 : ruler.unitWidth(text, start, end)));
      start = end;
    }
  }
  return units;
}

/** Sets apart the first character of a run that has no room or may be dropped. It gives the number of units added. */
function fitRun(units: Unit[], index: number, dropsSpace: boolean, room: number): number {
  const { text, width } = units[index];
  const fitting = dropsSpace && text[0] === " " ? 0 : Math.max(room, 0);
  if (width <= fitting) return 0;
  const pieces = [narrowUnits[unitAt(text, fitting)]];
  if (fitting > 0) pieces.unshift(runOf(text.slice(0, fitting)));
  if (fitting + 1 < width) pieces.push(runOf(text.slice(fitting + 1)));
  units.splice(index, 1, ...pieces);
  return pieces.length - 1;
}

/** It stops counting once the word is wider than `enough`. */
function restOfWordWidth(units: readonly Unit[], start: number, enough: number): number {
  let width = 0;
  for (let index = start; index < units.length && width <= enough; index++) {
    const unit = units[index];
    if (unit.endsLine || unit.isSpace) break;
    const space = unit.isRun ? unit.text.indexOf(" ") : -1;
    if (space >= 0) return width + space;
    width += unit.width;
  }
  return width;
}

/** Breaks at the last space, unless the word after it would not fit the next line either. */
function wrapUnits(units: Unit[], wrap: number, indent: number): string {
  // What does not fit the result is dropped from the end, before it can cause a break.
  let size = units.reduce((sum, { bytes }) => sum + bytes, 0);
  const makeRoom = (kept: number): boolean => {
    while (size > maxLength && units.length > kept) size -= units.pop()?.bytes ?? 0;
    return size <= maxLength;
  };
  makeRoom(0);
  let lastText = units.findLastIndex((unit) => !unit.isCode);
  // The line in hand is kept apart, since cutting its last space off would otherwise copy the whole result.
  let result = "";
  let line = "";
  let word = "";
  let column = 0;
  let spaceColumn = 0;
  // After a wrap, spaces up to this column are dropped.
  let margin = -1;
  for (let index = 0; index < units.length; index++) {
    if (units[index].isRun) lastText += fitRun(units, index, column <= margin, wrap - column);
    const unit = units[index];
    if (unit.isRun) {
      const wordStart = String.prototype.lastIndexOf.call(unit.text, " ") + 1;
      if (wordStart > 0) {
        line += word + String.prototype.slice.call(unit.text, 0, wordStart);
        word = "";
        spaceColumn = column + wordStart;
      }
      word += String.prototype.slice.call(unit.text, wordStart);
      column += unit.width;
      continue;
    }
    const { isSpace } = unit;
    const text = isSpace && column <= margin ? "" : unit.text;
    if (text !== "") column += unit.width;
    if (isSpace) spaceColumn = column;

    const overflows = column > wrap && column > unit.width && !unit.isCode;
    if (!overflows && !unit.endsLine) {
      if (isSpace) line += word + text;
      word = isSpace ? "" : word + text;
      continue;
    }

    const carried = column - spaceColumn;
    const wordWidth = carried > 2 ? carried + restOfWordWidth(units, index + 1, wrap) : 0;
    const splitsWord = !isSpace && !unit.endsLine && (spaceColumn === 0 || wordWidth + indent > wrap);
    size += indent + (splitsWord ? 1 : 0);
    if (!makeRoom(index + 1)) break;
    if (unit.endsLine) [result, word, column] = [result + line + word + text, "", 0];
    else if (isSpace) [result, word, column] = [`${result}${line}${word}\n`, "", 0];
    else if (splitsWord) [result, word, column] = [`${result}${line}${word}\n`, text, 1];
    else [result, word, column] = [`${result}${line.slice(0, -1)}\n`, word + text, carried];
    line = "";
    margin = unit.endsLine ? -1 : indent;
    spaceColumn = 0;
    if (column > 0 || index < lastText) {
      line = spaces(indent);
      column += indent;
    }
  }
  return result + line + word;
}
