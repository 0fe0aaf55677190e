import type { ReadableFiles } from "@lpcc/memory-host";
import { type Changes, KeptFiles } from "./kept-files.ts";
import type { Storage, Stored } from "./storage.ts";

/** Keeps the storage in step with the game's files. It writes between executions, so it never holds half of one. */
export class Saves {
  files: KeptFiles;
  /** What the last `replace` took away. */
  replaced: Changes | undefined;
  private readonly base: ReadableFiles;
  private readonly storage: Pick<Storage, "write" | "replace">;
  private readonly report: (failure: unknown) => void;
  private readonly unwritten = new Set<string>();
  private isWriting = false;
  private hasFailed = false;

  /** `report` hears when a write fails, and hears `undefined` when one succeeds again. */
  constructor(base: ReadableFiles, storage: Saves["storage"], stored: Stored, report: Saves["report"]) {
    this.base = base;
    this.storage = storage;
    this.report = report;
    this.replaced = stored.replaced;
    this.files = this.filesWith(stored.changes);
  }

  /** Starts to write what is left, without waiting for an earlier write. The browser keeps them in order. */
  async flush(): Promise<void> {
    const paths = [...this.unwritten];
    if (paths.length === 0) return;
    this.unwritten.clear();
    try {
      await this.storage.write(paths.map((path) => [path, this.files.changes.get(path)]));
      if (this.hasFailed) this.report(undefined);
      this.hasFailed = false;
    } catch (failure) {
      // They are tried again with the next change.
      for (const path of paths) this.unwritten.add(path);
      this.hasFailed = true;
      this.report(failure);
    }
  }

  /** No world may be running. If it fails, nothing has changed. */
  async replace(changes: Changes): Promise<void> {
    const replaced = this.files.changes;
    await this.storage.replace(changes, replaced);
    this.unwritten.clear();
    this.replaced = replaced;
    this.files = this.filesWith(changes);
  }

  private filesWith(changes: Changes): KeptFiles {
    return new KeptFiles(this.base, changes, (path) => {
      this.unwritten.add(path);
      if (!this.isWriting) void this.writeSoon();
    });
  }

  /** One write at a time, so that a log that grows with every heart beat cannot queue up copies of itself. */
  private async writeSoon(): Promise<void> {
    this.isWriting = true;
    // Lets the execution end.
    await undefined;
    do await this.flush();
    while (this.unwritten.size > 0 && !this.hasFailed);
    this.isWriting = false;
  }
}
