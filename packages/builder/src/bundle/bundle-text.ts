import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { DialectName } from "@lpcc/dialects";
import type { Payload } from "@lpcc/launcher/bundled";
import { build, type Plugin } from "esbuild";

/**
 * The archive is a comment in this function. V8 skips a comment much faster than it reads a string,
 * and a function's text is a view of the source, not a copy.
 */
const HOLDER = "lpccArchive";
const HOLDER_START = `function ${HOLDER}() { // `;

/** The server, one driver and the loader, taken from the installed dist/, and then the mudlib. */
export async function bundleText(
  dialect: DialectName,
  { text, ...payload }: Payload,
  { sealed, minify }: { sealed: boolean; minify: boolean },
): Promise<string> {
  const installed = fileURLToPath(new URL(".", import.meta.url));
  const entry = `./bundled-${dialect}.js`;
  // Every file of dist/ starts with a line that defines require(), and ends with one that hides it from debuggers.
  const lines = readFileSync(new URL(entry, import.meta.url), "utf8")
    .trimEnd()
    .split("\n");
  const compiler = sealed ? "undefined" : '() => require("./compiler.js").createCompiler()';
  const contents = `
    import { fileURLToPath } from "node:url";
    import { start } from "${entry}";
    const payload = { ...${JSON.stringify(payload)}, text: ${HOLDER}.toString().slice(${HOLDER_START.length}) };
    start({ file: fileURLToPath(import.meta.url), payload, compiler: ${compiler} });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: installed },
    absWorkingDir: installed,
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: "node20",
    minify,
    legalComments: "eof",
    logLevel: "silent",
    banner: { js: `#!/usr/bin/env node\n${lines[0]}` },
    plugins: [withoutBanners(lines[0])],
  });
  return `${asAscii(outputFiles[0].text)}${HOLDER_START}${text}\n}\n${lines[lines.length - 1]}\n`;
}

/** esbuild leaves other characters in comments, and one of them makes V8 hold the whole file at two bytes each. */
function asAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The bundle defines require() once, in its own banner. */
function withoutBanners(banner: string): Plugin {
  return {
    name: "without-banners",
    setup(builder) {
      builder.onLoad({ filter: /\.js$/ }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace(banner, "") }));
    },
  };
}
