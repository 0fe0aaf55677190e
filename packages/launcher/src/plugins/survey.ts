import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import { UsageError } from "@lpcc/driver-contract";
import { isWithin, kindOf, type Plugins, type Project, realPath, shownPath } from "@lpcc/project";
import { type BuildFailure, type BuildOptions, build, type Plugin } from "esbuild";
import { digest } from "../modules/digest.ts";

/** Makes esbuild find the files that Node would. In particular it reads no tsconfig.json, which LPC could write. */
export const PLUGIN_RESOLUTION = { conditions: [], tsconfigRaw: "{}" } satisfies Pick<
  BuildOptions,
  "conditions" | "tsconfigRaw"
>;

/** What tells Node or esbuild where an import leads, from any folder above the importer. */
const RESOLVER_FILES = ["package.json", ".pnp.cjs", ".pnp.js", ".pnp.data.json"];

/** LPC can never write the first two kinds, even in a game that was started before the plugin was named. */
const SAFE_IN_A_MUDLIB = /\.(?:mjs|cjs|json)$/;

const isInPackage = (path: string): boolean => path.split(sep).includes("node_modules");
const isPath = (specifier: string): boolean => specifier.startsWith(".") || isAbsolute(specifier);

/**
 * Finds the plugins and all that they import, short of installed packages, without running anything. It refuses an
 * import that LPC could steer, and gives the paths that must be hidden from LPC.
 */
export async function surveyPlugins(project: Project): Promise<{ plugins: Plugins; hidden: string[] }> {
  const { root, projectFile, options } = project;
  const top = parse(root).root;
  const entries = new Map<string, string>();
  const names = options.plugins ?? [];
  const { metafile } = await build({
    ...PLUGIN_RESOLUTION,
    stdin: {
      contents: names.map((name) => `import ${JSON.stringify(name)};`).join("\n"),
      resolveDir: dirname(projectFile),
    },
    absWorkingDir: top,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    loader: { ".node": "empty" },
    logLevel: "silent",
    plugins: [checkingImports(project, entries)],
  }).catch((failure: BuildFailure) => {
    throw new UsageError(describeBuildFailure(failure, top, shownPath(projectFile)));
  });
  // An import with attributes has them after its path.
  const inputs = Object.keys(metafile.inputs).map((input) => resolve(top, input.replace(/ with \{.*\}$/, "")));
  const files = inputs.filter((file) => kindOf(file) === "file");
  const folders = new Set([root, ...files.flatMap((file) => foldersAbove(file, root))]);
  return {
    plugins: {
      entries: [...new Set(names.flatMap((name) => entries.get(name) ?? []))],
      files,
      version: digest(files.map((file) => digest(readFileSync(file))).join()),
    },
    hidden: [...files, ...[...folders].flatMap((folder) => RESOLVER_FILES.map((name) => join(folder, name)))],
  };
}

/** Notes in `entries` where the names in lpcc.json lead. */
function checkingImports({ root }: Project, entries: Map<string, string>): Plugin {
  const isExposed = (path: string): boolean => isWithin(root, path) && !isInPackage(path.slice(root.length));
  const refuse = (text: string) => ({ errors: [{ text }] });
  const unsafeName = (path: string) =>
    refuse(
      `${shownPath(path)} lies in the mudlib, where LPC could write it. Give it the extension .mjs or .cjs, or move it out of the mudlib.`,
    );
  return {
    name: "checking-imports",
    setup(builder) {
      builder.onResolve({ filter: /./ }, async ({ path: name, importer, resolveDir, kind, pluginData }) => {
        if (pluginData) return undefined;
        const isEntry = importer === "<stdin>";
        const found = await builder.resolve(name, { importer, resolveDir, kind, pluginData: true });
        const spelled = isPath(name) ? resolve(realPath(resolveDir), name) : undefined;
        if (found.errors.length > 0 || found.external) {
          if (isEntry)
            return refuse(
              `cannot find the plugin "${name}"${isPath(name) ? "" : '. Install it, or start its path with "./".'}`,
            );
          // A package may be optional, and Node says so if it is not. A missing file is one that LPC could supply.
          return spelled && isExposed(spelled) ? refuse(`cannot find "${name}"`) : { external: true };
        }
        if (isEntry) entries.set(name, found.path);
        if (spelled && isExposed(spelled) && realPath(spelled) !== found.path) {
          return refuse(
            `"${name}" lies in the mudlib, where LPC could put another file in its way. Give the file's whole name.`,
          );
        }
        if (spelled && isExposed(spelled) && !SAFE_IN_A_MUDLIB.test(spelled)) return unsafeName(spelled);
        return isInPackage(found.path) && !isExposed(found.path) ? { external: true } : { path: found.path };
      });
      builder.onLoad({ filter: /./ }, ({ path }) =>
        isExposed(path) && !SAFE_IN_A_MUDLIB.test(path) ? unsafeName(path) : undefined,
      );
    },
  };
}

function foldersAbove(path: string, root: string): string[] {
  const folder = dirname(path);
  return folder !== path && isWithin(root, folder) ? [folder, ...foldersAbove(folder, root)] : [];
}

/** The first of esbuild's errors, with its place. Its paths start in `workingFolder`, and `stdin` names what it was handed. */
export function describeBuildFailure(failure: BuildFailure, workingFolder: string, stdin: string): string {
  const [{ text = failure.message, location = null } = {}] = failure.errors ?? [];
  if (!location || location.file.endsWith("<stdin>")) return `${stdin}: ${text}`;
  return `${shownPath(resolve(workingFolder, location.file))}:${location.line}:${location.column + 1}: ${text}`;
}
