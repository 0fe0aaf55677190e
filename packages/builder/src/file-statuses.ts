import { type Stats, statSync } from "node:fs";
import { digest, isFresh } from "@lpcc/launcher/modules";
import { readIfPresent } from "@lpcc/project";

/** What the file system says about some files at one moment. */
export class FileStatuses {
  readonly takenAt = Date.now();
  private readonly files: readonly string[];
  private readonly statuses: readonly (Stats | undefined)[];

  constructor(files: readonly string[]) {
    this.files = files;
    this.statuses = files.map(statusOf);
  }

  /**
   * A string that differs from the one made at the time `since` if any file has changed in between. For the files that
   * were fresh at `since`, the content counts too.
   */
  signature(since = this.takenAt): string {
    const numbers = new Float64Array(this.files.length * 4);
    const freshContents: string[] = [];
    this.statuses.forEach((status, index) => {
      if (!status) return;
      const { size, mtimeMs, ctimeMs, ino } = status;
      numbers.set([size, mtimeMs, ctimeMs, ino], index * 4);
      if (isFresh(status.ctimeMs, since)) freshContents.push(digest(readIfPresent(this.files[index]) ?? ""));
    });
    return digest([...this.files, digest(new Uint8Array(numbers.buffer)), ...freshContents].join("\0"));
  }

  /** For each file, a string that changes with it. Undefined for one that was so fresh at `since` that it may not. */
  marks(since: number): (string | undefined)[] {
    return this.statuses.map((status) => {
      if (!status) return "absent";
      return isFresh(status.ctimeMs, since)
        ? undefined
        : `${status.size} ${status.mtimeMs} ${status.ctimeMs} ${status.ino}`;
    });
  }
}

function statusOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
