import type { startDebugger } from "@lpcc/debugger";
import type { Compiler } from "@lpcc/loader";
import type { CompilerOptions } from "@lpcc/loader/compiling";

/** The parts of lpcc that are files of their own in dist/, so that only those who need them pay for them. */
export interface Installation {
  compiler(options?: CompilerOptions): Compiler;
  /** Node's own `import()`, which the scripts of dist/ lack. */
  importModule(url: string): Promise<{ readonly default?: unknown }>;
  readonly startDebugger?: typeof startDebugger;
  /** Without it, a build uses one thread. */
  readonly buildWorker?: URL;
  /** Changes with any of lpcc's code. Without it, a build's report is never reused. */
  readonly stamp?: string;
}

declare const LPCC_DIST_STAMP: string | undefined;

export const INSTALLED: Installation = {
  // load_object() cannot wait for import(), so this uses the require() that start/index.ts supplies.
  compiler: (options) => require("./compiler.js").createCompiler(options),
  importModule: (url) => require("lpcc:import")(url),
  startDebugger: (...args) => require("./debugger.js").startDebugger(...args),
  buildWorker: new URL("./build-worker.js", import.meta.url),
  stamp: typeof LPCC_DIST_STAMP === "string" ? LPCC_DIST_STAMP : undefined,
};
