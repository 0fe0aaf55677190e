import { dirname, join } from "node:path";
import { isSourceText } from "@lpcc/dialects/basics";
import { UsageError } from "@lpcc/driver-contract";
import { entriesOf, kindOf, realPath, shellWord, shownPath } from "@lpcc/project";
import type { Archive } from "./archive.ts";
import { DATA_SUFFIX, defaultDataFolder, OWN_FOLDER } from "./data-folder-paths.ts";
import { readLastBundle } from "./last-bundle.ts";
import { StateFiles } from "./state-files.ts";

/** Where a bundle's changes go: plain files at mudlib paths, and lpcc's own notes in `.lpcc/`. */
export class DataFolder {
  readonly path: string;
  /** Hidden from LPC. */
  readonly ownFolder: string;
  readonly state: StateFiles;

  constructor(path: string) {
    this.path = realPath(path);
    this.ownFolder = join(this.path, OWN_FOLDER);
    this.state = new StateFiles(this.ownFolder);
  }
}

/** The default data folders of the bundles that have run in the same place as this one. */
export function dataFoldersBeside(bundleFile: string): string[] {
  return entriesOf(dirname(bundleFile))
    .map(({ name }) => join(dirname(bundleFile), name))
    .filter((path) => path.endsWith(DATA_SUFFIX) && kindOf(join(path, OWN_FOLDER)) === "folder");
}

/** The default follows the bundle's name. So `v2.mjs` would start an empty world, while the players are in `v1-data`. */
export function chooseDataFolder(bundleFile: string, archive: Archive): string {
  const own = defaultDataFolder(bundleFile);
  const others = kindOf(own) ? [] : dataFoldersBeside(bundleFile).filter((path) => isOfSameGame(path, archive));
  if (others.length === 0) return own;
  const choice = (path: string, meaning: string): string => `\n  --data ${shellWord(shownPath(path))}  ${meaning}`;
  throw new UsageError(
    "this game has run here under another name. Say which data folder to use:" +
      others.map((path) => choice(path, "goes on with that world")).join("") +
      choice(own, "starts a new one"),
  );
}

/** Two versions of a game have most of their source files in common. */
function isOfSameGame(dataFolder: string, archive: Archive): boolean {
  const theirs = [...readLastBundle(new DataFolder(dataFolder).state).keys()].filter(isSourceText);
  const ours = [...archive.files.keys()].filter(isSourceText);
  const common = theirs.filter((path) => archive.files.has(path));
  return common.length * 2 >= Math.min(theirs.length, ours.length);
}
