import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import { machineCacheFile } from "@lpcc/project/cache-folder";
import { CodeCache, prepareBuild, prepareEditing, prepareServer } from "../engine/index.ts";

/** In dist/, this is a digest of all its code. */
declare const LPCC_DIST_STAMP: string;

type Exports = Record<string, unknown>;
type Chunk = (module: { exports: Exports }, require: (name: string) => unknown, url: string) => void;

const PREPARATIONS = new Map([
  ["run", prepareServer],
  ["build", prepareBuild],
  ["check", prepareBuild],
  ["bundle", prepareBuild],
  ["lsp", prepareEditing],
]);

/**
 * Loads one entry point of dist/ through V8's code cache, which Node's own loaders cannot save after the code has run.
 * Each `purpose` runs different functions, and so has a cache of its own.
 */
export function load(entry: string, purpose: string): Exports {
  const installation = crc32(`${__dirname} ${process.version}`).toString(16);
  const cache = new CodeCache(machineCacheFile(`${purpose}-${installation}.bytecode`), LPCC_DIST_STAMP);
  // A worker shares the cache of its build, whose main thread saves it.
  if (entry !== "build-worker") cache.saveAfterStart();

  const requireFromNode = createRequire(__filename);
  const chunks = new Map<string, Exports>();
  const require = (name: string): unknown => {
    if (name === "lpcc:import") return (url: string) => import(url);
    return name.startsWith("./") ? loadChunk(name) : requireFromNode(name);
  };
  const loadChunk = (name: string): Exports => {
    let exports = chunks.get(name);
    if (!exports) {
      const url = new URL(name.replace(/\.js$/, ".chunk.js"), pathToFileURL(__filename));
      const chunk: Chunk = cache.compile(readFileSync(url, "utf8"), url.href, "").runInThisContext();
      const module = { exports: {} };
      chunk(module, require, url.href);
      // esbuild exports through getters, which are slow, so the values are copied. No source may use `export let`.
      exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });
      chunks.set(name, exports);
    }
    return exports;
  };
  return loadChunk(`./${entry}.js`);
}

export function runCommandLine(): void {
  const command = process.argv[2];
  const prepare = PREPARATIONS.get(command);
  prepare?.();
  load("main", prepare ? command : "other");
}
