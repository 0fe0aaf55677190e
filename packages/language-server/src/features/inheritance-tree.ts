import { SymbolKind, type TypeHierarchyItem } from "vscode-languageserver";
import type { OpenMudlib } from "../open-mudlib.ts";
import { START_OF_FILE } from "../positions.ts";
import type { Feature } from "../workspace.ts";

/** The protocol's types are programs here: the one that is named under the cursor, or else the file's own. */
export const inheritanceTree: Feature = ({ languages: { typeHierarchy } }, workspace) => {
  typeHierarchy.onPrepare(
    workspace.handler((view, { position }) => {
      const named = view.occurrencesAt(position).flatMap(({ symbol }) => view.fileOf(symbol) ?? []);
      const path = named.find((file) => view.edited.programs.includes(file)) ?? view.inspection.checked.interface.path;
      return [itemOf(view.mudlib, path)];
    }),
  );
  typeHierarchy.onSupertypes(async ({ item }) => {
    const found = workspace.locate(item.uri);
    const view = await found?.mudlib.viewOf(found.path);
    return view?.inspection.checked.scope.parents.map(({ program }) => itemOf(view.mudlib, program.path)) ?? null;
  });
  typeHierarchy.onSubtypes(async ({ item }) => {
    const found = workspace.locate(item.uri);
    if (!found) return null;
    return (await found.mudlib.indexed())
      .scopes()
      .filter(({ program }) => program.inherits.some(({ path }) => path === found.path))
      .map(({ program }) => itemOf(found.mudlib, program.path));
  });
  return { typeHierarchyProvider: true };
};

function itemOf(mudlib: OpenMudlib, path: string): TypeHierarchyItem {
  const uri = mudlib.uriOf(path);
  return { name: `/${path}`, kind: SymbolKind.Class, uri, range: START_OF_FILE, selectionRange: START_OF_FILE };
}
