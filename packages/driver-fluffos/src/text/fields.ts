import { splitText } from "@lpcc/data";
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

  write(output: Output, text: string, width: number, padsRight: boolean, textWidth?: number): void {
    const { left, centre } = this.field;
    const missing = width === 0 ? 0 : Math.max(width - (textWidth ?? this.ruler.width(text)), 0);
    let before = left ? 0 : missing;
    if (centre) before = left ? missing >> 1 : (missing + 1) >> 1;
    this.fill(output, before, true);
    output.append(text);
    if (padsRight) this.fill(output, missing - before, false);
  }

  /** Spaces make up for a wide pad character that does not fit, on the side away from the text. */
  fill(output: Output, width: number, isBeforeText: boolean): void {
    const { pad, ruler } = this;
    if (width <= 0) return;
    output.reserve(width);
    if (!pad) {
      output.append(spaces(width));
      return;
    }
    const rest = width % pad.width;
    const whole = pad.text.repeat((width - rest) / pad.width);
    if (rest === 0) {
      output.append(whole);
      return;
    }
    const start = ruler.truncate(pad.text, rest);
    const partial = ruler.width(start) <= rest ? start : "";
    const padding = whole + partial;
    const gap = spaces(rest - ruler.width(partial));
    output.append(isBeforeText ? gap + padding : padding + gap);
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
    const widest = this.widths.reduce((most, width) => Math.max(most, width), 0);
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
    for (let index = 0; index < count; index++) {
      const place = index * height + this.row;
      const isPresent = place < items.length;
      if (isPresent || this.row === 0) {
        const item = isPresent ? items[place] : "";
        const itemWidth = isPresent ? this.widths[place] : 0;
        const padsRight = pad !== undefined || index < count - 1 || isFollowed;
        if (itemWidth <= cellWidth) aligner.write(output, item, cellWidth, padsRight, itemWidth);
        else aligner.write(output, ruler.truncate(item, Math.max(cellWidth, 1)), cellWidth, padsRight);
      } else if (pad) {
        aligner.fill(output, cellWidth, true);
      }
    }
    if (pad) aligner.fill(output, this.spareWidth, false);
    return ++this.row < height ? "more" : "finished";
  }
}
