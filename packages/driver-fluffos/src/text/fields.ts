import { splitText } from "@lpcc/data";
import { unitCount } from "@lpcc/runtime";
import type { Block, Field, Output, RowOutcome } from "@lpcc/text/format";
import { afterSpaces, isPlain, spaces } from "@lpcc/text/layout";
import type { FluffosRuler } from "./ruler.ts";

export interface Pad {
  readonly text: string;
  readonly width: number;
}

/** Places text in a field's width. */
export class Aligner {
  constructor(
    readonly ruler: FluffosRuler,
    readonly field: Field,
    readonly pad: Pad | undefined,
  ) {}

  write(output: Output, text: string, width: number, padsRight: boolean): void {
    output.append(this.padded(output, text, width, padsRight));
  }

  /** `output` only bounds the padding. */
  padded(output: Output, text: string, width: number, padsRight: boolean, textWidth?: number): string {
    const { left, centre } = this.field;
    const missing = width === 0 ? 0 : Math.max(width - (textWidth ?? this.ruler.width(text)), 0);
    let before = left ? 0 : missing;
    if (centre) before = left ? missing >> 1 : (missing + 1) >> 1;
    const start = before > 0 ? this.filling(output, before, true) + text : text;
    return padsRight && missing > before ? start + this.filling(output, missing - before, false) : start;
  }

  /** Spaces make up for a wide pad character that does not fit, on the side away from the text. */
  filling(output: Output, width: number, isBeforeText: boolean): string {
    const { pad, ruler } = this;
    output.reserve(width);
    if (!pad || width <= 0) return spaces(width);
    const rest = width % pad.width;
    const whole = pad.text.repeat((width - rest) / pad.width);
    if (rest === 0) return whole;
    const start = ruler.truncate(pad.text, rest);
    const partial = ruler.width(start) <= rest ? start : "";
    const gap = spaces(rest - ruler.width(partial));
    return isBeforeText ? gap + whole + partial : whole + partial + gap;
  }
}

/**
 * MudOS keeps the spaces that end a line, which prompts need, and cuts a word that is too long. It knew neither
 * colour codes nor wide characters, so there is no answer for a row that has them.
 */
function mudosRowEnd(text: string, width: number, { measuresBytes }: FluffosRuler): number | undefined {
  const [head] = text.slice(0, width + 1).split("\n", 1);
  if (width <= 0 || (measuresBytes ? head.includes("\x1b") : !isPlain(head))) return undefined;
  if (head.length <= width) return head.length;
  const space = head.lastIndexOf(" ");
  return space < 0 ? width : space;
}

export class Column implements Block {
  constructor(
    private readonly aligner: Aligner,
    private rest: string,
    private readonly breaksAsMudos: boolean,
  ) {}

  writeRow(output: Output, isFollowed: boolean): RowOutcome {
    const { field, ruler } = this.aligner;
    const { rest } = this;
    const width = field.precision || field.width;
    let end = (this.breaksAsMudos ? mudosRowEnd(rest, width, ruler) : undefined) ?? ruler.rowEnd(rest, width);
    this.aligner.write(output, rest.slice(0, end), Math.max(field.width, field.precision), isFollowed);
    if (rest[end] === " ") end++;
    const endsLine = rest[end] === "\n";
    if (endsLine) end++;
    if (end >= rest.length) return endsLine ? "finishedWithNewline" : "finished";
    this.rest = rest[end - 1] === "\n" ? rest.slice(end) : afterSpaces(rest, end);
    return "more";
  }
}

/** The lines of a text, set in columns that are filled one after another. */
export class Table implements Block {
  private readonly items: readonly string[];
  private readonly widths: readonly number[];
  private readonly count: number;
  private readonly height: number;
  private readonly cellWidth: number;
  private readonly spareWidth: number;
  private row = 0;

  constructor(
    private readonly aligner: Aligner,
    text: string,
  ) {
    const { field, ruler } = aligner;
    const items = splitText(text, "\n", Number.POSITIVE_INFINITY);
    if (text.endsWith("\n")) items.pop();
    this.widths = ruler.widthsOf(items, text);
    let widest = 0;
    for (let index = 0; index < items.length; index++) widest = Math.max(widest, this.widths[index]);
    let count = field.precision || Math.floor(field.width / (widest + 2)) || 1;
    const height = Math.ceil(items.length / count);
    if (!field.precision && items.length > count) count = Math.ceil(items.length / height);
    this.cellWidth = Math.floor(field.width / count);
    count = Math.min(count, items.length);
    this.spareWidth = field.width - count * this.cellWidth;
    this.items = items;
    this.count = count;
    this.height = height;
  }

  writeRow(output: Output, isFollowed: boolean): RowOutcome {
    const { aligner, cellWidth, items, count, height } = this;
    const { pad, ruler } = aligner;
    let line = "";
    for (let index = 0; index < count; index++) {
      const place = index * height + this.row;
      const isPresent = place < items.length;
      if (isPresent || this.row === 0) {
        const item = isPresent ? items[place] : "";
        const itemWidth = isPresent ? this.widths[place] : 0;
        const padsRight = pad !== undefined || index < count - 1 || isFollowed;
        if (itemWidth <= cellWidth) line += aligner.padded(output, item, cellWidth, padsRight, itemWidth);
        else line += aligner.padded(output, ruler.truncate(item, Math.max(cellWidth, 1)), cellWidth, padsRight);
      } else if (pad) {
        line += aligner.filling(output, cellWidth, true);
      }
      output.reserve(unitCount(line));
    }
    output.append(pad ? line + aligner.filling(output, this.spareWidth, false) : line);
    return ++this.row < height ? "more" : "finished";
  }
}
