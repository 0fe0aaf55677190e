import { basename, relative, sep } from "node:path";
import { type Disposable, Range, type TestController, type TestItem, type Uri, workspace } from "vscode";
import { SymbolKind } from "vscode-languageclient/node.js";
import type { Mudlib } from "./mudlib.ts";

/** A checkout or a build changes many files at once. */
const QUIET_MS = 300;

/** One mudlib in the test explorer: below it its test files, and below those their tests. An item's id is its name. */
export class TestTree implements Disposable {
  readonly top: TestItem;
  private readonly watcher;
  private timer: NodeJS.Timeout | undefined;
  private isDisposed = false;
  private latest: Promise<void> = Promise.resolve();

  constructor(
    private readonly controller: TestController,
    readonly mudlib: Mudlib,
  ) {
    this.top = controller.createTestItem(mudlib.root, basename(mudlib.home));
    this.watcher = workspace.createFileSystemWatcher(mudlib.files("**"));
    this.watcher.onDidCreate((uri) => /\.(c|lpc)$/.test(uri.path) && this.refreshSoon());
    this.watcher.onDidDelete((uri) => this.filesAt(uri).length > 0 && this.refreshSoon());
    this.watcher.onDidChange((uri) => {
      if (basename(uri.fsPath) === "lpcc.json") this.refreshSoon();
      for (const file of this.filesAt(uri)) void this.findTests(file);
    });
    void this.refresh();
  }

  get files(): TestItem[] {
    return [...this.top.children].map(([, file]) => file);
  }

  /** One at a time, so that an older answer cannot replace a newer. */
  refresh(): Promise<void> {
    this.latest = this.latest.then(() => this.findFiles());
    return this.latest;
  }

  /** A run also tells of tests that the outline lacks, such as inherited ones. */
  testIn(file: TestItem, name: string): TestItem {
    const test = file.children.get(name) ?? this.controller.createTestItem(name, name, file.uri);
    file.children.add(test);
    return test;
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    this.watcher.dispose();
    this.controller.items.delete(this.top.id);
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), QUIET_MS);
  }

  /** The test file at this place, or those in this folder. */
  private filesAt(uri: Uri): TestItem[] {
    const path = relative(this.mudlib.root, uri.fsPath).replaceAll(sep, "/");
    return this.files.filter(({ id }) => id === path || id.startsWith(`${path}/`));
  }

  private async findFiles(): Promise<void> {
    const { top, controller, mudlib } = this;
    const paths: string[] = [];
    top.error = await mudlib.run("test", ["--list"], { onLine: (path) => paths.push(path) }).then(
      () => undefined,
      (error: Error) => error.message,
    );
    if (this.isDisposed) return;
    top.children.replace(
      paths.map((path) => top.children.get(path) ?? controller.createTestItem(path, path, mudlib.uriOf(path))),
    );
    if (paths.length > 0 || top.error) controller.items.add(top);
    else controller.items.delete(top.id);
    await Promise.all(this.files.map((file) => this.findTests(file)));
  }

  private async findTests(file: TestItem): Promise<void> {
    const outline = await this.mudlib.outlineOf(this.mudlib.uriOf(file.id)).catch(() => []);
    const functions = outline.filter(({ kind, name }) => kind === SymbolKind.Function && name.startsWith("test_"));
    const tests = functions.map(({ name, range: { start, end } }) => {
      const test = this.testIn(file, name);
      test.range = new Range(start.line, start.character, end.line, end.character);
      return test;
    });
    // A test with a prototype is in the outline twice.
    file.children.replace([...new Set(tests)]);
  }
}
