import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { DialectName } from "@lpcc/dialects";
import { asAscii } from "@lpcc/dialects/basics";
import type { Payload } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { build, type Plugin } from "esbuild";
import { PLUGINS, packedPlugins } from "./plugin-code.ts";

/** The name that `payloadText` declares. */
export const PAYLOAD = "lpccArchive";
const OWN_URL = "lpccBundleUrl";
const START = "lpccStart";

/** Another bundler may turn the file into CommonJS, which has no `import.meta`. */
const PROLOGUE = `#!/usr/bin/env node
import { createRequire as lpccCreateRequire } from "node:module";
import { pathToFileURL as lpccFileUrl } from "node:url";
const ${OWN_URL} = import.meta.url ?? lpccFileUrl(__filename).href;
const require = lpccCreateRequire(${OWN_URL});`;

/** Whether a file is a bundle that lpcc wrote. */
export function isBundleText(content: Buffer): boolean {
  return /^(?:#!|<!doctype|"use stri)/.test(content.toString("latin1", 0, 9)) && content.includes(PAYLOAD);
}

/**
 * Each entry is a string in a function of its own. V8 only skims a function until it is called, which takes half
 * the time of reading a plain string. A comment would be quicker still, but other bundlers drop comments.
 */
export function payloadText({ entries, ...rest }: Payload): string {
  const functions = entries.map((text) => `function(){return"${text()}"}`);
  return `const ${PAYLOAD} = { ...${JSON.stringify(rest)}, entries: [\n${functions.join(",\n")}\n] };`;
}

export interface RuntimeOptions {
  readonly sealed: boolean;
  readonly minify: boolean;
}

/** The mudlib, the runtime as a string, and the few lines that start it. */
export async function bundleText(project: Project, payload: Payload, options: RuntimeOptions): Promise<string> {
  const starter = readFileSync(new URL("./bundle-start.js", import.meta.url), "utf8");
  const runtime = JSON.stringify(await runtimeText(project.setup.dialect, options));
  const start = `const ${START} = (plugins) => lpccStarter.startBundle(${OWN_URL}, require, ${runtime}, ${PAYLOAD}, plugins);`;
  return `${PROLOGUE}\n${payloadText(payload)}\n${starter}${start}\n${await pluginsText(project, options)}`;
}

/** The plugins stand outside the runtime's script, so that they can import and await as any module does. */
async function pluginsText(project: Project, { minify }: RuntimeOptions): Promise<string> {
  if (!project.plugins) return `${START}([]);\n`;
  const { outputFiles } = await build({
    stdin: { contents: `import plugins from "${PLUGINS}"; ${START}(plugins);` },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    minify,
    legalComments: "eof",
    logLevel: "silent",
    plugins: [await packedPlugins(project, "node")],
  });
  return asAscii(outputFiles[0].text);
}

/** A script that gives a CommonJS function: the server, one driver and the loader, taken from the installed dist/. */
async function runtimeText(dialect: DialectName, { sealed, minify }: RuntimeOptions): Promise<string> {
  const installed = fileURLToPath(new URL(".", import.meta.url));
  const entry = `./bundled-${dialect}.js`;
  // Every file of dist/ starts with a line that defines require(), and ends with one that hides it from debuggers.
  const lines = readFileSync(new URL(entry, import.meta.url), "utf8")
    .trimEnd()
    .split("\n");
  const compiler = sealed ? "undefined" : '(instruments) => require("./compiler.js").createCompiler(instruments)';
  const startDebugger = sealed ? "undefined" : '(...args) => require("./debugger.js").startDebugger(...args)';
  const contents = `
    import { start as startWith } from "${entry}";
    export const start = (contents) => startWith({ ...contents, compiler: ${compiler}, startDebugger: ${startDebugger} });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: installed },
    absWorkingDir: installed,
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    // A shorter runtime loads sooner. Its names stay unless asked, for the trace of an internal error.
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: minify,
    legalComments: "eof",
    logLevel: "silent",
    define: { "import.meta.url": OWN_URL },
    plugins: [withoutBanners(lines[0])],
  });
  const body = asAscii(outputFiles[0].text);
  return `(function (module, require, ${OWN_URL}) { "use strict";\n${body}})\n${lines[lines.length - 1]}\n`;
}

/** The runtime is given its require(). */
function withoutBanners(banner: string): Plugin {
  return {
    name: "without-banners",
    setup(builder) {
      builder.onLoad({ filter: /\.js$/ }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace(banner, "") }));
    },
  };
}
