import { type FSWatcher, watch } from "node:fs";
import { join, posix } from "node:path";
import { isSourceText } from "@lpcc/dialects/basics";

const TOP = ".";

/**
 * Reports saves of the files that it is given. It watches folders and not files, because many editors save by putting a
 * new file in the old one's place. It also watches the folders above those, to see one being made again, as by a checkout.
 */
export class WatchedFiles {
  private readonly files = new Set<string>();
  /** Undefined for a folder that does not exist now. */
  private readonly folders = new Map<string, FSWatcher | undefined>();

  constructor(
    private readonly root: string,
    private readonly say: (message: string) => void,
    private readonly onSave: (path: string) => void,
    /** Hears of a save of any other source in the same folders. */
    private readonly onOtherSave: () => void,
  ) {}

  add(file: string): void {
    this.files.add(file);
    for (let folder = posix.dirname(file); !this.folders.has(folder); folder = posix.dirname(folder)) {
      this.folders.set(folder, this.open(folder));
    }
  }

  close(): void {
    for (const watcher of this.folders.values()) watcher?.close();
  }

  private notice(event: string, path: string): void {
    if (this.files.has(path)) this.onSave(path);
    else if (event === "rename" && path !== TOP && this.folders.has(path)) this.reopen(path);
    else if (isSourceText(path)) this.onOtherSave();
  }

  /** A watcher stays with the folder that was removed. The new one may have been filled already, so all its files count as saved. */
  private reopen(changed: string): void {
    const isInside = (path: string): boolean => `${path}/`.startsWith(`${changed}/`);
    // From the top down, so that a folder which is made meanwhile is seen by the one above it.
    for (const folder of [...this.folders.keys()].filter(isInside).sort()) {
      this.folders.get(folder)?.close();
      this.folders.set(folder, this.open(folder));
    }
    for (const file of this.files) if (isInside(file)) this.onSave(file);
  }

  private open(folder: string): FSWatcher | undefined {
    try {
      return watch(join(this.root, folder), (event, name) => this.notice(event, posix.join(folder, name ?? ""))).on(
        "error",
        (error) => this.warn(folder, error),
      );
    } catch (error) {
      // The driver's own headers, and sources that the master supplies, lie in no folder.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") this.warn(folder, error as Error);
      return undefined;
    }
  }

  private warn(folder: string, { message }: Error): void {
    this.say(`warning: saves in /${folder} will not be noticed: ${message}`);
  }
}
