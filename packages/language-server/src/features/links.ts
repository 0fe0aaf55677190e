import type { DocumentLink } from "vscode-languageserver";
import { literalsIn } from "../literals.ts";
import { toRange } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const links: Feature = (connection, workspace) => {
  connection.onDocumentLinks(workspace.handler(linksIn));
  return { documentLinkProvider: {} };
};

function linksIn(view: View): DocumentLink[] {
  const { document, mudlib } = view;
  const resolved = view.occurrences.flatMap(({ symbol, range }) => {
    const file = view.fileOf(symbol);
    return file === undefined ? [] : { range: toRange(range), target: mudlib.uriOf(file) };
  });
  // The compiler does not see those in a macro's body or an inactive branch.
  const written = literalsIn(document.getText()).flatMap(({ start, text }) => {
    const file = /^"\/.+"$/.test(text) ? view.programNamed(text.slice(1, -1)) : undefined;
    if (file === undefined) return [];
    const range = { start: document.positionAt(start + 1), end: document.positionAt(start + text.length - 1) };
    const isResolved = view.occurrencesAt(range.start).some(({ symbol }) => symbol.kind === "file");
    return isResolved ? [] : { range, target: mudlib.uriOf(file) };
  });
  return [...resolved, ...written];
}
