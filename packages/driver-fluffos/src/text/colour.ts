import {
  type LpcObject,
  type Mapping,
  Origin,
  selectorOf,
  unitAt,
  unitCount,
  type Value,
  type World,
} from "@lpcc/runtime";
import { codePointAt, codePointWidth, narrowRunLength, spaces } from "@lpcc/text/layout";
import type { TextCodec } from "./codec.ts";

interface Part {
  readonly text: string;
  readonly isCode: boolean;
}

const defaultReset = "\x1b[49;49m\x1b[0;10m";
const maxColourLength = 198;
const REPLACE = selectorOf("terminal_colour_replace");

/** terminal_colour(). A negative `wrap` also fills each line up with spaces. */
export function terminalColour(
  world: World,
  codec: TextCodec,
  text: string,
  codes: Mapping,
  wrap: number,
  indent: number,
): string {
  if (wrap === 0 && !text.includes("%^")) return text;
  const pieces = text === "" ? [text] : piecesOf(text);
  if (pieces.length === 0) return "";
  const stored = codes.get("RESET");
  const reset = typeof stored === "string" && stored !== "" ? stored : defaultReset;
  if (reset !== stored) codes.set("RESET", reset);

  const caller = world.thisObject;
  const asksCaller = !caller.plain || world.calls.find(caller, REPLACE) !== undefined;
  const wrapper = wrap === 0 ? undefined : new ColourWrapper(world, codec.isBytes, reset, wrap, indent);
  const parts: Part[] = [];
  let result = "";
  for (const piece of pieces) {
    const replacement = asksCaller && replacementOf(world, caller, piece);
    const key = typeof replacement === "string" ? replacement : piece;
    const code = unitCount(key) <= codes.table.longestString ? codes.get(key) : undefined;
    const shown = typeof code === "string" ? code : key;
    if (wrapper) parts.push({ text: shown, isCode: typeof code === "string" || typeof replacement === "string" });
    else result += shown;
  }
  world.charge(text.length >> 4);
  if (wrapper) result = wrapper.wrap(parts);
  return result.length > world.limits.stringLength ? result.slice(0, world.limits.stringLength) : result;
}

function replacementOf(world: World, caller: LpcObject, piece: string): Value | undefined {
  return world.errors.protect(() => world.calls.apply(caller, REPLACE, [piece], Origin.efun));
}

/** What lies between the `%^` marks, leaving out the empty pieces. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  const size = unitCount(text);
  for (let start = 0; start < size; ) {
    const mark = String.prototype.indexOf.call(text, "%^", start);
    const end = mark < 0 ? size : mark;
    if (end > start) pieces[pieces.length] = String.prototype.slice.call(text, start, end);
    start = end + 2;
  }
  return pieces;
}

/** Wraps text, switching the colours off at the end of each line and on again at the start of the next. */
class ColourWrapper {
  private readonly width: number;
  private readonly fills: boolean;
  private readonly indent: number;
  private result = "";
  /** The current line up to and including its last blank, and what has come since. */
  private head = "";
  private word = "";
  private column = 0;
  private blankColumn = 0;
  /** After a wrap, blanks up to this column are dropped. */
  private margin = -1;
  private colour = "";
  private colourAtBlank = "";

  constructor(
    private readonly world: World,
    private readonly measuresBytes: boolean,
    private readonly reset: string,
    wrap: number,
    indent: number,
  ) {
    this.width = Math.max(Math.abs(wrap), 2);
    this.fills = wrap < 0;
    this.indent = indent < 0 || indent >= this.width - 1 ? this.width - 2 : indent;
  }

  wrap(parts: readonly Part[]): string {
    const lastText = parts.findLast((part) => !part.isCode);
    for (const part of parts) {
      if (part.isCode) this.addCode(part.text);
      else this.addText(part.text, part === lastText);
    }
    return this.result + this.head + this.word;
  }

  private addCode(code: string): void {
    this.word += code;
    if (code === this.reset) this.colour = "";
    else if (this.colour.length + code.length <= maxColourLength) this.colour += code;
  }

  private addText(text: string, isLast: boolean): void {
    let copied = 0;
    for (let start = 0; start < unitCount(text); ) {
      // Plain text that fits the line is passed at a stroke, in which only the last blank matters.
      const run = this.column > this.margin ? narrowRunLength(text, start, this.width - this.column) : 0;
      if (run > 0) {
        let wordStart = start + run;
        while (wordStart > start && unitAt(text, wordStart - 1) !== 0x20) wordStart--;
        if (wordStart > start) {
          this.passBlank(this.word + text.slice(copied, wordStart), this.column + wordStart - start);
          copied = wordStart;
        }
        this.column += run;
        start += run;
        continue;
      }
      const code = codePointAt(text, start);
      const end = start + (code > 0xffff ? 2 : 1);
      const width = code < 0x80 || this.measuresBytes ? 1 : codePointWidth(code);
      const isSpacing = code === 0x20 || code === 0x09 || code === 0x0a;
      if (isSpacing || this.column + width > this.width) {
        this.word += text.slice(copied, start);
        copied = end;
        const character = text.slice(start, end);
        const hasWrapped = isSpacing ? this.addSpacing(character) : this.addOverflow(character, width);
        if (hasWrapped && (this.column > 0 || !isLast || end < text.length)) {
          this.result += this.spaces(this.indent);
          this.column += this.indent;
        }
      } else {
        this.column += width;
      }
      start = end;
    }
    this.word += text.slice(copied);
  }

  private addSpacing(character: string): boolean {
    if (character === "\n") {
      this.endLine(this.head + this.word, this.column, this.colour, "", 0);
      this.margin = -1;
      return true;
    }
    const isKept = this.column > this.margin;
    if (isKept) this.column += character === "\t" ? 9 - (this.column % 8) : 1;
    this.passBlank(isKept ? this.word + character : this.word, this.column);
    if (this.column <= this.width) return false;
    this.breakAtBlank();
    return true;
  }

  private passBlank(upToBlank: string, column: number): void {
    this.head += upToBlank;
    this.word = "";
    this.blankColumn = column;
    this.colourAtBlank = this.colour;
  }

  private addOverflow(character: string, width: number): true {
    if (this.blankColumn === 0) {
      this.endLine(this.head + this.word, this.column, this.colour, character, width);
    } else {
      this.word += character;
      this.column += width;
      this.breakAtBlank();
    }
    return true;
  }

  private breakAtBlank(): void {
    // If the blank was dropped, it is the last space of the indentation that gives way.
    if (this.head === "") this.result = this.result.slice(0, -1);
    this.endLine(
      this.head.slice(0, -1),
      this.blankColumn,
      this.colourAtBlank,
      this.word,
      this.column - this.blankColumn,
    );
  }

  private endLine(line: string, lineWidth: number, colour: string, carried: string, carriedWidth: number): void {
    this.result += `${line}${this.reset}${this.fills ? this.spaces(this.width - lineWidth) : ""}\n${colour}`;
    this.head = "";
    this.word = carried;
    this.column = carriedWidth;
    this.blankColumn = 0;
    this.margin = this.indent;
  }

  private spaces(count: number): string {
    return spaces(Math.min(count, this.world.limits.stringLength - this.result.length));
  }
}
