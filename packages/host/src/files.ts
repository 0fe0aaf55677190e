export interface FileStatus {
  readonly kind: "file" | "directory";
  readonly size: number;
  /** Milliseconds since 1970, with a fraction. */
  readonly modified: number;
  readonly accessed: number;
  readonly changed: number;
  /** The `st_mode` bits. */
  readonly mode: number;
  /** Only a file on a disk has one. */
  readonly inode?: number;
}

/**
 * A synchronous tree of files. Paths start at its root, with or without a leading slash. Nothing outside the root
 * can be named: such a path, and one that the host hides, reads as missing and refuses every change.
 *
 * Queries answer `undefined` for what is missing or unreadable. Changes throw a `HostError`, and make no folders.
 */
export interface FileSystem {
  stat(path: string): FileStatus | undefined;
  /** The names in a folder, in no particular order, without `.` and `..`. */
  list(path: string): string[] | undefined;
  /** The whole file, or as much of the range as there is. */
  read(path: string, start?: number, length?: number): Uint8Array | undefined;
  write(path: string, data: Uint8Array): void;
  append(path: string, data: Uint8Array): void;
  /** Overwrites from `position` on, in a file that exists. */
  writeAt(path: string, position: number, data: Uint8Array): void;
  /**
   * Like `write`, but a crash or a full disk leaves the old contents or the new, whole. For save files.
   * The file keeps its permissions. A new one gets `mode`, less the umask.
   */
  replace(path: string, data: Uint8Array, mode?: number): void;
  rename(from: string, to: string): void;
  copy(from: string, to: string): void;
  /** Gives the file `existing` the second name `path`. */
  link(existing: string, path: string): void;
  remove(path: string): void;
  makeDirectory(path: string): void;
  removeDirectory(path: string): void;
}
