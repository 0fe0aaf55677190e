// Builds dist/, which is all that an installed lpcc consists of.
import { createHash, hash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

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

/** jsonc-parser's formatter builds its tables as it loads, which would slow every start. We use only the parser. */
const withoutJsonFormatter = {
  name: "without-json-formatter",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/impl\/(format|edit)$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, `${path}.js`),
      sideEffects: false,
    }));
  },
};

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

const DEFINE_REQUIRE = 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);';

/** Turns an ES module into a script that gives a CommonJS function. Node lets us cache the bytecode of scripts only. */
async function asScript(module, define) {
  const { code } = await transform(module, {
    format: "cjs",
    platform: "node",
    supported: { "dynamic-import": false },
    define: { ...define, "import.meta.url": "moduleUrl" },
    banner: '(function (module, require, moduleUrl) { "use strict";',
    footer: `})\n${ignoreListComment()}`,
  });
  return code;
}

/** The debugger's worker as one script, which a bundle can carry as a string. */
async function debuggerProxy() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["packages/debugger/src/proxy/worker.ts"],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    // A script that has no file would look for ws's native add-ons in the working directory, where LPC may write.
    define: { "process.env.WS_NO_BUFFER_UTIL": "true", "process.env.WS_NO_UTF_8_VALIDATE": "true" },
    logLevel: "warning",
    write: false,
  });
  return outputFiles[0].text;
}

/** The browser terminal as one script, for the web port to serve. */
async function terminalScript() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["packages/terminal/src/web-socket-page.ts"],
    bundle: true,
    minify: true,
    logLevel: "warning",
    write: false,
  });
  return outputFiles[0].text;
}

const alias = {
  // Babel's generators use only the `isX` tests. The rest of the package takes as long to load as the whole compiler.
  "@babel/types": "@babel/types/lib/validators/generated/index.js",
  // Its main file is a UMD module, whose imports esbuild cannot follow.
  "jsonc-parser": "jsonc-parser/lib/esm/main.js",
};
const compilerStamped = { LPCC_COMPILER_STAMP: JSON.stringify(compilerStamp()) };

rmSync(join(root, "dist"), { recursive: true, force: true });
const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    main: "packages/cli/src/main.ts",
    index: "packages/api/src/index.ts",
    compiler: "packages/cli/src/entries/compiler.ts",
    debugger: "packages/debugger/src/index.ts",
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
  external: ["esbuild", "istanbul-*", "mysql2", "pg", "./compiler.js", "./debugger.js", "lpcc:import"],
  alias,
  plugins: [withoutJsonFormatter],
  define: {
    ...compilerStamped,
    LPCC_DEBUGGER_PROXY: JSON.stringify(await debuggerProxy()),
    LPCC_TERMINAL_SCRIPT: JSON.stringify(await terminalScript()),
  },
  logLevel: "warning",
  metafile: true,
  write: false,
});
mkdirSync(join(root, "dist"));

const distStamp = hash("sha1", outputFiles.map((file) => file.hash).join());
const stamped = { LPCC_DIST_STAMP: JSON.stringify(distStamp) };

// Each file is written twice: as an ES module for `lpcc bundle` to take apart, and as a script for lpcc itself to run.
await Promise.all(
  outputFiles.map(async ({ path, text }) => {
    // `lpcc bundle` relies on the first and the last line being as they are.
    writeFileSync(path, `${DEFINE_REQUIRE}\n${text}${ignoreListComment()}\n`);
    writeFileSync(path.replace(/\.js$/, ".chunk.js"), await asScript(text, stamped));
  }),
);

await build({
  absWorkingDir: root,
  entryPoints: { start: "packages/launcher/src/start/index.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  // Importing a module of Node loads all of its parts, where requiring it leaves most for later.
  format: "cjs",
  platform: "node",
  define: stamped,
  logLevel: "warning",
});

// `lpcc bundle` copies this into each bundle.
await build({
  absWorkingDir: root,
  entryPoints: { "bundle-start": "packages/launcher/src/start/bundle.ts" },
  outdir: "dist",
  bundle: true,
  format: "iife",
  globalName: "lpccStarter",
  platform: "node",
  logLevel: "warning",
});

// The parts of a library or a web page, which `lpcc bundle` puts together. For a browser, esbuild refuses Node's modules.
await build({
  absWorkingDir: root,
  entryPoints: {
    compiler: "packages/cli/src/entries/compiler.ts",
    "game-worker": "packages/browser-game/src/worker/index.ts",
    "game-page": "packages/browser-game/src/page/index.ts",
    library: "packages/api/src/library/index.ts",
    ldmud: "packages/driver-ldmud/src/index.ts",
    fluffos: "packages/driver-fluffos/src/index.ts",
  },
  outdir: "dist/portable",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "browser",
  target: "es2023",
  alias,
  define: { ...compilerStamped, LPCC_IGNORE_LIST_COMMENT: JSON.stringify(ignoreListComment()) },
  logLevel: "warning",
});

// What Node itself loads only hands over to start.cjs.
const START = 'const start = process.getBuiltinModule("node:module").createRequire(import.meta.url)("./start.cjs");';
const startingPoints = {
  main: "start.runCommandLine();",
  index: `export const { ${metafile.outputs["dist/index.js"].exports.join(", ")} } = start.load("index", "api");`,
  "build-worker": 'start.load("build-worker", "build");',
};
for (const [name, statement] of Object.entries(startingPoints)) {
  writeFileSync(join(root, `dist/${name}.js`), `${START}\n${statement}\n`);
}
const types = readFileSync(join(root, "packages/api/src/public.d.ts"), "utf8");
writeFileSync(join(root, "dist/index.d.ts"), types.replaceAll("@lpcc/world/bridge", "./world.js"));
copyFileSync(join(root, "packages/world/src/bridge/public.d.ts"), join(root, "dist/world.d.ts"));
