import { join, resolve } from "node:path";
import { isWithin, type MudlibPlace } from "@lpcc/project";
import { type OutputChannel, RelativePattern, Uri, window, workspace } from "vscode";
import { type DocumentSymbol, DocumentSymbolRequest, LanguageClient } from "vscode-languageclient/node.js";
import { findLpcc, type Lpcc } from "./find-lpcc.ts";
import { type Listeners, runLpcc } from "./run-lpcc.ts";

export const LANGUAGE = "lpc";

/** One mudlib of the window, with the lpcc that serves it. */
export class Mudlib {
  readonly home: string;
  readonly root: string;
  /** Undefined inside if it could not start. */
  private client: Promise<LanguageClient | undefined> | undefined;

  constructor(
    private readonly place: MudlibPlace,
    private readonly includedLpcc: string,
    private readonly log: OutputChannel,
  ) {
    this.home = place.home;
    this.root = place.root;
  }

  /** Trusting a window's folders says nothing about a stray file from elsewhere. */
  get isTrusted(): boolean {
    const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
    return workspace.isTrusted && folders.some((folder) => isWithin(folder, this.home) || isWithin(this.home, folder));
  }

  /** Everything that starts a process asks here first. */
  lpcc(): Lpcc {
    if (!this.isTrusted) throw new Error(`Open the folder ${this.home} and trust it, since lpcc runs its code.`);
    const uri = Uri.file(this.home);
    const setting = workspace.getConfiguration("lpcc", uri).get<string>("path");
    const named = setting ? resolve(workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? this.home, setting) : undefined;
    return findLpcc({ ...this.place, named, included: this.includedLpcc, path: process.env.PATH ?? "" });
  }

  async run(command: string, args: readonly string[], listeners: Listeners): Promise<void> {
    await runLpcc(this.lpcc(), this.home, [command, this.home, ...args], listeners);
  }

  uriOf(path: string): Uri {
    return Uri.file(join(this.root, path));
  }

  files(glob: string): RelativePattern {
    return new RelativePattern(Uri.file(this.root), glob);
  }

  /** Starts the language server, unless it runs. */
  serve(): Promise<LanguageClient | undefined> {
    this.client ??= this.startClient().catch((error: Error) => {
      void window.showWarningMessage(`lpcc did not start. ${error.message}`);
      return undefined;
    });
    return this.client;
  }

  async outlineOf(uri: Uri): Promise<DocumentSymbol[]> {
    const client = await this.serve();
    const outline = await client?.sendRequest(DocumentSymbolRequest.type, { textDocument: { uri: uri.toString() } });
    return (outline ?? []) as DocumentSymbol[];
  }

  async stop(): Promise<void> {
    const client = await this.client;
    if (client?.isRunning()) await client.dispose();
  }

  private async startClient(): Promise<LanguageClient> {
    const lpcc = this.lpcc();
    this.log.appendLine(`${this.root} is served by ${lpcc.description}.`);
    // A server that dies at once would only give "connection closed". This gives the reason.
    await runLpcc(lpcc, this.home, ["lsp", "--help"], { onLine: () => {} });
    const server = {
      command: lpcc.command,
      args: [...lpcc.args, "lsp", "--stdio", this.home],
      options: { cwd: this.home, env: { ...process.env, ...lpcc.env } },
    };
    // The protocol has no way to quote the signs of a glob.
    const pattern = join(this.root.replace(/[*[\]{}]/g, "?"), "**").replaceAll("\\", "/");
    const documentSelector = [{ scheme: "file", language: LANGUAGE, pattern }];
    const client = new LanguageClient("lpcc", server, { documentSelector, outputChannel: this.log });
    await client.start();
    return client;
  }
}
