// Builds dist/, which is all that an installed lpcc consists of.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { withLocalBindings } from "./chunk-bindings.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Changes with any source that decides what a module looks like, and so retires the modules of other versions. */
function compilerStamp() {
  const hash = createHash("sha1");
  for (const name of ["dialects", "syntax", "compiler", "loader"]) {
    const folder = join(root, "packages", name, "src");
    const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.test)\.[jt]s$/.test(file));
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file), "utf8").replaceAll("\r", ""));
  }
  return hash.digest("hex").slice(0, 16);
}

/** A source map that puts a whole file on the debugger's ignore list, so that stepping stays in LPC. */
function ignoreListComment() {
  const map = {
    version: 3,
    sources: ["lpcc:///runtime"],
    sourcesContent: ["// The lpcc runtime. A debugger steps over it."],
    names: [],
    mappings: "AAAA",
    ignoreList: [0],
    x_google_ignoreList: [0],
  };
  return `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
}

rmSync(join(root, "dist"), { recursive: true, force: true });
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: {
    main: "packages/cli/src/main.ts",
    index: "packages/api/src/index.ts",
    compiler: "packages/cli/src/entries/compiler.ts",
    "build-worker": "packages/builder/src/worker.ts",
    "bundled-ldmud": "packages/cli/src/entries/bundled-ldmud.ts",
    "bundled-fluffos": "packages/cli/src/entries/bundled-fluffos.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["esbuild", "istanbul-*", "mysql2", "pg"],
  alias: {
    // Babel's generators use only the `isX` tests. The rest of the package takes as long to load as the whole compiler.
    "@babel/types": "@babel/types/lib/validators/generated/index.js",
    // Its main file is a UMD module, whose imports esbuild cannot follow.
    "jsonc-parser": "jsonc-parser/lib/esm/main.js",
  },
  define: { LPCC_COMPILER_STAMP: JSON.stringify(compilerStamp()) },
  // `lpcc bundle` relies on each of these being one line.
  banner: { js: 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' },
  footer: { js: ignoreListComment() },
  logLevel: "warning",
  write: false,
});
mkdirSync(join(root, "dist"));
for (const { path, text } of outputFiles) {
  writeFileSync(path, basename(path).startsWith("chunk-") ? withLocalBindings(text) : text);
}
copyFileSync(join(root, "packages/api/src/public.d.ts"), join(root, "dist/index.d.ts"));
