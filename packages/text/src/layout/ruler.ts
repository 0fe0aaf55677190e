import { isPlain } from "./characters.ts";

/** How a driver measures text on a terminal. A unit is what it never splits: a grapheme or an escape sequence. */
export abstract class Ruler {
  abstract unitEnd(text: string, start: number): number;
  abstract unitWidth(text: string, start: number, end: number): number;

  width(text: string): number {
    if (isPlain(text)) return text.length;
    let width = 0;
    for (let start = 0; start < text.length; ) {
      const end = this.unitEnd(text, start);
      width += this.unitWidth(text, start, end);
      start = end;
    }
    return width;
  }
}

const shortRuns = Array.from({ length: 129 }, (_, count) => " ".repeat(count));

export function spaces(count: number): string {
  if (count <= 0) return "";
  return count < shortRuns.length ? shortRuns[count] : " ".repeat(count);
}
