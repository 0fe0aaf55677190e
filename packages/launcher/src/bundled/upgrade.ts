// What happens when another bundle, newer or older, first runs on a data folder.
//
// The files in the data folder are the game's, and an upgrade never changes or deletes one. It only adds files:
// the game's data that came with the last bundle, and that would otherwise be lost with it.

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { folderOf, isSourceText } from "@lpcc/dialects/basics";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { shownPath } from "@lpcc/project";
import { digest } from "../modules/digest.ts";
import type { Archive } from "./archive.ts";
import type { DataFolder } from "./data-folder.ts";
import { DIGESTS, type EarlierFile, isLastBundle, readLastBundle, writeLastBundle } from "./last-bundle.ts";
import type { LayeredFiles } from "./layered-files.ts";
import { isSaveFile, somePaths } from "./mudlib-paths.ts";

export interface CarriedFile {
  readonly path: string;
  readonly content: Buffer;
  readonly modified: number;
}

interface Plan {
  /** Files of the last bundle that go to the data folder. */
  readonly carried: CarriedFile[];
  /** Files of the last bundle that this one lacks. */
  readonly dropped: string[];
  /** What to tell the admin. */
  readonly notes: string[];
}

/** Returns what to tell the admin. It can be cut short at any point, and is then finished by the next boot. */
export async function upgrade(archive: Archive, folder: DataFolder, files: LayeredFiles): Promise<string[]> {
  const plan = planUpgrade(archive, folder, files);
  if (!plan) return [];
  try {
    for (const { path, content, modified } of plan.carried) {
      mkdirSync(dirname(files.disk.locate(path)), { recursive: true });
      files.putOnDisk(path, content, modified);
    }
    files.deletions.noteDropped(plan.dropped);
    // The copy of the last bundle is replaced only when nothing depends on it any more.
    await files.flush();
    writeLastBundle(folder.state, archive);
  } catch (error) {
    throw new UsageError(`cannot write to the data folder ${shownPath(folder.path)}: ${causeOf(error)}`);
  }
  return plan.notes;
}

/** Changes nothing. Undefined if this bundle is the one that ran last. */
export function planUpgrade(archive: Archive, folder: DataFolder, files: LayeredFiles): Plan | undefined {
  if (isLastBundle(folder.state, archive)) return undefined;
  const earlier = readLastBundle(folder.state);
  const isLeftOut = archive.leftOutMatcher();
  const carried: CarriedFile[] = [];
  const removed: string[] = [];
  const irretrievable: string[] = [];

  for (const [path, { digest: earlierDigest, copy }] of earlier) {
    const shipped = archive.files.get(path);
    if (shipped?.[2] === earlierDigest || !wasTakenFromBundle(path, files)) continue;
    const file = copy && { path, content: copy.content(), modified: copy.modified };
    const isSave = isSaveFile(path, file?.content);
    if (shipped) {
      // A save only ever gives way to a newer one.
      if (file && isSave && file.modified >= shipped[1]) carried.push(file);
    } else if (isSourceText(path) || !(isSave || isLeftOut(path))) removed.push(path);
    else if (file) carried.push(file);
    else irretrievable.push(path);
  }
  if (irretrievable.length > 0) {
    throw new UsageError(
      `this bundle lacks game data that only the last one had: ${somePaths(irretrievable)}.\n` +
        `Copy those files from the mudlib to ${shownPath(folder.path)}, or first boot a new bundle that has them. ` +
        `To go on without them, delete ${folder.state.shown(DIGESTS)}.`,
    );
  }

  const notes = overriddenFiles(archive, earlier, files);
  const carriedPaths = carried.map(({ path }) => path);
  if (carried.length > 0) notes.push(`kept from the last bundle, in the data folder: ${somePaths(carriedPaths)}`);
  if (removed.length > 0) notes.push(`no longer in the bundle: ${somePaths(removed)}`);
  return { carried, dropped: [...earlier.keys()].filter((path) => !archive.files.has(path)), notes };
}

/** Whether the game saw the last bundle's file at this path: it has not deleted it, nor put its own in the way. */
function wasTakenFromBundle(path: string, { disk, deletions }: LayeredFiles): boolean {
  if (deletions.cover(path) || disk.stat(path)) return false;
  for (let above = folderOf(path); above !== ""; above = folderOf(above)) {
    if (disk.stat(above)?.kind === "file") return false;
  }
  return true;
}

/** A note for each change in this bundle that the game will not see. */
function overriddenFiles(
  archive: Archive,
  earlier: Map<string, EarlierFile>,
  { disk, deletions }: LayeredFiles,
): string[] {
  const liveTops = new Set(disk.list(""));
  return [...archive.files].flatMap(([path, [, , shipped]]) => {
    const earlierDigest = earlier.get(path)?.digest;
    if (earlierDigest === shipped) return [];
    const live = liveTops.has(path.split("/", 1)[0]) ? disk.read(path) : undefined;
    if (!live)
      return deletions.cover(path) ? `/${path} has changed in this bundle, but stays deleted as in the live game` : [];
    const liveDigest = digest(live);
    if (liveDigest === shipped) return [];
    return earlierDigest === undefined || earlierDigest === liveDigest
      ? `/${path} in the data folder differs from this bundle's; keeping the live one`
      : `/${path} has changed both live and in this bundle; keeping the live one`;
  });
}
