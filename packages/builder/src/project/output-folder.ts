import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { entriesOf, isWithin, kindOf, readIfPresent, realPath, shownPath } from "./host-files.ts";
import { UsageError } from "./usage-error.ts";

/** Holds one output folder for each mudlib that has no other. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return realPath(join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "lpcc"));
}

export function chooseOutputFolder(root: string, named: string | undefined): string {
  const folder = realPath(named ?? "dist");
  if (named !== undefined && isWithin(folder, root)) {
    throw new UsageError(`the output folder ${shownPath(folder)} holds the mudlib; name a folder of its own`);
  }
  if (named !== undefined || !(isWithin(root, folder) || isWithin(folder, root))) return folder;
  const identity = createHash("sha1").update(root).digest("hex").slice(0, 12);
  return join(userCacheFolder(), `${basename(root)}-${identity}`);
}

const OWNER_FILE = ".mudlib";

/** A new folder in the user's cache notes whose it is, and clears away those whose mudlib is gone. */
export function claimOutputFolder({ root, outDir }: { root: string; outDir: string }): void {
  const cache = userCacheFolder();
  if (dirname(outDir) !== cache || kindOf(join(outDir, OWNER_FILE))) return;
  try {
    mkdirSync(outDir, { recursive: true });
    writeFileSync(join(outDir, OWNER_FILE), root);
    for (const { name } of entriesOf(cache)) {
      const owner = readIfPresent(join(cache, name, OWNER_FILE))?.toString();
      if (owner && !kindOf(owner)) rmSync(join(cache, name), { recursive: true, force: true });
    }
  } catch {
    // Another lpcc is tidying too, or the cache is read-only, which the first write will report.
  }
}
