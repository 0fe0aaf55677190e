import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import { machineCacheFile } from "@lpcc/project/cache-folder";
import { CodeCache, tuneForBuilding, tuneForServing } from "../engine/index.ts";

/** In dist/, this is a digest of all its code. */
declare const LPCC_DIST_STAMP: string;

type Exports = Record<string, unknown>;
type Chunk = (module: { exports: Exports }, require: (name: string) => unknown, url: string) => void;

const TOOL_MODULES = ["crypto", "child_process"];
/** Node itself loads `dns` and `cluster` to open a port. */
const SERVER_MODULES = ["crypto", "inspector", "perf_hooks", "net", "dns", "cluster"];

const TUNINGS = new Map([
  ["run", tuneForServing],
  ["build", tuneForBuilding],
  ["check", tuneForBuilding],
  ["bundle", tuneForBuilding],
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
  const require = (name: string): unknown => (name.startsWith("./") ? loadChunk(name) : requireFromNode(name));
  const loadChunk = (name: string): Exports => {
    let exports = chunks.get(name);
    if (!exports) {
      const url = new URL(name.replace(/\.js$/, ".chunk.js"), pathToFileURL(__filename));
      const chunk: Chunk = cache.compile(readFileSync(url, "utf8"), url.href).runInThisContext();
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
  const tune = TUNINGS.get(command);
  // V8 refuses bytecode that was saved under other flags. So the flags are set after Node's modules, which come with
  // bytecode, and before lpcc's own.
  for (const name of command === "run" ? SERVER_MODULES : TOOL_MODULES) process.getBuiltinModule(name);
  tune?.();
  load("main", tune ? command : "other");
}
