import type { DefinitionParams, Location } from "vscode-languageserver";
import { START_OF_FILE } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const definition: Feature = (connection, workspace) => {
  connection.onDefinition(workspace.handler(definitionsAt));
  return { definitionProvider: true };
};

async function definitionsAt(view: View, { position }: DefinitionParams): Promise<Location[]> {
  const [occurrence] = view.occurrencesAt(position);
  if (!occurrence) return [];
  const symbol = view.resolve(occurrence.symbol);
  const file = view.fileOf(symbol);
  if (file !== undefined) return [{ uri: view.mudlib.uriOf(file), range: START_OF_FILE }];
  if (symbol.kind === "method") return view.locationsOf((await view.mudlib.indexed()).functionsNamed(symbol.name));
  const declared = view.declarationOf(symbol);
  return view.locationsOf(declared ? [declared] : []);
}
