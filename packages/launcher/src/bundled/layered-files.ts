import { utimesSync } from "node:fs";
import { folderOf } from "@lpcc/dialects/basics";
import { type FileStatus, fileError, HostError, normalizePath } from "@lpcc/host";
import type { SourceContent } from "@lpcc/loader";
import { DiskFiles, type HostFiles } from "@lpcc/node-host";
import type { Archive } from "./archive.ts";
import type { DataFolder } from "./data-folder.ts";
import { Deletions } from "./deletions.ts";
import { isSaveFile } from "./mudlib-paths.ts";
import { PRIVATE_MODE } from "./state-files.ts";

/**
 * One tree from two: the data folder on top, and the bundle's files below it. A file of the bundle is copied up
 * before it is changed, and is marked as deleted when it is removed or renamed.
 */
export class LayeredFiles implements HostFiles {
  readonly disk: DiskFiles;
  readonly deletions: Deletions;
  private readonly archive: Archive;
  private readonly folder: DataFolder;

  constructor(archive: Archive, folder: DataFolder, hidden: readonly string[]) {
    this.archive = archive;
    this.folder = folder;
    this.disk = new DiskFiles(folder.path, [folder.ownFolder, ...hidden]);
    this.deletions = new Deletions(folder.state);
  }

  get pendingSaves(): number {
    return this.disk.pendingSaves;
  }

  stat(path: string): FileStatus | undefined {
    const live = this.disk.stat(path);
    const below = live ? undefined : this.bundled(path);
    return below === undefined ? live : this.archive.statusOf(below);
  }

  list(path: string): string[] | undefined {
    const live = this.disk.list(path);
    const below = live || !this.disk.stat(path) ? this.bundled(path) : undefined;
    const bundled = below === undefined ? undefined : this.archive.namesIn(below);
    if (!bundled) return live;
    const kept = bundled.filter((name) => !this.deletions.cover(below ? `${below}/${name}` : name));
    return live ? [...new Set([...live, ...kept])] : kept;
  }

  read(path: string, start = 0, length = Infinity): Uint8Array | undefined {
    if (this.disk.stat(path)) return this.disk.read(path, start, length);
    const content = this.archive.content(this.bundled(path) ?? "");
    return content && new Uint8Array(content.subarray(start, start + length));
  }

  /** A file that the game has not changed need not be unpacked to be recognised. */
  readonly knownContent = (path: string): SourceContent | undefined => {
    const file = this.archive.files.get(path);
    if (!file || this.disk.stat(path) || this.bundled(path) === undefined) return undefined;
    return { digest: file[2], read: () => this.archive.content(path) };
  };

  write(path: string, data: Uint8Array): void {
    this.makeRoomFor(path);
    this.disk.write(path, data);
  }

  replace(path: string, data: Uint8Array, mode?: number): void {
    this.makeRoomFor(path);
    this.disk.replace(path, data, mode);
  }

  append(path: string, data: Uint8Array): void {
    this.copyUp(path);
    this.disk.append(path, data);
  }

  writeAt(path: string, position: number, data: Uint8Array): void {
    this.copyUp(path);
    this.disk.writeAt(path, position, data);
  }

  copy(from: string, to: string): void {
    const content = this.read(from);
    if (!content) throw this.unreadable(from);
    this.write(to, content);
  }

  link(existing: string, path: string): void {
    if (this.stat(path)) throw fileError("EEXIST");
    this.copyUp(existing);
    this.makeRoomFor(path);
    this.disk.link(existing, path);
  }

  rename(from: string, to: string): void {
    if (normalizePath(from) === normalizePath(to) && this.stat(from)) return;
    if (this.list(to)?.length) throw fileError(this.list(from) ? "ENOTEMPTY" : "EISDIR");
    const moved = this.subtree(from);
    for (const path of moved) this.copyUp(path);
    // With a target of the other kind on the disk, the disk refuses as it would for a plain mudlib.
    this.copyUp(this.stat(to)?.kind === this.stat(from)?.kind ? folderOf(normalizePath(to) ?? "") : to);
    this.disk.rename(from, to);
    this.markDeleted(moved);
  }

