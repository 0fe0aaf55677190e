import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, extname } from "node:path";
import type { FileSystem } from "@lpcc/host";
import { normalizePath } from "@lpcc/host";

/** A folder of the mudlib with its own web client, to serve in place of ours. */
export interface WebFolder {
  readonly files: FileSystem;
  readonly path: string;
}

/** Only these kinds of file are served, which keeps sources, saves and keys in the folder private. */
const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".htm", "text/html; charset=utf-8"],
  [".mjs", "text/javascript; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".xml", "application/xml"],
  [".wasm", "application/wasm"],
  [".gz", "application/gzip"],
  [".txt", "text/plain; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".ico", "image/x-icon"],
  [".ttf", "font/ttf"],
  [".otf", "font/otf"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
]);

/** No script runs but the page's own. */
const TERMINAL_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:";

export async function servePage(request: IncomingMessage, response: ServerResponse, folder?: WebFolder): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
    return;
  }
  const name = fileNamedBy(request.url ?? "") ?? "";
  const type = CONTENT_TYPES.get(extname(name));
  const own = type && folder?.files.read(`${folder.path}/${name}`);
  const body = own || (await import("./terminal-files.ts")).terminalFiles.get(name);
  if (body && type) {
    if (!own) response.setHeader("content-security-policy", TERMINAL_POLICY);
    response.writeHead(200, { "content-type": type, "x-content-type-options": "nosniff" }).end(body);
  } else if (name && folder?.files.stat(`${folder.path}/${name}/index.html`)) {
    // The links of a folder's page need the last slash. A relative address also holds behind a proxy.
    response.writeHead(301, { location: `./${encodeURIComponent(basename(name))}/` }).end();
  } else {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  }
}

/** The path within the web folder. Undefined if it would leave the folder. */
function fileNamedBy(url: string): string | undefined {
  const path = process.getBuiltinModule("node:querystring").unescape(url.split("?")[0]);
  // Windows would take a backslash as a separator.
  return path.includes("\\") ? undefined : normalizePath(path.replace(/\/$/, "/index.html"));
}
