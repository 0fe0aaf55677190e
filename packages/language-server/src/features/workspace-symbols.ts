import type { SymbolInformation } from "vscode-languageserver";
import { KINDS } from "../descriptions.ts";
import { matcherFor } from "../matching.ts";
import { distinctPlaces, type Mention } from "../mentions.ts";
import { toRange } from "../positions.ts";
import { isInFile } from "../view.ts";
import type { Feature } from "../workspace.ts";

const MOST_SYMBOLS = 500;

export const workspaceSymbols: Feature = (connection, workspace) => {
  connection.onWorkspaceSymbol(async ({ query }) => {
    if (workspace.mudlibs.length === 0) workspace.openFolders();
    const wanted = query.toLowerCase();
    const rank = ({ symbol: { name } }: Mention): number =>
      name.length + (name.toLowerCase().includes(wanted) ? 0 : 1000);
    const found: SymbolInformation[] = [];
    for (const mudlib of workspace.mudlibs) {
      const definitions = (await mudlib.indexed()).definitions(matcherFor(query));
      const edited = await mudlib.current();
      const bestFirst = distinctPlaces(definitions)
        .filter(({ range }) => isInFile(range))
        .sort((left, right) => rank(left) - rank(right));
      for (const { symbol, range } of bestFirst.slice(0, MOST_SYMBOLS)) {
        const location = { uri: mudlib.uriOf(range.path), range: toRange(edited?.asShown(range) ?? range) };
        found.push({ name: symbol.name, kind: KINDS[symbol.kind].symbol, containerName: `/${range.path}`, location });
      }
    }
    return found;
  });
  return { workspaceSymbolProvider: true };
};
