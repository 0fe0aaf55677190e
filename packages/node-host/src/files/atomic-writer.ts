import { dirname } from "node:path";
import {
  removeTemporary,
  renameWithRetries,
  syncInBackground,
  syncNow,
  temporaryFor,
  writeTemporary,
} from "./durable-steps.ts";

const FOLDER_SYNC_DELAY_MS = 1000;

/** Replaces files so that neither a dying process nor a power failure leaves half a file. It waits for the disk. */
export class AtomicWriter {
  private readonly unsyncedFolders = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private syncing: Promise<void> = Promise.resolve();

  /** The temporary name depends only on the target, so the next save clears away what a kill left behind. */
  replace(target: string, data: Uint8Array, mode?: number): void {
    const temporary = temporaryFor(target);
    writeTemporary(temporary, { target, data, mode });
    try {
      syncNow(temporary);
      this.putInPlace(temporary, target);
    } catch (error) {
      removeTemporary(temporary);
      throw error;
    }
  }

  /** Renames a file that has been synced. The rename itself lasts once its folder is synced, within a second. */
  putInPlace(temporary: string, target: string): void {
    renameWithRetries(temporary, target);
    this.unsyncedFolders.add(dirname(target));
    this.timer ??= setTimeout(() => this.flush(), FOLDER_SYNC_DELAY_MS).unref();
  }

  /** Resolves when every rename so far is on the disk. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.syncing = this.syncing.then(async () => {
      const folders = [...this.unsyncedFolders];
      this.unsyncedFolders.clear();
      // The folder may have been removed since, and some systems cannot sync one.
      for (const folder of folders) await syncInBackground(folder).catch(() => {});
    });
    return this.syncing;
  }
}
