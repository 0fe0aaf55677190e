import { rangeHolds } from "@lpcc/syntax";
import type { DocumentSymbol } from "vscode-languageserver";
import { declarationTexts, KINDS } from "../descriptions.ts";
import { isLocal } from "../mentions.ts";
import { toRange } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const outline: Feature = (connection, workspace) => {
  connection.onDocumentSymbol(workspace.handler(outlineOf));
  return { documentSymbolProvider: true };
};

function outlineOf(view: View): DocumentSymbol[] {
  const entries: DocumentSymbol[] = [];
  let members: DocumentSymbol[] | undefined;
  for (const { symbol, role, range, extent, parameters } of view.occurrences) {
    if ((role !== "definition" && role !== "declaration") || isLocal(symbol)) continue;
    // An editor refuses the whole outline if one name lies outside its entry, which a macro can bring about.
    const end = { path: range.path, line: range.endLine, column: range.endColumn };
    const whole = extent && rangeHolds(extent, range) && rangeHolds(extent, end) ? extent : range;
    const entry: DocumentSymbol = {
      name: symbol.name,
      kind: KINDS[symbol.kind].symbol,
      detail: declarationTexts(symbol, view.profile, parameters)[0],
      range: toRange(whole),
      selectionRange: toRange(range),
      children: symbol.kind === "struct" ? [] : undefined,
    };
    (symbol.kind === "member" ? (members ?? entries) : entries).push(entry);
    members = entry.children ?? members;
  }
  return entries;
}
