import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { UsageError } from "@lpcc/driver-contract";
import { describeBuildFailure, PLUGIN_RESOLUTION } from "@lpcc/launcher/plugins";
import { type Project, shownPath } from "@lpcc/project";
import { type BuildFailure, build, type Plugin } from "esbuild";
import { holdsPrivateKey } from "./secrets.ts";

/** The module whose default export is the list of a bundle's plugins. */
export const PLUGINS = "lpcc:plugins";

/** A package in CommonJS may require Node's modules. This finds them without an import that another bundler would refuse. */
const REQUIRE = `const require = (name) => {
  const found = globalThis.process?.getBuiltinModule?.(name);
  if (!found) throw new Error("Cannot find the module " + name);
  return found;
};`;

/**
 * Packs the plugins with all that they import, and gives an esbuild plugin that supplies them as `PLUGINS`. They are
 * packed apart from the runtime, so that the bundle names their files by their paths in the project, on any machine.
 */
export async function packedPlugins({ plugins, projectFile }: Project, platform: "node" | "browser"): Promise<Plugin> {
  const withKey = plugins?.files.find((file) => holdsPrivateKey(readFileSync(file)));
  if (withKey) {
    throw new UsageError(
      `${shownPath(withKey)} holds a private key, which would be packed into the bundle. Let the plugin read the key at run time.`,
    );
  }
  const contents = plugins ? await pack(plugins.entries, dirname(projectFile), platform) : "export default [];";
  return {
    name: "packed-plugins",
    setup(builder) {
      builder.onResolve({ filter: new RegExp(`^${PLUGINS}$`) }, () => ({ path: "plugins", namespace: "lpcc" }));
      builder.onLoad({ filter: /./, namespace: "lpcc" }, () => ({ contents }));
    },
  };
}

async function pack(entries: readonly string[], folder: string, platform: "node" | "browser"): Promise<string> {
  const imports = entries.map((file, index) => `import plugin${index} from ${JSON.stringify(file)};\n`);
  const contents = `${imports.join("")}export default [${entries.map((_, index) => `plugin${index}`).join(", ")}];`;
  const isNode = platform === "node";
  const { outputFiles = [] } = await build({
    ...PLUGIN_RESOLUTION,
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    write: false,
    format: "esm",
    platform,
    banner: { js: REQUIRE },
    define: isNode ? { __dirname: "import.meta.dirname", __filename: "import.meta.filename" } : {},
    // A page's worker is a classic script.
    supported: isNode ? {} : { "top-level-await": false, "import-meta": false },
    legalComments: "eof",
    logLevel: "silent",
  }).catch((failure: BuildFailure) => {
    const cause = describeBuildFailure(failure, folder, "the plugins");
    throw new UsageError(`cannot pack the plugins${isNode ? "" : " for a browser"}: ${cause}`);
  });
  return outputFiles[0].text;
}
