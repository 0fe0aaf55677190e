import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { serve } from "@lpcc/language-server";
import { newTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import protocol from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";

const { createConnection, createMessageConnection, StreamMessageReader, StreamMessageWriter } = protocol;

export const DIALECTS = ["ldmud", "fluffos"];

const running = [];
afterEach(() => Promise.all(running.splice(0).map((editor) => editor.stop())));

/** An editor with a server of its own, on a new mudlib. */
export async function editorWith(dialect, files, { settings = {}, capabilities = {} } = {}) {
  const root = newTree({
    ...bareMudlib(dialect),
    "lpcc.json": JSON.stringify({ dialect, master: "master", ...settings }),
    ...files,
  });
  const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
  serve(createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toEditor)));
  const editor = new Editor(root, createMessageConnection(toEditor, toServer));
  await editor.connection.sendRequest("initialize", { processId: null, rootUri: editor.uri(""), capabilities });
  running.push(editor);
  return editor;
}

class Editor {
  texts = new Map();
  published = new Map();
  messages = [];
  version = 0;
  onNews = () => {};

  constructor(root, connection) {
    Object.assign(this, { root, connection });
    connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.published.set(this.path(uri), diagnostics);
      this.onNews();
    });
    connection.onNotification("window/showMessage", ({ message }) => {
      this.messages.push(message);
      this.onNews();
    });
    connection.listen();
  }

  uri = (path) => pathToFileURL(join(this.root, path)).href;
  path = (uri) => relative(this.root, fileURLToPath(uri));
  textOf = (path) => this.texts.get(path) ?? readFileSync(join(this.root, path), "utf8");
  /** Each location as "path:line". */
  places = (locations) => locations.map(({ uri, range }) => `${this.path(uri)}:${range.start.line + 1}`).sort();

  /** Opens a file, or replaces its text. Nothing is saved. */
  async type(path, text = this.textOf(path)) {
    const textDocument = { uri: this.uri(path), version: ++this.version };
    const isOpen = this.texts.has(path);
    this.texts.set(path, text);
    await (isOpen
      ? this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
      : this.connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "lpc", text },
        }));
  }

  /** Replaces a stretch of an open file, as a keystroke does. */
  async splice(path, start, end, text) {
    const document = TextDocument.create("", "", 0, this.textOf(path));
    const range = { start: document.positionAt(start), end: document.positionAt(end) };
    this.texts.set(path, TextDocument.applyEdits(document, [{ range, newText: text }]));
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri(path), version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Waits until the server has read the whole mudlib. */
  indexed = () => this.connection.sendRequest("workspace/symbol", { query: "" });

  async close(path) {
    this.texts.delete(path);
    await this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri(path) } });
  }

  /** `cursor` is a piece of the file, with a | where the cursor stands. */
  async ask(method, path, cursor = "|", more = {}) {
    if (!this.texts.has(path)) await this.type(path);
    const start = this.textOf(path).indexOf(cursor.replace("|", ""));
    expect(start).toBeGreaterThanOrEqual(0);
    const position = TextDocument.create("", "", 0, this.textOf(path)).positionAt(start + cursor.indexOf("|"));
    const request = { textDocument: { uri: this.uri(path) }, position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, { ...request, ...more });
  }

  /** Waits until a file's diagnostics have these codes, and gives them. */
  async shows(path, codes) {
    const shown = () => this.published.get(path)?.map(({ code }) => code);
    await this.until(() => shown()?.join() === codes.join());
    expect(shown()).toEqual(codes);
    return this.published.get(path);
  }

  until(holds) {
    return new Promise((done) => {
      const timer = setTimeout(done, 20_000);
      this.onNews = () => holds() && done(clearTimeout(timer));
      this.onNews();
    });
  }

  /** The texts that a workspace edit would leave, by path. */
  applied({ changes }) {
    const apply = (uri, edits) =>
      TextDocument.applyEdits(TextDocument.create("", "", 0, this.textOf(this.path(uri))), edits);
    return Object.fromEntries(Object.entries(changes).map(([uri, edits]) => [this.path(uri), apply(uri, edits)]));
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    this.connection.dispose();
    expect(this.messages.filter((message) => message.includes("internal error"))).toEqual([]);
  }
}

export const WORLD = {
  "include/world.h": '// The base of all rooms.\n#define ROOM "/std/room"\n#define TWICE(x) ((x) * 2)\n',
  "std/room.c": `int depth;
void create() { depth = 1; }
// Digs <metres> down.
int dig(int metres, string tool) { return depth += metres; }
private void secret() {}
`,
  "room/well.c": `#include "/include/world.h"
inherit ROOM;
int dig(int metres, string tool) {
  int total = TWICE(metres);
  return ::dig(total, tool) + depth;
}
void tick() { call_out("tick", 2); }
`,
  "obj/spade.c": `void use(object where) {
  "/room/well"->dig(1, "spade");
  where->dig(2, "spade");
  write("/std/room");
}
`,
};
