import type { ProgramScope } from "@lpcc/dialects/interface";
import type { ImplementationParams, Location } from "vscode-languageserver";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const implementations: Feature = (connection, workspace) => {
  connection.onImplementation(workspace.handler(implementationsAt));
  return { implementationProvider: true };
};

/** A function's own body, and those that override it. */
async function implementationsAt(view: View, { position }: ImplementationParams): Promise<Location[]> {
  const [occurrence] = view.occurrencesAt(position);
  const symbol = occurrence && view.resolve(occurrence.symbol);
  if (symbol?.kind !== "function" && symbol?.kind !== "method") return [];
  const index = await view.mudlib.indexed();
  const definitions = index.functionsNamed(symbol.name);
  if (symbol.kind === "method") return view.locationsOf(definitions);
  const descends = (scope: ProgramScope): boolean =>
    scope.program.path === symbol.program ||
    scope.parents.some((parent, inherit) => scope.offeredFunction(inherit, symbol.name) && descends(parent));
  const reached = new Set(
    index
      .scopes()
      .filter(descends)
      .map((scope) => scope.findFunction(symbol.name)?.program.path),
  );
  return view.locationsOf(definitions.filter((each) => "program" in each.symbol && reached.has(each.symbol.program)));
}
