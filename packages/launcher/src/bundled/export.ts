import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import type { FileSystem } from "@lpcc/host";
import { entriesOf, isWithin, realPath, shownPath } from "@lpcc/project";
import type { CarriedFile } from "./upgrade.ts";

/** Deeper than any mudlib. Links in the data folder may form a loop. */
const DEEPEST = 40;

export interface Exported {
  written: number;
  /** Sources that a sealed bundle does not hold. */
  sealed: number;
}

/** Writes the tree as the game sees it, with its times, into a folder that is new or empty. */
export function exportTree(
  files: FileSystem,
  carried: readonly CarriedFile[],
  dataFolder: string,
  destination: string,
): Exported {
  const shown = shownPath(destination);
  if (entriesOf(destination).length > 0) throw new UsageError(`${shown} is not empty; export to a new folder`);
  if (isWithin(dataFolder, realPath(destination))) throw new UsageError(`${shown} lies in the data folder`);
  const counts: Exported = { written: 0, sealed: 0 };
  const write = (path: string, content: Uint8Array, modified: number): void => {
    const target = join(destination, path);
    writeFileSync(target, content);
    utimesSync(target, modified / 1000, modified / 1000);
  };
  const copy = (path: string, depth: number): void => {
    const status = files.stat(path);
    if (status?.kind === "file") {
      const content = files.read(path);
      counts[content ? "written" : "sealed"]++;
      if (content) write(path, content, status.modified);
    } else if (status && depth < DEEPEST) {
      mkdirSync(join(destination, path), { recursive: true });
      for (const name of files.list(path) ?? []) copy(`${path}/${name}`, depth + 1);
    }
  };
  try {
    copy("", 0);
    for (const { path, content, modified } of carried) {
      mkdirSync(dirname(join(destination, path)), { recursive: true });
      write(path, content, modified);
      if (!files.stat(path)) counts.written++;
    }
  } catch (error) {
    throw new UsageError(`cannot write to ${shown}: ${causeOf(error)}`);
  }
  return counts;
}
