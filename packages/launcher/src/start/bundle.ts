import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Payload } from "../bundled/archive.ts";
import type { BundleContents } from "../bundled/bundle.ts";
import { defaultDataFolder, OWN_FOLDER } from "../bundled/data-folder-paths.ts";
import { CodeCache, prepareServer } from "../engine/index.ts";

type Exports = { start?(contents: BundleContents): unknown };
type Runtime = (module: { exports: Exports }, require: unknown, url: string) => void;

/**
 * The only code of a bundle that Node loads itself. The runtime comes as text, so that it can go through V8's code
 * cache. That cache lies in the data folder, since it must be out of LPC's reach.
 */
export function startBundle(
  url: string,
  require: unknown,
  runtimeText: string,
  payload: Payload,
  plugins: BundleContents["plugins"],
): void {
  const file = fileURLToPath(url);
  prepareServer();
  const bytecode = new CodeCache(join(dataFlag() ?? defaultDataFolder(file), OWN_FOLDER, "runtime.bytecode"));
  const runtime: Runtime = bytecode.compile(runtimeText, "lpcc-runtime.js").runInThisContext();
  const module: { exports: Exports } = { exports: {} };
  runtime(module, require, url);
  module.exports.start?.({ file, payload, plugins, onServing: () => bytecode.saveAfterStart() });
}

/** The parser of the command line is part of the runtime, which is not loaded yet. */
function dataFlag(): string | undefined {
  const words = process.argv.slice(2).flatMap((word) => word.split(/(?<=^--data)=/));
  const index = words.lastIndexOf("--data");
  return index < 0 ? undefined : words[index + 1];
}
