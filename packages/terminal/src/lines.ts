import type { IBuffer } from "@xterm/headless";
import { styleOf } from "./cell-style.ts";

/** A stretch of text in one style. */
export interface Run {
  text: string;
  readonly style: string;
}

/** A line as the game wrote it. The emulator cuts a long one into rows, in the middle of a word if need be. */
export interface Line {
  readonly firstRow: number;
  readonly runs: Run[];
}

const CURSOR = "box-shadow:inset 0 -2px var(--text);";

/** The lines from a row to the bottom of the screen. */
export function readLines(buffer: IBuffer, firstRow: number, columns: number, showsCursor: boolean): Line[] {
  const cursorRow = buffer.baseY + buffer.cursorY;
  const cell = buffer.getNullCell();
  const lines: Line[] = [];
  for (let y = firstRow; y < buffer.length; y++) {
    const row = buffer.getLine(y);
    if (!row) break;
    if (!row.isWrapped || y === firstRow) lines.push({ firstRow: y, runs: [] });
    const { runs } = lines[lines.length - 1];
    const cursorColumn = showsCursor && y === cursorRow ? buffer.cursorX : -1;
    let end = columns;
    while (end > cursorColumn + 1 && !row.getCell(end - 1, cell)?.getCode() && cell.isBgDefault()) end--;
    for (let x = 0; x < end; x += cell.getWidth() || 1) {
      row.getCell(x, cell);
      extend(runs, cell.getChars() || " ", styleOf(cell) + (x === cursorColumn ? CURSOR : ""));
    }
  }
  if (buffer.baseY > 0) return lines;
  // Words wrap into more rows than the emulator counts, so the empty rest of a first screen could push its top away.
  return lines.slice(0, lines.findLastIndex((line) => line.runs.length > 0 || line.firstRow <= cursorRow) + 1);
}

/** Where the line starts that lies so many lines above the cursor's. */
export function rowAboveCursor(buffer: IBuffer, lines: number): number {
  let row = buffer.baseY + buffer.cursorY;
  for (let left = lines; row > 0; row--) {
    if (!buffer.getLine(row)?.isWrapped && left-- === 0) break;
  }
  return row;
}

function extend(runs: Run[], text: string, style: string): void {
  const last = runs.at(-1);
  if (last?.style === style) last.text += text;
  else runs.push({ text, style });
}
