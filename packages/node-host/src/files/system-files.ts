import fs from "node:fs";
import { resolve } from "node:path";
import type { FileStatus, FileSystem } from "@lpcc/host";
import { isStackOverflow, withHostErrors } from "../system-errors.ts";
import { AtomicWriter } from "./atomic-writer.ts";
import { renameWithRetries, withOpenFile } from "./durable-steps.ts";
import { namesIn, native, realPathOf } from "./names.ts";

/** Files that lie on the machine's disk, or can be put there. */
export interface HostFiles extends FileSystem {
  locate(path: string): string;
  flush(): Promise<void>;
}

/** The machine's files, with no fence. Relative paths start in `root`. */
export class SystemFiles implements HostFiles {
  protected readonly root: string;
  protected readonly writer = new AtomicWriter();

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** Where a path lies on the machine. */
  locate(path: string): string {
    return resolve(this.root, path);
  }

  /** Where the path's present contents lie. */
  protected locateContents(path: string): string {
    return this.locate(path);
  }

  stat(path: string): FileStatus | undefined {
    return statusOf(() => this.locate(path));
  }

  list(path: string): string[] | undefined {
    return orUndefined(() => namesIn(this.locate(path)));
  }

  read(path: string, start = 0, length = Infinity): Uint8Array | undefined {
    return orUndefined(() =>
      withOpenFile(this.locateContents(path), "r", (descriptor) => {
        const status = fs.fstatSync(descriptor);
        if (status.isDirectory()) return undefined;
        const data = new Uint8Array(Math.max(0, Math.min(length, status.size - start)));
        return data.subarray(0, fs.readSync(descriptor, data, 0, data.length, start));
      }),
    );
  }

  write(path: string, data: Uint8Array): void {
    withHostErrors(() => fs.writeFileSync(this.locateNative(path), data));
  }

  append(path: string, data: Uint8Array): void {
    withHostErrors(() => fs.appendFileSync(this.locateNative(path), data));
  }

  writeAt(path: string, position: number, data: Uint8Array): void {
    withHostErrors(() =>
      withOpenFile(this.locate(path), "r+", (descriptor) => fs.writeSync(descriptor, data, 0, data.length, position)),
    );
  }

  replace(path: string, data: Uint8Array, mode?: number): void {
    withHostErrors(() => this.writer.replace(this.locate(path), data, mode));
  }

  rename(from: string, to: string): void {
    withHostErrors(() => renameWithRetries(this.locate(from), this.locate(to)));
  }

  copy(from: string, to: string): void {
    withHostErrors(() => fs.copyFileSync(native(this.locateContents(from)), this.locateNative(to)));
  }

  link(existing: string, path: string): void {
    // A second name for a relative symbolic link would point somewhere else.
    withHostErrors(() => fs.linkSync(native(realPathOf(this.locate(existing))), this.locateNative(path)));
  }

  remove(path: string): void {
    withHostErrors(() => fs.unlinkSync(this.locateNative(path)));
  }

  makeDirectory(path: string): void {
    withHostErrors(() => fs.mkdirSync(this.locateNative(path)));
  }

  removeDirectory(path: string): void {
    withHostErrors(() => fs.rmdirSync(this.locateNative(path)));
  }

  /** Resolves when all that `replace` wrote is on the disk. */
  flush(): Promise<void> {
    return this.writer.flush();
  }

  private locateNative(path: string): string | Buffer {
    return native(this.locate(path));
  }
}

export function statusOf(locate: () => string): FileStatus | undefined {
  const status = orUndefined(() => fs.statSync(native(locate()), { throwIfNoEntry: false }));
  return status && toFileStatus(status);
}

/** What is at this path itself, which may be a link. */
export function entryAt(path: string): fs.Stats | undefined {
  return orUndefined(() => fs.lstatSync(native(path), { throwIfNoEntry: false }));
}

export function toFileStatus(status: fs.Stats): FileStatus {
  const kind = status.isDirectory() ? "directory" : "file";
  const { size, mode, mtimeMs: modified, atimeMs: accessed, ctimeMs: changed } = status;
  return { kind, size, mode, modified, accessed, changed };
}

export function orUndefined<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}
