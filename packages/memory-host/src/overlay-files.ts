import { baseNameOf, folderOf } from "@lpcc/dialects/basics";
import { concatBytes, encodeUtf8, type FileStatus, type FileSystem, fileError, normalizePath } from "@lpcc/host";

/** What an overlay has at one path, in place of whatever lies below. */
export type OverlayEntry =
  | { readonly kind: "file"; readonly data: Uint8Array; readonly modified: number }
  | { readonly kind: "directory"; readonly modified: number }
  | { readonly kind: "removed" };

/** What an overlay asks of the files below it. */
export type ReadableFiles = Pick<FileSystem, "stat" | "list" | "read">;

/** Reads through to `base`, and keeps every change in memory. */
export class OverlayFiles implements FileSystem {
  /** The first folder in which something could not be made, because it does not exist. */
  missedFolder: string | undefined;
  protected readonly base: ReadableFiles | undefined;
  private readonly now: () => number;
  protected readonly entries = new Map<string, OverlayEntry>();
  private lastChange = 0;

  constructor(base: ReadableFiles | undefined, now: () => number = Date.now) {
    this.base = base;
    this.now = now;
    if (!base) this.entries.set("", { kind: "directory", modified: now() });
  }

  /** The files that were written, by path without a leading slash. */
  writtenFiles(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    for (const [path, entry] of this.entries) if (entry.kind === "file") files.set(path, entry.data);
    return files;
  }

  /** Writes a file, with the folders above it. */
  add(path: string, contents: string | Uint8Array): void {
    this.addFolder(folderOf(plain(path)));
    this.write(path, typeof contents === "string" ? encodeUtf8(contents) : contents);
  }

  /** Makes a file or folder of the base look as if it were not there. */
  hide(path: string): void {
    this.change(plain(path), { kind: "removed" });
  }

  addFolder(path: string): void {
    if (this.stat(path)) return;
    this.addFolder(folderOf(plain(path)));
    this.makeDirectory(path);
  }

  stat(path: string): FileStatus | undefined {
    const entry = this.entryAt(path);
    if (!entry) return this.base?.stat(path);
    if (entry.kind === "removed") return undefined;
    const [size, mode] = entry.kind === "file" ? [entry.data.length, 0o100644] : [0, 0o40755];
    return {
      kind: entry.kind,
      size,
      modified: entry.modified,
      accessed: entry.modified,
      changed: entry.modified,
      mode,
    };
  }

  list(path: string): string[] | undefined {
    if (this.stat(path)?.kind !== "directory") return undefined;
    const folder = plain(path);
    const names = new Set(this.base?.list(path));
    for (const [child, entry] of this.entries) {
      if (child === "" || folderOf(child) !== folder) continue;
      const name = baseNameOf(child);
      if (entry.kind === "removed") names.delete(name);
      else names.add(name);
    }
    return [...names];
  }

  read(path: string, start = 0, length = Infinity): Uint8Array | undefined {
    const entry = this.entryAt(path);
    if (!entry) return this.base?.read(path, start, length);
    return entry.kind === "file" ? entry.data.slice(start, start + length) : undefined;
  }

  write(path: string, data: Uint8Array): void {
    if (this.stat(path)?.kind === "directory") throw fileError("EISDIR");
    this.create(path, { kind: "file", data: new Uint8Array(data), modified: this.nextChangeTime() });
  }

  append(path: string, data: Uint8Array): void {
    this.write(path, concatBytes([this.read(path) ?? new Uint8Array(), data]));
  }

  writeAt(path: string, position: number, data: Uint8Array): void {
    const old = this.contentsOf(path);
    const whole = new Uint8Array(Math.max(old.length, position + data.length));
    whole.set(old);
    whole.set(data, position);
    this.write(path, whole);
  }

  replace(path: string, data: Uint8Array): void {
    this.write(path, data);
  }

  rename(from: string, to: string): void {
    const names = this.list(from);
    if (plain(from) === plain(to) && this.stat(from)) return;
    if (names) {
      if (plain(from) === "" || plain(to).startsWith(`${plain(from)}/`)) throw fileError("EINVAL");
      if (this.stat(to)) this.removeDirectory(to);
      this.makeDirectory(to);
      for (const name of names) this.rename(`${from}/${name}`, `${to}/${name}`);
    } else {
      this.copy(from, to);
    }
    this.change(plain(from), { kind: "removed" });
  }

  copy(from: string, to: string): void {
    this.write(to, this.contentsOf(from));
  }

  /** In memory the two names do not share later changes. */
  link(existing: string, path: string): void {
    if (this.stat(path)) throw fileError("EEXIST");
    this.copy(existing, path);
  }

  remove(path: string): void {
    this.contentsOf(path);
    this.change(plain(path), { kind: "removed" });
  }

  makeDirectory(path: string): void {
    if (this.stat(path)) throw fileError("EEXIST");
    this.create(path, { kind: "directory", modified: this.nextChangeTime() });
  }

  removeDirectory(path: string): void {
    const names = this.list(path);
    if (!names) throw fileError(this.stat(path) ? "ENOTDIR" : "ENOENT");
    if (names.length > 0) throw fileError("ENOTEMPTY");
    if (plain(path) === "") throw fileError("EACCES");
    this.change(plain(path), { kind: "removed" });
  }

  /** Every change passes here. */
  protected change(path: string, entry: OverlayEntry): void {
    this.entries.set(path, entry);
  }

  private entryAt(path: string): OverlayEntry | undefined {
    const key = normalizePath(path);
    return key === undefined ? undefined : this.entries.get(key);
  }

  private contentsOf(path: string): Uint8Array {
    const data = this.read(path);
    if (!data) throw fileError(this.stat(path) ? "EISDIR" : "ENOENT");
    return data;
  }

  private create(path: string, entry: OverlayEntry): void {
    const parent = this.stat(folderOf(plain(path)));
    if (!parent) this.missedFolder ??= folderOf(plain(path));
    if (parent?.kind !== "directory") throw fileError(parent ? "ENOTDIR" : "ENOENT");
    this.change(plain(path), entry);
  }

  /** No two changes share a time, even on a clock that stands still, so a cache can tell them apart. */
  private nextChangeTime(): number {
    this.lastChange = Math.max(this.now(), this.lastChange + 0.001);
    return this.lastChange;
  }
}

/** A tree that exists only in memory. A path that ends in a slash makes an empty folder. */
export class MemoryFiles extends OverlayFiles {
  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}, now?: () => number) {
    super(undefined, now);
    for (const [path, contents] of Object.entries(files)) {
      if (path.endsWith("/")) this.addFolder(path);
      else this.add(path, contents);
    }
  }
}

function plain(path: string): string {
  const normalized = normalizePath(path);
  if (normalized === undefined) throw fileError("EACCES");
  return normalized;
}
