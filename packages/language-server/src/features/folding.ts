import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { codeOnly, literalsIn } from "../literals.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const folding: Feature = (connection, workspace) => {
  connection.onFoldingRanges(workspace.handler(foldsIn));
  return { foldingRangeProvider: true };
};

/** It goes by the text, so that broken code and inactive branches fold too. */
function foldsIn({ document }: View): FoldingRange[] {
  const text = document.getText();
  const lineOf = (offset: number): number => document.positionAt(offset).line;
  const comments = literalsIn(text).filter(({ isComment }) => isComment);
  const folds: FoldingRange[] = comments.map(({ start, text: comment }) => ({
    startLine: lineOf(start),
    endLine: lineOf(start + comment.length),
    kind: FoldingRangeKind.Comment,
  }));
  const [regions, brackets, branches]: number[][] = [[], [], []];
  for (const { start, text: comment } of comments) {
    if (/^\/\/\s*#region\b/.test(comment)) regions.push(lineOf(start));
    const startLine = /^\/\/\s*#endregion\b/.test(comment) ? regions.pop() : undefined;
    if (startLine !== undefined) folds.push({ startLine, endLine: lineOf(start), kind: FoldingRangeKind.Region });
  }
  for (const { 0: mark, 1: directive, index } of codeOnly(text).matchAll(/[{}[\]]|^[ \t]*#[ \t]*(if|el|endif)/gm)) {
    const open = directive ? branches : brackets;
    const startLine = "{[".includes(mark) || directive === "if" ? undefined : open.pop();
    if (startLine !== undefined) folds.push({ startLine, endLine: lineOf(index) - 1 });
    if (!"}]".includes(mark) && directive !== "endif") open.push(lineOf(index));
  }
  return folds.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
