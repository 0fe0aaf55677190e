import {
  type Connection,
  createConnection,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node.js";
import { completion } from "./features/completion.ts";
import { definition } from "./features/definition.ts";
import { diagnostics } from "./features/diagnostics.ts";
import { folding } from "./features/folding.ts";
import { highlights } from "./features/highlights.ts";
import { hover } from "./features/hover.ts";
import { implementations } from "./features/implementations.ts";
import { inheritanceTree } from "./features/inheritance-tree.ts";
import { links } from "./features/links.ts";
import { outline } from "./features/outline.ts";
import { quickFixes } from "./features/quick-fixes.ts";
import { references } from "./features/references.ts";
import { rename } from "./features/rename.ts";
import { semanticTokens } from "./features/semantic-tokens.ts";
import { signatureHelp } from "./features/signature-help.ts";
import { workspaceSymbols } from "./features/workspace-symbols.ts";
import { type Feature, type ServerSettings, Workspace } from "./workspace.ts";

const FEATURES: readonly Feature[] = [
  diagnostics,
  definition,
  links,
  hover,
  signatureHelp,
  completion,
  outline,
  folding,
  references,
  highlights,
  rename,
  workspaceSymbols,
  implementations,
  inheritanceTree,
  semanticTokens,
  quickFixes,
];

export function serve(connection: Connection, settings: ServerSettings = {}): void {
  const workspace = new Workspace(connection, settings);
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  };
  for (const feature of FEATURES) Object.assign(capabilities, feature(connection, workspace));
  connection.onInitialize((parameters) => {
    workspace.initialize(parameters);
    return { capabilities, serverInfo: { name: "lpcc" } };
  });
  connection.onShutdown(() => workspace.close());
  connection.listen();
}

export function serveOnStdio(settings: ServerSettings): void {
  serve(createConnection(process.stdin, process.stdout), settings);
}
