import { type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import { KINDS } from "../descriptions.ts";
import { distinctPlaces } from "../mentions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

/** Every editor greys out comments, so that is what an inactive line is called. */
const TYPES = ["comment", ...new Set(Object.values(KINDS).flatMap(({ token }) => token ?? []))];
const MODIFIERS = ["declaration", "modification", "defaultLibrary", "static"];

type Token = [line: number, character: number, length: number, type: number, modifiers: number];

export const semanticTokens: Feature = (connection, workspace) => {
  connection.languages.semanticTokens.on(
    async (request) => (await workspace.handler(tokensIn)(request)) ?? { data: [] },
  );
  return { semanticTokensProvider: { legend: { tokenTypes: TYPES, tokenModifiers: MODIFIERS }, full: true } };
};

function tokensIn(view: View): SemanticTokens {
  const tokens: Token[] = [];
  for (const { symbol, role, range } of distinctPlaces(view.occurrences.filter(({ isVerbatim }) => isVerbatim))) {
    const { kind } = symbol;
    const { token } = KINDS[kind];
    if (!token) continue;
    const holds = [
      role === "definition" || role === "declaration",
      role === "write",
      kind === "efun",
      kind === "global",
    ];
    const modifiers = holds.reduce((bits, isSet, bit) => bits | (Number(isSet) << bit), 0);
    tokens.push([range.line - 1, range.column - 1, range.endColumn - range.column, TYPES.indexOf(token), modifiers]);
  }
  for (const line of inactiveLines(view, new Set(tokens.map(([active]) => active)))) {
    tokens.push([line, 0, view.lineAt(line).length, TYPES.indexOf("comment"), 0]);
  }
  const builder = new SemanticTokensBuilder();
  for (const token of tokens.sort((a, b) => a[0] - b[0] || a[1] - b[1])) if (token[2] > 0) builder.push(...token);
  return builder.build();
}

/** A guarded header that is included twice is left out the second time. That does not make its lines inactive. */
function inactiveLines({ inspection, path }: View, withNames: ReadonlySet<number>): number[] {
  const { trace, inclusions } = inspection.parsed;
  const ranges = (trace?.inactive ?? []).filter((range) => range.path === path);
  const isRepeated = inclusions.filter((inclusion) => inclusion.path === path).length > 1;
  const lines = ranges.flatMap(({ line, endLine, endColumn }) => {
    const left = Array.from({ length: endLine - line + Number(endColumn > 1) }, (_, index) => line - 1 + index);
    return isRepeated && left.some((each) => withNames.has(each)) ? [] : left;
  });
  return [...new Set(lines)].filter((line) => !withNames.has(line));
}
