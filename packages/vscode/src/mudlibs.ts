import { dirname } from "node:path";
import { isWithin, type MudlibPlace, mudlibNear } from "@lpcc/project";
import {
  type Disposable,
  EventEmitter,
  languages,
  type OutputChannel,
  type TextDocument,
  window,
  workspace,
} from "vscode";
import { LANGUAGE, Mudlib } from "./mudlib.ts";

/** What VS Code takes a `.c` or `.h` file for. */
const C_LANGUAGES = ["c", "cpp"];
const LPC_FILE = /\.(c|h|lpc)$/;

export const NO_MUDLIB =
  'lpcc found no mudlib here. Put an lpcc.json in its folder, such as { "master": "secure/master" }, or open that folder.';

/** Finds the window's mudlibs, and makes LPC of the files in them. It runs nothing until the workspace is trusted. */
export class Mudlibs implements Disposable {
  readonly all: Mudlib[] = [];
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  /** A file is claimed once, so that the user can switch it back to C. */
  private readonly claimed = new WeakSet<TextDocument>();
  private hasAdvised = false;
  private readonly listeners = [
    workspace.onDidOpenTextDocument((document) => this.adopt(document)),
    workspace.onDidChangeWorkspaceFolders(() => this.restart()),
    workspace.onDidGrantWorkspaceTrust(() => this.restart()),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lpcc.path") && this.restart()),
  ];

  constructor(
    private readonly includedLpcc: string,
    private readonly log: OutputChannel,
  ) {
    const settings = workspace.createFileSystemWatcher("**/lpcc.json", false, true, true);
    this.listeners.push(
      settings,
      settings.onDidCreate(() => this.search()),
    );
  }

  search(): void {
    for (const { uri } of workspace.workspaceFolders ?? []) if (uri.scheme === "file") this.near(uri.fsPath, true);
    for (const document of workspace.textDocuments) this.adopt(document);
  }

  /** The mudlib that a folder lies in, or has the settings of. */
  near(folder: string, looksBelow = false): Mudlib | undefined {
    const known = this.all.find(({ root, home }) => home === folder || isWithin(root, folder));
    if (known) return known;
    const place = mudlibNear(folder, looksBelow);
    return place && (this.all.find(({ root }) => root === place.root) ?? this.add(place));
  }

  holding({ uri }: TextDocument): Mudlib | undefined {
    const mudlib = uri.scheme === "file" ? this.near(dirname(uri.fsPath)) : undefined;
    return mudlib && isWithin(mudlib.root, uri.fsPath) ? mudlib : undefined;
  }

  holdsSource(file: string): boolean {
    return LPC_FILE.test(file) && this.all.some(({ root }) => isWithin(root, file));
  }

  async restart(): Promise<void> {
    await this.stop();
    this.changes.fire();
    this.search();
  }

  async stop(): Promise<void> {
    await Promise.all(this.all.splice(0).map((mudlib) => mudlib.stop()));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private add(place: MudlibPlace): Mudlib {
    const mudlib = new Mudlib(place, this.includedLpcc, this.log);
    this.all.push(mudlib);
    this.changes.fire();
    return mudlib;
  }

  private adopt(document: TextDocument): void {
    const { languageId, uri } = document;
    if (C_LANGUAGES.includes(languageId) && LPC_FILE.test(uri.path)) {
      if (this.claimed.has(document) || !this.holding(document)) return;
      this.claimed.add(document);
      // VS Code then opens it again, as LPC.
      void languages.setTextDocumentLanguage(document, LANGUAGE);
    } else if (languageId === LANGUAGE && uri.scheme === "file" && workspace.isTrusted) {
      const mudlib = this.holding(document);
      if (mudlib) void mudlib.serve();
      else this.advise(uri.fsPath);
    }
  }

  private advise(file: string): void {
    if (this.hasAdvised) return;
    this.hasAdvised = true;
    void window.showInformationMessage(`${file} has only colours. ${NO_MUDLIB}`);
  }
}
