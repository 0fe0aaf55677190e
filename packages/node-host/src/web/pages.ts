import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import type { FileSystem } from "@lpcc/host";
import { normalizePath } from "@lpcc/runtime/files";

/** A folder of the mudlib with its own web client, to serve in place of ours. */
export interface WebFolder {
  readonly files: FileSystem;
  readonly path: string;
}

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".txt", "text/plain; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".gif", "image/gif"],
  [".ico", "image/x-icon"],
  [".woff2", "font/woff2"],
]);

/** xterm.js styles its rows inline. No script runs but the page's own. */
const TERMINAL_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:";

export async function servePage(request: IncomingMessage, response: ServerResponse, folder?: WebFolder): Promise<void> {
  const name = normalizePath((request.url ?? "").split("?")[0].replace(/\/$/, "/index.html")) ?? "";
  const type = CONTENT_TYPES.get(extname(name));
  const own = type && folder?.files.read(`${folder.path}/${name}`);
  const body = own || (await import("./terminal-files.ts")).terminalFiles.get(name);
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
  } else if (!body || !type) {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  } else {
    if (!own) response.setHeader("content-security-policy", TERMINAL_POLICY);
    response.writeHead(200, { "content-type": type, "x-content-type-options": "nosniff" }).end(body);
  }
}
