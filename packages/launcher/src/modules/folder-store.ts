import { readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Artifact, type ModuleStore, modulePath, urlPath } from "@lpcc/loader";
import { makeFolder } from "../engine/cache-file.ts";

const RECORDS = ".lpcc";
const RECORD_SUFFIX = ".record";

/** Where a running game keeps the bytecode of an output folder's modules. */
export function bytecodeFileIn(folder: string): string {
  return join(folder, RECORDS, "modules.bytecode");
}

/**
 * An output folder: `PATH.mjs`, `PATH.mjs.map`, and a record of each under `.lpcc/`. Files are written in place, since
 * a half-written one fails its digest. The record is written first and removed last, so it always tells which files are ours.
 */
export class FolderStore implements ModuleStore {
  readonly folder: string;
  private readonly folderUrl: string;

  constructor(folder: string) {
    this.folder = folder;
    this.folderUrl = pathToFileURL(join(folder, "/")).href;
  }

  record(path: string): Buffer | undefined {
    return unlessUnreadable(() => readFileSync(this.recordFile(path)));
  }

  code(path: string): string | undefined {
    return unlessUnreadable(() => readFileSync(this.codeFile(path), "utf8"));
  }

  map(path: string): string | undefined {
    return unlessUnreadable(() => readFileSync(this.mapFile(path), "utf8"));
  }

  mapUrl(path: string): string {
    return `${this.folderUrl}${urlPath(modulePath(path))}.map`;
  }

  save(path: string, { record, code, map }: Artifact): void {
    if (path.split(/[/\\]/).includes("..")) return;
    write(this.recordFile(path), record.bytes);
    if (code === undefined || map === undefined) this.removeFiles([this.codeFile(path), this.mapFile(path)]);
    else {
      write(this.codeFile(path), code);
      write(this.mapFile(path), map);
    }
  }

  /** The source paths that have output here. */
  paths(): string[] {
    return recordsIn(join(this.folder, RECORDS), "");
  }

  /** The files that a program's output consists of. Only the record exists if it did not compile. */
  filesOf(path: string): string[] {
    return [this.codeFile(path), this.mapFile(path), this.recordFile(path)];
  }

  remove(path: string): void {
    this.removeFiles(this.filesOf(path));
  }

  /** Also removes the folders that this leaves empty. */
  private removeFiles(files: readonly string[]): void {
    for (const file of files) {
      try {
        rmSync(file);
        for (let folder = dirname(file); folder.length > this.folder.length; folder = dirname(folder))
          rmdirSync(folder);
      } catch {
        // It was not there, or its folder holds something else.
      }
    }
  }

  /** The paths of sources are already normalised, so `join` would only cost time. */
  private locate(path: string): string {
    return `${this.folder}/${path}`;
  }

  private recordFile(path: string): string {
    return this.locate(`${RECORDS}/${path}${RECORD_SUFFIX}`);
  }

  private codeFile(path: string): string {
    return this.locate(modulePath(path));
  }

  private mapFile(path: string): string {
    return `${this.codeFile(path)}.map`;
  }
}

function recordsIn(folder: string, prefix: string): string[] {
  const entries = unlessUnreadable(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (entry.isDirectory()) return recordsIn(join(folder, name), `${prefix}${name}/`);
    return name.endsWith(RECORD_SUFFIX) ? prefix + name.slice(0, -RECORD_SUFFIX.length) : [];
  });
}

function unlessUnreadable<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function write(file: string, content: string | Uint8Array): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    makeFolder(dirname(file));
    writeFileSync(file, content);
  }
}
