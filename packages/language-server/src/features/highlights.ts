import { type DocumentHighlight, DocumentHighlightKind, type DocumentHighlightParams } from "vscode-languageserver";
import { distinctPlaces } from "../mentions.ts";
import { toRange } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const highlights: Feature = (connection, workspace) => {
  connection.onDocumentHighlight(workspace.handler(highlightsAt));
  return { documentHighlightProvider: true };
};

/** The other places in the file that name what is under the cursor. */
function highlightsAt(view: View, { position }: DocumentHighlightParams): DocumentHighlight[] {
  const id = view.occurrencesAt(position).at(0)?.symbol.id;
  const same = view.occurrences.filter(({ symbol, isVerbatim }) => symbol.id === id && isVerbatim);
  return distinctPlaces(same).map(({ range, role }) => ({
    range: toRange(range),
    kind: role === "use" ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  }));
}
