import type { SymbolInformation } from "vscode-languageserver";
import { KINDS } from "../descriptions.ts";
import { distinctPlaces } from "../mentions.ts";
import { toRange } from "../positions.ts";
import { isInFile } from "../view.ts";
import type { Feature } from "../workspace.ts";

const MOST_SYMBOLS = 500;

export const workspaceSymbols: Feature = (connection, workspace) => {
  connection.onWorkspaceSymbol(async ({ query }) => {
    if (workspace.mudlibs.length === 0) workspace.openFolders();
    const wanted = query.toLowerCase();
    const found: SymbolInformation[] = [];
    for (const mudlib of workspace.mudlibs) {
      const definitions = (await mudlib.indexed()).definitions((name) => name.toLowerCase().includes(wanted));
      const shortestFirst = distinctPlaces(definitions)
        .filter(({ range }) => isInFile(range))
        .sort((left, right) => left.symbol.name.length - right.symbol.name.length);
      for (const { symbol, range } of shortestFirst.slice(0, MOST_SYMBOLS)) {
        const location = { uri: mudlib.uriOf(range.path), range: toRange(range) };
        found.push({ name: symbol.name, kind: KINDS[symbol.kind].symbol, containerName: `/${range.path}`, location });
      }
    }
    return found;
  });
  return { workspaceSymbolProvider: true };
};
