import fs from "node:fs";
import { basename, dirname, join } from "node:path";

export const TEMPORARY_SUFFIX = ".lpcc-tmp";
/** The game waits for the disk at most this long in each period. Further saves are synced in the background. */
const SYNC_BUDGET_MS = 25;
const PERIOD_MS = 1000;

/**
 * Replaces files through a temporary file and a rename, so that a dying process leaves no half file.
 * The temporary name depends only on the target, so the next save clears away what a kill left behind.
 */
export class AtomicWriter {
  private readonly unsynced = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private syncing: Promise<void> = Promise.resolve();
  private periodStart = 0;
  private spentInPeriod = 0;

  replace(target: string, data: Uint8Array): void {
    const folder = dirname(target);
    const temporary = join(folder, `.${basename(target).slice(-60)}${TEMPORARY_SUFFIX}`);
    const syncNow = this.hasBudget();
    const descriptor = fs.openSync(temporary, "w");
    try {
      try {
        fs.writeFileSync(descriptor, data);
        if (syncNow) this.sync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
    if (!syncNow) this.unsynced.add(target);
    this.unsynced.add(folder);
    this.timer ??= setTimeout(() => this.flush(), PERIOD_MS).unref();
  }

  /** Resolves when every save so far is on the disk. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.syncing = this.syncing.then(async () => {
      const paths = [...this.unsynced];
      this.unsynced.clear();
      for (const path of paths) await syncPath(path);
    });
    return this.syncing;
  }

  private hasBudget(): boolean {
    const now = performance.now();
    if (now - this.periodStart >= PERIOD_MS) {
      this.periodStart = now;
      this.spentInPeriod = 0;
    }
    return this.spentInPeriod < SYNC_BUDGET_MS;
  }

  private sync(descriptor: number): void {
    const start = performance.now();
    fs.fdatasyncSync(descriptor);
    this.spentInPeriod += performance.now() - start;
  }
}

async function syncPath(path: string): Promise<void> {
  try {
    const handle = await fs.promises.open(path, "r");
    await handle.sync().finally(() => handle.close());
  } catch {
    // The file has been removed since, or this system cannot sync a folder.
  }
}
