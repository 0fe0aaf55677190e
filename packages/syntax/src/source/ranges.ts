import type { LexedFile } from "../lexer/lexed-file.ts";
import type { Position, SourceRange } from "./diagnostic.ts";

export function rangeIn(file: LexedFile, start: number, end: number): SourceRange {
  const [first, last] = [file.lineIndexAt(start), file.lineIndexAt(end)];
  return {
    path: file.source.path,
    line: first + 1,
    column: start - file.startOfLine(first) + 1,
    endLine: last + 1,
    endColumn: end - file.startOfLine(last) + 1,
  };
}

/** A position at either end counts, as a cursor there touches the text. */
export function rangeHolds(range: SourceRange, { path, line, column }: Position): boolean {
  const isAfterStart = line > range.line || (line === range.line && column >= range.column);
  const isBeforeEnd = line < range.endLine || (line === range.endLine && column <= range.endColumn);
  return path === range.path && isAfterStart && isBeforeEnd;
}
