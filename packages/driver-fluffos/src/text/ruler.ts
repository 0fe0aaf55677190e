import { unitAt, unitCount } from "@lpcc/runtime";
import { clusterEnd, codePointAt, codePointWidth, isLineBreak, Ruler } from "@lpcc/text/layout";

const escapeCharacter = 0x1b;
const newline = 0x0a;
const colourCodeTail = /\[[\d;]*m/y;
const zeroWidthJoiner = 0x200d;

export class FluffosRuler extends Ruler {
  constructor(
    private readonly ignoresColourCodes: boolean,
    /** Each byte of a two-byte encoding takes one column, whatever it would mean in Latin-1. */
    readonly measuresBytes: boolean,
    private readonly controlsTakeColumns: boolean,
  ) {
    super();
  }

  protected override get wideColumns(): number {
    return this.measuresBytes ? 1 : 2;
  }

  unitEnd(text: string, start: number): number {
    if (this.ignoresColourCodes && unitAt(text, start) === escapeCharacter) {
      colourCodeTail.lastIndex = start + 1;
      if (colourCodeTail.test(text)) return colourCodeTail.lastIndex;
    }
    return clusterEnd(text, start);
  }

  /** What a joiner attaches, and a skin tone, take no room of their own. */
  unitWidth(text: string, start: number, end: number): number {
    if (end === start + 1) {
      const code = unitAt(text, start);
      const takesOneColumn = code > 0x7f ? this.measuresBytes : this.controlsTakeColumns;
      return takesOneColumn ? 1 : codePointWidth(code);
    }
    if (unitAt(text, start) === escapeCharacter) return 0;
    let width = 0;
    let previous = 0;
    for (const character of text.slice(start, end)) {
      const code = codePointAt(character, 0);
      const isSkinTone = previous !== 0 && code >= 0x1f3fb && code <= 0x1f3ff;
      if (previous !== zeroWidthJoiner && !isSkinTone) width += codePointWidth(code);
      previous = code;
    }
    return width;
  }

  /** The longest start of the text that fits, but at least one character. */
  truncate(text: string, maxWidth: number): string {
    return text.slice(0, this.fit(text, maxWidth, false).end);
  }

  /** Where the first row of a column ends. A word that is wider than the column is not split. */
  rowEnd(text: string, maxWidth: number): number {
    const fit = this.fit(text, maxWidth, true);
    let { end } = fit;
    if (!fit.isForced && text[end] !== " " && !isLineBreak(text, end)) {
      let before = end - 1;
      while (!isLineBreak(text, before)) before--;
      if (before <= 0) {
        while (!isLineBreak(text, end)) end++;
        if (text[end - 1] === "\n") end--;
      } else if (text[0] !== " " || /[^ ]/.test(text.slice(0, before))) {
        end = before;
      }
    }
    return end > 1 && text[end - 1] === " " ? end - 1 : end;
  }

  private fit(text: string, maxWidth: number, stopsAtNewline: boolean): { end: number; isForced: boolean } {
    let end = 0;
    let width = 0;
    while (end < unitCount(text) && !(stopsAtNewline && unitAt(text, end) === newline) && width < maxWidth) {
      const run = this.commonRun(text, end, maxWidth - width);
      const next = run.end > end ? run.end : this.unitEnd(text, end);
      const wider = width + (run.end > end ? run.width : this.unitWidth(text, end, next));
      if (wider > maxWidth && width > 0 && !(stopsAtNewline && text[next] === "\n")) return { end, isForced: false };
      end = next;
      width = wider;
    }
    return { end, isForced: width > maxWidth || text[end] === "\n" };
  }
}