  remove(path: string): void {
    const status = this.stat(path);
    if (status?.kind === "directory") throw fileError("EISDIR");
    // Marked first: were the process to die in between, the bundle's older file would come back.
    if (status) this.markDeleted([path]);
    if (!status || this.disk.stat(path)) this.disk.remove(path);
  }

  makeDirectory(path: string): void {
    if (this.stat(path)) throw fileError("EEXIST");
    this.makeRoomFor(path);
    this.disk.makeDirectory(path);
    // What a later bundle puts in this folder should show again.
    this.deletions.takeBack(normalizePath(path) ?? "");
  }

  removeDirectory(path: string): void {
    if (this.stat(path)?.kind === "file") throw fileError("ENOTDIR");
    if (this.list(path)?.length) throw fileError("ENOTEMPTY");
    this.copyUp(path);
    this.disk.removeDirectory(path);
    this.markDeleted([path]);
  }

  /** For a database, which opens the file itself. */
  locate(path: string): string {
    // SQLite's logs hold part of the database, but they fit only the copy that they were bundled with.
    if (!this.disk.stat(path) && this.stat(path)) for (const log of ["-journal", "-wal"]) this.copyUp(path + log);
    this.copyUp(path);
    return this.disk.locate(path);
  }

  async flush(): Promise<void> {
    await Promise.all([this.disk.flush(), this.deletions.foldJournal()]);
    await this.folder.state.flush();
  }

  /** Writes a bundle's file to the data folder, with its time. */
  putOnDisk(path: string, content: Buffer, modified: number): void {
    const located = this.disk.install(path, content, isSaveFile(path, content) ? PRIVATE_MODE : undefined);
    utimesSync(located, modified / 1000, modified / 1000);
  }

  /** The plain path, if the bundle has a file or folder there that has not been deleted. */
  private bundled(path: string): string | undefined {
    const plain = normalizePath(path);
    return plain !== undefined && this.isInArchive(plain) && !this.deletions.cover(plain) ? plain : undefined;
  }

  private isInArchive(plain: string): boolean {
    return this.archive.files.has(plain) || this.archive.namesIn(plain) !== undefined;
  }

  /** Before a whole file is written. */
  private makeRoomFor(path: string): void {
    if (this.stat(path)?.kind === "directory") throw fileError("EISDIR");
    this.copyUp(folderOf(normalizePath(path) ?? ""));
  }

  /** Puts on the disk whatever the bundle has of this path and of the folders above it. */
  private copyUp(path: string): void {
    const plain = normalizePath(path);
    if (!plain || this.disk.stat(plain)) return;
    this.copyUp(folderOf(plain));
    if (this.bundled(plain) === undefined) return;
    const file = this.archive.files.get(plain);
    if (!file) {
      this.disk.makeDirectory(plain);
      return;
    }
    const content = this.archive.content(plain);
    if (!content) throw this.unreadable(plain);
    this.putOnDisk(plain, content, file[1]);
  }

  private subtree(path: string): string[] {
    return [path, ...(this.list(path) ?? []).flatMap((name) => this.subtree(`${path}/${name}`))];
  }

  private markDeleted(paths: readonly string[]): void {
    const plainPaths = paths.flatMap((path) => normalizePath(path) || []);
    this.deletions.add(plainPaths.filter((path) => this.isInArchive(path) || this.deletions.wasDropped(path)));
  }

  private unreadable(path: string): HostError {
    const kind = this.stat(path)?.kind;
    if (kind === "file") return new HostError("EACCES", "A sealed bundle holds no sources");
    return fileError(kind ? "EISDIR" : "ENOENT");
  }
}
