import type { DefinitionParams, Location, Position } from "vscode-languageserver";
import { START_OF_FILE } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const definition: Feature = (connection, workspace) => {
  connection.onDefinition(workspace.handler(definitionsAt));
  return { definitionProvider: true };
};

async function definitionsAt(view: View, { position }: DefinitionParams): Promise<Location[]> {
  const [occurrence] = view.occurrencesAt(position);
  const fileAt = (path: string): Location => ({ uri: view.mudlib.uriOf(path), range: START_OF_FILE });
  if (!occurrence) return parentsAt(view, position).map(fileAt);
  const symbol = view.resolve(occurrence.symbol);
  const file = view.fileOf(symbol);
  if (file !== undefined) return [fileAt(file)];
  if (symbol.kind === "method") return view.locationsOf((await view.mudlib.indexed()).functionsNamed(symbol.name));
  const declared = view.declarationOf(symbol);
  return view.locationsOf(declared ? [declared] : []);
}

/** For a cursor on the `room` of `room::create()`. */
function parentsAt(view: View, { line, character }: Position): string[] {
  return [...view.lineAt(line).matchAll(/\b\w+(?=::)/g)]
    .filter(({ 0: word, index }) => index <= character && character <= index + word.length)
    .flatMap(([word]) => view.parentsNamed(word).map(({ program }) => program.path));
}
