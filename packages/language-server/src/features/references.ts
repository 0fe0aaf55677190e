import type { Location, ReferenceParams } from "vscode-languageserver";
import { usageOf } from "../usage.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const references: Feature = (connection, workspace) => {
  connection.onReferences(workspace.handler(referencesAt));
  return { referencesProvider: true };
};

async function referencesAt(view: View, { position, context }: ReferenceParams): Promise<Location[]> {
  const [occurrence] = view.occurrencesAt(position);
  if (!occurrence) return [];
  const { certain, possible } = await usageOf(view, view.resolve(occurrence.symbol));
  return view.locationsOf(
    [...certain, ...possible].filter(({ role }) => context.includeDeclaration || role === "use" || role === "write"),
  );
}
