import type { LexedFile } from "../lexer/lexed-file.ts";

/** The comment that ends on the line above the code at `offset`. Both must have their lines to themselves. */
export function docCommentAbove(file: LexedFile, offset: number): string | undefined {
  const { text } = file.source;
  const below = file.lineIndexAt(offset);
  if (below === 0 || text.slice(file.startOfLine(below), offset).trim() !== "") return undefined;
  const lineAt = (index: number): string => text.slice(file.startOfLine(index), file.startOfLine(index + 1)).trim();
  const lines = lineAt(below - 1).startsWith("//") ? lineComments(lineAt, below - 1) : blockComment(lineAt, below - 1);
  return lines.join("\n").trim() || undefined;
}

function lineComments(lineAt: (index: number) => string, last: number): string[] {
  const lines: string[] = [];
  for (let index = last; index >= 0 && lineAt(index).startsWith("//"); index--) {
    lines.push(lineAt(index).replace(/^\/+ ?/, ""));
  }
  return lines.reverse();
}

function blockComment(lineAt: (index: number) => string, last: number): string[] {
  if (!lineAt(last).endsWith("*/")) return [];
  const lines: string[] = [];
  for (let index = last; index >= 0; index--) {
    const line = index === last ? lineAt(index).slice(0, -2) : lineAt(index);
    // The comment started after some code, and this is the end of an earlier one.
    if (line.includes("*/")) break;
    lines.push(line.replace(/^\/?\*+ ?/, ""));
    if (line.startsWith("/*")) return lines.reverse();
  }
  return [];
}
