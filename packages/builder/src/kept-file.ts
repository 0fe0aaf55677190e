import { readCacheFile, writeCacheFile } from "@lpcc/launcher/engine";
import { digest } from "@lpcc/launcher/modules";
import type { Project } from "@lpcc/project";
import { machineCacheFile } from "@lpcc/project/cache-folder";

/** Something about one project that is kept in the user's cache, for as long as its stamp stays the same. */
export class KeptFile<Content> {
  private readonly name: string;

  /** Without a stamp, nothing is kept. */
  constructor(
    { root, outDir, setup }: Project,
    kind: string,
    private readonly stamp: string | undefined,
  ) {
    // Test files are checked with more efuns, and that must not displace what is kept for the programs.
    this.name = `${digest([root, outDir, setup.settings.profile.addedEfuns].join("\0"))}.${kind}`;
  }

  read(): Content | undefined {
    return this.stamp === undefined ? undefined : readCacheFile(machineCacheFile(this.name), this.stamp);
  }

  write(content: Content): void {
    if (this.stamp !== undefined) writeCacheFile(machineCacheFile(this.name), this.stamp, content);
  }
}
