import fs from "node:fs";
import { resolve } from "node:path";
import type { FileStatus, FileSystem } from "@lpcc/host";
import { isStackOverflow, withHostErrors } from "../system-errors.ts";
import { AtomicWriter } from "./atomic-writer.ts";

/** Files that lie on the machine's disk, or can be put there. */
export interface HostFiles extends FileSystem {
  locate(path: string): string;
  flush(): Promise<void>;
}

/** The machine's files, with no fence. Relative paths start in `root`. */
export class SystemFiles implements HostFiles {
  protected readonly root: string;
  private readonly writer = new AtomicWriter();

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** Where a path lies on the machine. */
  locate(path: string): string {
    return resolve(this.root, path);
  }

  stat(path: string): FileStatus | undefined {
    return statusOf(() => this.locate(path));
  }

  list(path: string): string[] | undefined {
    return orUndefined(() => fs.readdirSync(this.locate(path)));
  }

  read(path: string, start = 0, length = Infinity): Uint8Array | undefined {
    return orUndefined(() =>
      withOpenFile(this.locate(path), "r", (descriptor) => {
        const status = fs.fstatSync(descriptor);
        if (status.isDirectory()) return undefined;
        const data = new Uint8Array(Math.max(0, Math.min(length, status.size - start)));
        return data.subarray(0, fs.readSync(descriptor, data, 0, data.length, start));
      }),
    );
  }

  write(path: string, data: Uint8Array): void {
    withHostErrors(() => fs.writeFileSync(this.locate(path), data));
  }

  append(path: string, data: Uint8Array): void {
    withHostErrors(() => fs.appendFileSync(this.locate(path), data));
  }

  writeAt(path: string, position: number, data: Uint8Array): void {
    withHostErrors(() =>
      withOpenFile(this.locate(path), "r+", (descriptor) => fs.writeSync(descriptor, data, 0, data.length, position)),
    );
  }

  replace(path: string, data: Uint8Array): void {
    withHostErrors(() => this.writer.replace(this.locate(path), data));
  }

  rename(from: string, to: string): void {
    withHostErrors(() => fs.renameSync(this.locate(from), this.locate(to)));
  }

  copy(from: string, to: string): void {
    withHostErrors(() => fs.copyFileSync(this.locate(from), this.locate(to)));
  }

  link(existing: string, path: string): void {
    // A second name for a relative symbolic link would point somewhere else.
    withHostErrors(() => fs.linkSync(fs.realpathSync.native(this.locate(existing)), this.locate(path)));
  }

  remove(path: string): void {
    withHostErrors(() => fs.unlinkSync(this.locate(path)));
  }

  makeDirectory(path: string): void {
    withHostErrors(() => fs.mkdirSync(this.locate(path)));
  }

  removeDirectory(path: string): void {
    withHostErrors(() => fs.rmdirSync(this.locate(path)));
  }

  /** Resolves when all that `replace` wrote is on the disk. */
  flush(): Promise<void> {
    return this.writer.flush();
  }
}

export function statusOf(locate: () => string): FileStatus | undefined {
  const status = orUndefined(() => fs.statSync(locate(), { throwIfNoEntry: false }));
  return status && toFileStatus(status);
}

/** What is at this path itself, which may be a link. */
export function entryAt(path: string): fs.Stats | undefined {
  return orUndefined(() => fs.lstatSync(path, { throwIfNoEntry: false }));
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

function withOpenFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
