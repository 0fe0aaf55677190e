import { delimiter, dirname, join } from "node:path";
import { kindOf, realPath } from "@lpcc/project";

/** A way to run lpcc. `args` come before the user's. */
export interface Lpcc {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** Which one it is, for the log. */
  readonly description: string;
}

export interface LpccSearch {
  /** The mudlib's folder. */
  readonly home: string;
  /** The package that the user's settings name. */
  readonly named: string | undefined;
  /** The package inside the extension. */
  readonly included: string;
  readonly path: string;
  readonly hasPlugins: boolean;
}

const SCRIPT = "scripts/lpcc.js";
/** VS Code's own program is a Node when it is told so. */
const EDITORS_NODE = { command: process.execPath, env: { ELECTRON_RUN_AS_NODE: "1" } };

/** Throws where the user's choice cannot be run, since another lpcc might give other answers. */
export function findLpcc({ home, named, included, path, hasPlugins }: LpccSearch): Lpcc {
  const programs = path.split(delimiter).filter((folder) => folder !== "");
  const installed = named ?? ownPackage(home) ?? programs.flatMap(packagesBehind).find(isLpcc);
  if (installed === undefined) {
    // Loading a plugin takes esbuild, which is a different program on each platform.
    if (hasPlugins) throw new Error('Plugins need an installed lpcc. Install it, then run "LPC: Restart lpcc".');
    return { ...EDITORS_NODE, args: [join(included, SCRIPT)], description: "the extension's own lpcc" };
  }
  if (!isLpcc(installed)) throw new Error(`${installed} holds no lpcc. Correct the setting lpcc.path, or empty it.`);
  if (!kindOf(join(installed, "dist/main.js"))) throw new Error(`${installed} is not built. Run "npm ci" there.`);
  // Its native modules were built for the Node that installed it.
  const node = programs.flatMap((folder) => [join(folder, "node"), join(folder, "node.exe")]).find(kindOf);
  const runner = node === undefined ? EDITORS_NODE : { command: node, env: {} };
  return { ...runner, args: [join(installed, SCRIPT)], description: `the lpcc in ${installed}` };
}

function ownPackage(folder: string): string | undefined {
  const candidate = join(folder, "node_modules/lpcc");
  if (isLpcc(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : ownPackage(dirname(folder));
}

/** npm links a global command to its script, or on Windows puts the package beside it. */
function packagesBehind(programs: string): string[] {
  const command = join(programs, "lpcc");
  return kindOf(command) ? [join(realPath(command), "../.."), join(programs, "node_modules/lpcc")] : [];
}

/** FluffOS has a program of the same name, which must not be taken. */
function isLpcc(folder: string): boolean {
  return kindOf(join(folder, SCRIPT)) === "file";
}
