// Starts `lpcc lsp --stdio`, and speaks to it as an editor does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { REPORT_USAGE } from "./usage.mjs";

export const LPCC = fileURLToPath(new URL("../scripts/lpcc.js", import.meta.url));

export class EditorClient {
  #version = 0;
  #waiting = new Map();

  constructor(folder, flags, environment) {
    this.folder = folder;
    this.server = spawn(process.execPath, ["--import", REPORT_USAGE, LPCC, "lsp", "--stdio", ...flags], {
      cwd: folder,
      env: { ...process.env, ...environment },
      stdio: ["pipe", "pipe", "inherit", "pipe"],
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification("window/showMessage", ({ message }) => console.error(message));
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
      this.#waiting.get(`${version} ${uri}`)?.(diagnostics);
    });
    this.connection.listen();
  }

  async initialize() {
    const rootUri = pathToFileURL(this.folder).href;
    await this.connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: {} });
    await this.connection.sendNotification("initialized", {});
  }

  /** Like `change`, it gives the diagnostics of the new text. */
  open(uri, text) {
    return this.#send("didOpen", { uri, languageId: "lpc", text });
  }

  change(uri, start, end, text) {
    return this.#send("didChange", { uri }, { contentChanges: [{ range: { start, end }, text }] });
  }

  close(uri) {
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }

  ask(method, uri, more) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more });
  }

  /** Gives the server's `process.resourceUsage()`. */
  async stop() {
    const ended = Promise.all([text(this.server.stdio[3]), once(this.server, "exit")]);
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const [usage] = await ended;
    this.connection.dispose();
    return JSON.parse(usage);
  }

  #send(method, document, more) {
    const version = ++this.#version;
    this.connection.sendNotification(`textDocument/${method}`, { textDocument: { ...document, version }, ...more });
    return new Promise((done) => this.#waiting.set(`${version} ${document.uri}`, done));
  }
}
