import { splitText } from "@lpcc/data";
import { unitAt, unitCount } from "@lpcc/runtime";
import type { Block, Field, Output, RowOutcome } from "@lpcc/text/format";
import { afterSpaces, spaces } from "@lpcc/text/layout";
import { ruler } from "./ruler.ts";

export function isJustified({ left, centre }: Field): boolean {
  return left && centre;
}

/** The last wide character of a pad may reach past the width. */
function fill(output: Output, pad: string, width: number): void {
  output.reserve(width);
  if (pad === " ") {
    output.append(spaces(width));
    return;
  }
  const text = pad.length === 1 ? pad : pad.replace(/\\(.)/gs, "$1");
  const padWidth = Math.max(ruler.width(text), 1);
  let end = 0;
  for (let missing = width % padWidth; missing > 0; ) {
    const next = ruler.unitEnd(text, end);
    missing -= ruler.unitWidth(text, end, next);
    end = next;
  }
  output.append(text.repeat(Math.floor(width / padWidth)) + text.slice(0, end));
}

export function writeAligned(
  output: Output,
  text: string,
  field: Field,
  width: number,
  textWidth = ruler.width(text),
): void {
  const { left, centre, zero, pad } = field;
  const missing = Math.max(width - textWidth, 0);
  const before = left ? 0 : centre ? (missing + 1) >> 1 : missing;
  if (!left) fill(output, zero ? "0" : (pad ?? " "), before);
  output.append(text);
  if (pad === undefined) output.appendDroppable(missing - before);
  else fill(output, pad, missing - before);
}

/** Spreads the spare spaces between the words. `coin` decides where an odd one goes. */
export function writeJustified(output: Output, text: string, width: number, coin: () => number): void {
  const words = text.split(" ").filter(Boolean);
  let spare = words.reduce((room, word) => room - ruler.width(word), width);
  const least = Math.floor(spare / Math.max(words.length - 1, 1));
  for (const [index, word] of words.entries()) {
    output.append(word);
    const gaps = words.length - 1 - index;
    if (gaps === 0) return;
    const surplus = spare - least * gaps;
    const gap = gaps === 1 ? spare : least + (surplus === 1 ? coin() : Math.sign(surplus));
    output.reserve(gap);
    output.append(spaces(gap));
    spare -= gap;
  }
}

const endsLine = (unit: number): boolean => unit === 0x0a || unit === 0x0d;
const endsWord = (unit: number): boolean => unit === 0x0a || unit === 0x20;

function endsAt(text: string, index: number, isEnd: (unit: number) => boolean): boolean {
  return index >= unitCount(text) || isEnd(unitAt(text, index));
}

export class Column implements Block {
  private readonly limit: number;

  constructor(
    private readonly field: Field,
    private rest: string,
    private readonly coin: () => number,
  ) {
    const wanted = field.precision || field.width;
    this.limit = isJustified(field) ? Math.min(wanted, field.width) : wanted;
  }

  writeRow(output: Output): RowOutcome {
    const { field, rest } = this;
    const { end, next } = this.findBreak();
    const isMidParagraph = !endsAt(rest, end, endsLine);
    if (isJustified(field) && isMidParagraph) writeJustified(output, rest.slice(0, end), field.width, this.coin);
    else writeAligned(output, rest.slice(0, end), field, field.width);
    if (next >= rest.length)
      return rest !== "" && endsLine(unitAt(rest, rest.length - 1)) ? "finishedWithNewline" : "finished";
    this.rest = rest[next - 1] === "\n" ? rest.slice(next) : afterSpaces(rest, next);
    return "more";
  }

  /** A word that would not fit the next row either is split here. */
  private findBreak(): { end: number; next: number } {
    const { rest, limit } = this;
    let end = ruler.fit(rest, 0, limit, endsLine);
    if (end === 0 && !endsAt(rest, 0, endsLine)) end = ruler.unitEnd(rest, 0);
    if (endsAt(rest, end, endsLine)) return { end, next: end + 1 };
    const space = rest.lastIndexOf(" ", end);
    if (space <= 0) return { end, next: end };
    const hasFragment = space + 1 < end && ruler.unitEnd(rest, space + 1) < end;
    const overflowsNextRow = hasFragment && !endsAt(rest, ruler.fit(rest, space + 1, limit - 1, endsWord), endsWord);
    return overflowsNextRow ? { end, next: end } : { end: space, next: space + 1 };
  }
}

/** Where each column begins. An empty line at the top of any but the first does not count towards its height. */
function columnTops(lines: readonly string[], count: number, height: number): number[] {
  const tops = [0];
  for (let top = 0; tops.length < count; tops.push(top)) {
    top += height + (top > 0 && lines[top] === "" ? 1 : 0);
    if (top >= lines.length) break;
  }
  return tops;
}

/** The lines of a text, set in columns that are filled one after another. */
export class Table implements Block {
  private readonly lines: readonly string[];
  private readonly widths: readonly number[];
  /** The first line of each column, and then the end of the last column. */
  private readonly bounds: readonly number[];
  private readonly height: number;
  private readonly cellWidth: number;
  private row = 0;

  constructor(
    private readonly field: Field,
    text: string,
  ) {
    const lines = splitText(text, "\n", Number.POSITIVE_INFINITY);
    const itemCount = text.endsWith("\n") ? lines.length - 1 : lines.length;
    this.lines = lines;
    this.widths = ruler.widthsOf(lines, text);
    const widest = this.widths.reduce((most, width) => Math.max(most, width), 0);
    const room = field.precision || Math.floor(field.width / (widest + 2)) || 1;
    const evenHeight = Math.ceil(itemCount / room);
    this.cellWidth = Math.floor(field.width / room);
    const tops = columnTops(lines, Math.ceil(itemCount / evenHeight), evenHeight);
    this.bounds = [...tops, Math.max(itemCount, tops[tops.length - 1] + 1)];
    this.height = tops.reduce((most, top, index) => Math.max(most, this.bounds[index + 1] - top), 0);
  }

  writeRow(output: Output): RowOutcome {
    const { lines, widths, bounds, field, cellWidth, row } = this;
    for (let column = 0; column < bounds.length - 1; column++) {
      const line = bounds[column] + row;
      if (line < bounds[column + 1]) writeAligned(output, lines[line], field, cellWidth, widths[line]);
      else output.appendDroppable(cellWidth);
    }
    return ++this.row < this.height ? "more" : "finished";
  }
}
