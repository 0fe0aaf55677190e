import { unitAt, unitCount } from "@lpcc/runtime";
import { narrowRunLength, wideRunLength } from "./characters.ts";

const NOT_PLAIN = /[^ -~\n]/;

/** How a driver measures text on a terminal. A unit is what it never splits: a grapheme or an escape sequence. */
export abstract class Ruler {
  abstract unitEnd(text: string, start: number): number;
  abstract unitWidth(text: string, start: number, end: number): number;

  /** The widths of `lines`, which come from splitting `text`. One test of the whole usually saves measuring each. */
  widthsOf(lines: readonly string[], text: string): number[] {
    const isPlain = !NOT_PLAIN.test(text);
    const widths: number[] = new Array(lines.length);
    for (let index = 0; index < lines.length; index++) {
      widths[index] = isPlain ? unitCount(lines[index]) : this.width(lines[index]);
    }
    return widths;
  }

  /** The columns that a Chinese character takes. */
  protected get wideColumns(): number {
    return 2;
  }

  width(text: string): number {
    const size = unitCount(text);
    let width = narrowRunLength(text, 0, size);
    for (let start = width; start < size; ) {
      const run = this.commonRun(text, start, 2 * size);
      const end = run.end > start ? run.end : this.unitEnd(text, start);
      width += run.end > start ? run.width : this.unitWidth(text, start, end);
      start = end;
    }
    return width;
  }

  /** Passes common characters of one width at a stroke, as many as fit the room. That may be none. */
  protected commonRun(text: string, start: number, room: number): { end: number; width: number } {
    const narrow = narrowRunLength(text, start, room);
    const wide = narrow > 0 ? 0 : wideRunLength(text, start, Math.floor(room / this.wideColumns));
    return { end: start + narrow + wide, width: narrow + wide * this.wideColumns };
  }
}

const shortRuns = Array.from({ length: 129 }, (_, count) => " ".repeat(count));

export function spaces(count: number): string {
  if (count <= 0) return "";
  return count < shortRuns.length ? shortRuns[count] : " ".repeat(count);
}

/** The text from `start` on, without the spaces that it starts with. */
export function afterSpaces(text: string, start: number): string {
  let first = start;
  while (first < unitCount(text) && unitAt(text, first) === 0x20) first++;
  return String.prototype.slice.call(text, first);
}
