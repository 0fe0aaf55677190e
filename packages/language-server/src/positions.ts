import type { Position as SourcePosition, SourceRange } from "@lpcc/syntax";
import type { Position, Range } from "vscode-languageserver";

// The compiler and the protocol both count UTF-16 units. The compiler starts at 1, and the protocol at 0.

export const START_OF_FILE: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function toRange({ line, column, endLine, endColumn }: SourceRange): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function toSourcePosition(path: string, { line, character }: Position): SourcePosition {
  return { path, line: line + 1, column: character + 1 };
}

export function rangeOnLine(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}
