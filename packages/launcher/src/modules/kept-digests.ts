import type { FileStatus } from "@lpcc/host";
import type { KnownDigests } from "@lpcc/loader";
import { machineCacheFile } from "@lpcc/project/cache-folder";
import { readCacheFile, writeCacheFile } from "../engine/cache-file.ts";
import { digest } from "./digest.ts";

/** How far a file's time can lag behind the clock. File systems that keep whole seconds round by up to two. */
const TICK_MS = { fine: 100, coarse: 2100 };
const FORMAT = "1";

/**
 * A write sets a file's change time, which no program can set back. But a second write in the same tick of the clock
 * leaves that time as it is. So the status of a file that is this fresh says nothing about its later content.
 */
export function isFresh(changed: number, now: number): boolean {
  return changed > now - (changed % 1000 === 0 ? TICK_MS.coarse : TICK_MS.fine);
}

type Entry = readonly [digest: string, changed: number, modified: number, size: number, inode: number];

/** The digests of a mudlib's sources, kept in the user's cache with the status that each file had. */
export class KeptDigests implements KnownDigests {
  private readonly file: string;
  private readonly entries: Map<string, Entry>;
  private hasNews = false;
  /** A time before the latest file was read. */
  private askedAt = 0;

  /** A game reads far fewer files than a build, so each `purpose` keeps its own. */
  constructor(root: string, purpose: "run" | "build") {
    this.file = machineCacheFile(`${digest(root)}.${purpose}-digests`);
    this.entries = readCacheFile(this.file, FORMAT) ?? new Map();
  }

  find(path: string, { changed, modified, size, inode }: FileStatus): string | undefined {
    this.askedAt = Date.now();
    const entry = this.entries.get(path);
    const isSame = entry && entry[1] === changed && entry[2] === modified && entry[3] === size && entry[4] === inode;
    return isSame ? entry[0] : undefined;
  }

  note(path: string, { changed, modified, size, inode }: FileStatus, contentDigest: string): void {
    if (inode === undefined || isFresh(changed, this.askedAt)) return;
    this.entries.set(path, [contentDigest, changed, modified, size, inode]);
    this.hasNews = true;
  }

  readonly save = (): void => {
    if (this.hasNews) writeCacheFile(this.file, FORMAT, this.entries);
    this.hasNews = false;
  };
}
