import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import { openProject, type Project } from "@lpcc/project";
import {
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { OpenMudlib } from "./open-mudlib.ts";
import { SpareTime } from "./spare-time.ts";
import type { View } from "./view.ts";

export interface ServerSettings {
  /** As on the command line. By default, the editor's folders are tried. */
  readonly mudlib?: string;
  readonly options?: ProjectOptions;
}

/** Registers its handlers, and gives the capabilities that announce them. */
export type Feature = (connection: Connection, workspace: Workspace) => ServerCapabilities;

const fileOf = (uri: string): string | undefined => (uri.startsWith("file:") ? fileURLToPath(uri) : undefined);

/** The editor's open documents, and the mudlibs that they lie in. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  readonly mudlibs: OpenMudlib[] = [];
  readonly spareTime = new SpareTime();
  client: ClientCapabilities = {};
  /** Called when what is known of the open documents may have changed. */
  onChange: () => void = () => {};
  private folders: string[] = [];
  private readonly said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly settings: ServerSettings,
  ) {
    const { documents } = this;
    documents.onDidOpen(({ document }) => this.adopt(document));
    documents.onDidChangeContent(() => {
      this.spareTime.noteBusy();
      this.onChange();
    });
    documents.onDidClose(({ document }) => {
      for (const mudlib of this.mudlibs) mudlib.release(document.uri);
      this.onChange();
    });
    documents.onDidSave(({ document }) => this.noteChanges([document]));
    connection.onDidChangeWatchedFiles(({ changes }) => this.noteChanges(changes));
    documents.listen(connection);
  }

  initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): void {
    this.client = capabilities;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const { mudlib } = this.settings;
    this.folders = mudlib === undefined ? uris.flatMap((uri) => fileOf(uri) ?? []) : [mudlib];
  }

  /** The mudlib that a file lies in, and the file's path there. */
  locate(uri: string): { mudlib: OpenMudlib; path: string } | undefined {
    const file = fileOf(uri);
    for (const mudlib of this.mudlibs) {
      const path = file && mudlib.pathOf(file);
      if (path) return { mudlib, path };
    }
    return undefined;
  }

  /** Makes a request's handler. A file that lies in no mudlib gets no answer. */
  handler<Request extends { textDocument: TextDocumentIdentifier }, Answer>(
    answer: (view: View, request: Request) => Answer | Promise<Answer>,
  ): (request: Request) => Promise<Answer | null> {
    return async (request) => {
      this.spareTime.noteBusy();
      // An editor may ask about a file before it has opened any.
      if (this.mudlibs.length === 0) this.openFolders();
      const found = this.locate(request.textDocument.uri);
      const view = await found?.mudlib.viewOf(found.path);
      return view ? answer(view, request) : null;
    };
  }

  /** Opens the mudlibs of the editor's folders, and gives the reason for each folder that has none. */
  openFolders(): unknown[] {
    return this.folders.flatMap((folder) => this.tryToOpen(folder) ?? []);
  }

  warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }

  /** Tells the user of a problem once. The trace of a fault in lpcc goes to the editor's log. */
  readonly report = (problem: unknown): void => {
    const message = problem instanceof Error ? problem.message : String(problem);
    if (this.said.size === this.said.add(message).size) return;
    const isFault = problem instanceof Error && !(problem instanceof UsageError);
    if (isFault) this.connection.console.error(problem.stack ?? message);
    this.warn(`lpcc: ${isFault ? "internal error; please report it: " : ""}${message}`);
  };

  close(): void {
    for (const mudlib of this.mudlibs.splice(0)) mudlib.close();
    this.onChange = () => {};
  }

  private adopt(document: TextDocument): void {
    const { uri } = document;
    const file = fileOf(uri);
    if (file === undefined) return;
    const refusals = this.locate(uri) ? [] : this.openFolders();
    if (!this.locate(uri) && this.settings.mudlib === undefined) refusals.push(this.tryToOpen(dirname(file)));
    const found = this.locate(uri);
    if (found) found.mudlib.hold(found.path, document);
    else if (this.mudlibs.length === 0 && refusals[0]) this.report(refusals[0]);
  }

  /** Gives the error, if the folder leads to no mudlib. */
  private tryToOpen(target: string): unknown {
    const open = (): Project => openProject({ target, options: this.settings.options, command: "lpcc lsp" });
    try {
      const project = open();
      if (this.mudlibs.some(({ root }) => root === project.root)) return undefined;
      for (const line of [project.description, ...project.warnings]) this.connection.console.info(line);
      const { report, spareTime } = this;
      this.mudlibs.push(new OpenMudlib(project, { open, onChange: () => this.onChange(), report, spareTime }));
      return undefined;
    } catch (error) {
      return error;
    }
  }

  /** A save may also have mended the settings of a mudlib that could not be opened. */
  private noteChanges(changes: readonly { readonly uri: string }[]): void {
    const files = changes.flatMap(({ uri }) => fileOf(uri) ?? []);
    for (const mudlib of this.mudlibs) mudlib.noteChanges(files);
    if (this.mudlibs.length > 0) return;
    for (const document of this.documents.all()) this.adopt(document);
    this.onChange();
  }
}
