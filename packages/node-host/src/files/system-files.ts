import fs from "node:fs";
import { resolve } from "node:path";
import type { FileStatus, FileSystem } from "@lpcc/host";
import { isStackOverflow, withHostErrors } from "../system-errors.ts";
import { AtomicWriter } from "./atomic-writer.ts";
import { renameWithRetries, withDescriptor, writeAll } from "./durable-steps.ts";
import { namesIn, native, realPathOf } from "./names.ts";

const { O_APPEND, O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;
const MAY_BE_MISSING = { throwIfNoEntry: false };

/** Files that lie on the machine's disk, or can be put there. */
export interface HostFiles extends FileSystem {
  /** How many saves have yet to replace their files. */
  readonly pendingSaves: number;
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

  get pendingSaves(): number {
    return 0;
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
    return orUndefined(() => withDescriptor(this.open(path, O_RDONLY), (file) => readRange(file, start, length)));
  }

  write(path: string, data: Uint8Array): void {
    this.writeWith(O_WRONLY | O_CREAT | O_TRUNC, path, data);
  }

  append(path: string, data: Uint8Array): void {
    this.writeWith(O_WRONLY | O_CREAT | O_APPEND, path, data);
  }

  writeAt(path: string, position: number, data: Uint8Array): void {
    withHostErrors(() =>
      withDescriptor(this.open(path, O_RDWR), (file) => fs.writeSync(file, data, 0, data.length, position)),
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

  protected open(path: string, flags: number): number {
    return fs.openSync(native(flags === O_RDONLY ? this.locateContents(path) : this.locate(path)), flags);
  }

  private writeWith(flags: number, path: string, data: Uint8Array): void {
    withHostErrors(() => withDescriptor(this.open(path, flags), (file) => writeAll(file, data)));
  }

  private locateNative(path: string): string | Buffer {
    return native(this.locate(path));
  }
}

/** Most files fit in here, and then there is no need to ask for their size. */
const scratch = new Uint8Array(128 * 1024);

/** It throws for a folder. */
function readRange(descriptor: number, start: number, length: number): Uint8Array {
  const count = fs.readSync(descriptor, scratch, 0, Math.min(Math.max(length, 1), scratch.length), start);
  if (count < scratch.length || count === length) return scratch.slice(0, Math.min(count, length));
  const data = new Uint8Array(Math.min(length, Math.max(fs.fstatSync(descriptor).size - start, count)));
  data.set(scratch);
  return data.subarray(0, count + fs.readSync(descriptor, data, count, data.length - count, start + count));
}

export function statusOf(locate: () => string): FileStatus | undefined {
  const status = orUndefined(() => fs.statSync(native(locate()), MAY_BE_MISSING));
  return status && toFileStatus(status);
}

/** What is at this path itself, which may be a link. */
export function entryAt(path: string): fs.Stats | undefined {
  return orUndefined(() => fs.lstatSync(native(path), MAY_BE_MISSING));
}

export function toFileStatus(status: fs.Stats): FileStatus {
  const kind = status.isDirectory() ? "directory" : "file";
  const { size, mode, mtimeMs: modified, atimeMs: accessed, ctimeMs: changed, ino: inode } = status;
  return { kind, size, mode, modified, accessed, changed, inode };
}

export function orUndefined<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}
