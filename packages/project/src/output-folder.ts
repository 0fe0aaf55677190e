import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { ProjectOptions } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { userCacheFolder } from "./cache-folder/index.ts";
import { entriesOf, isWithin, kindOf, readIfPresent, realPath, shownPath } from "./host-files.ts";

/** Marks a folder as lpcc's output. */
const RECORDS = ".lpcc";
/** In a folder that lpcc chose by itself: the way from there to its mudlib. */
const OWNER_FILE = join(RECORDS, "mudlib");

function ownerOf(folder: string): string | undefined {
  const way = readIfPresent(join(folder, OWNER_FILE))?.toString();
  return way ? resolve(folder, way) : undefined;
}

/** False if it overlaps the mudlib, or holds another tool's files or another mudlib's modules. */
function isFreeFor(root: string, folder: string): boolean {
  if (isWithin(root, folder) || isWithin(folder, root) || kindOf(folder) === "file") return false;
  if (!kindOf(join(folder, RECORDS))) return entriesOf(folder).length === 0;
  const owner = ownerOf(folder);
  return owner === undefined || owner === root || !kindOf(owner);
}

export function chooseOutputFolder(root: string, named: string | undefined): string {
  const folder = realPath(named ?? "dist");
  if (named !== undefined && isWithin(folder, root)) {
    throw new UsageError(`the output folder ${shownPath(folder)} holds the mudlib; name a folder of its own`);
  }
  if (named !== undefined || isFreeFor(root, folder)) return folder;
  const identity = createHash("sha1").update(root).digest("hex").slice(0, 12);
  return join(realPath(userCacheFolder()), `${basename(root)}-${identity}`);
}

export interface Output {
  readonly root: string;
  readonly outDir: string;
  readonly options: Pick<ProjectOptions, "outDir">;
}

/** A folder that lpcc chose notes whose it is. A new one in the user's cache clears away those whose mudlib is gone. */
export function claimOutputFolder({ root, outDir, options }: Output): void {
  if (options.outDir !== undefined || ownerOf(outDir) === root) return;
  const cache = realPath(userCacheFolder());
  try {
    mkdirSync(join(outDir, RECORDS), { recursive: true });
    writeFileSync(join(outDir, OWNER_FILE), relative(outDir, root));
    for (const { name } of dirname(outDir) === cache ? entriesOf(cache) : []) {
      const owner = ownerOf(join(cache, name));
      if (owner && !kindOf(owner)) rmSync(join(cache, name), { recursive: true, force: true });
    }
  } catch {
    // Another lpcc is tidying too, or the folder is read-only, which the first write will report.
  }
}
