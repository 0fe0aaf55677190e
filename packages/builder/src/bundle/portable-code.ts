import { fileURLToPath } from "node:url";
import { asAscii } from "@lpcc/dialects/basics";
import type { Payload } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { build } from "esbuild";
import { PAYLOAD, payloadText, type RuntimeOptions } from "./bundle-text.ts";
import { PLUGINS, packedPlugins } from "./plugin-code.ts";

/** A kind of bundle whose run-time code uses nothing of Node. */
export interface PortableTarget {
  /** A file of dist/portable that exports `start(contents: PackedContents)`. */
  readonly entry: string;
  /** The members of what `start` returns that the module exports. Without any, the code also runs as a script. */
  readonly exports: readonly string[];
  /** Which variant of each package a plugin gets. */
  readonly platform: "browser" | "node";
}

/** The mudlib, one driver, the compiler, the plugins and the target's own code, as one module that starts the target. */
export async function portableCode(
  project: Project,
  payload: Payload,
  target: PortableTarget,
  { sealed, minify }: RuntimeOptions,
): Promise<string> {
  const installed = fileURLToPath(new URL("./portable", import.meta.url));
  const compiler = sealed ? "undefined" : '() => require("./compiler.js").createCompiler()';
  const exporting = target.exports.length > 0 ? `export const { ${target.exports.join(", ")} } =` : "";
  const contents = `
    import { dialect } from "./${project.setup.dialect}.js";
    import plugins from "${PLUGINS}";
    import { start } from "./${target.entry}";
    ${exporting} start({ payload: ${PAYLOAD}, dialect, plugins, compiler: ${compiler} });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: installed },
    absWorkingDir: installed,
    bundle: true,
    write: false,
    format: "esm",
    platform: target.platform,
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: minify,
    legalComments: "eof",
    logLevel: "silent",
    tsconfigRaw: "{}",
    plugins: [await packedPlugins(project, target.platform)],
  });
  return `"use strict";\n${payloadText(payload)}\n${asAscii(outputFiles[0].text)}`;
}
