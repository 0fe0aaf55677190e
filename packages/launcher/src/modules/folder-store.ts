import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Artifact, type ModuleOutput, ModuleRecord, type ModuleStore, modulePath, urlPath } from "@lpcc/loader";
import { makeFolder } from "../engine/cache-file.ts";
import { EMPTY_ENTRY, Pack, type PackEntry } from "../engine/pack.ts";
import { digest } from "./digest.ts";

const RECORDS = ".lpcc";
const RECORD_SUFFIX = ".record";
/** Packing copies every program, so a game leaves a few loose ones as they are. */
const WORTH_PACKING = { count: 10, share: 0.02 };

/** A program in the pack. Its version is the digest of its code. Both are empty if it did not compile. */
interface PackedProgram extends PackEntry {
  readonly pieces: readonly [record: Uint8Array, code: string];
}
const PIECE = { record: 0, code: 1 } as const;

/** Where a running game keeps the bytecode of an output folder's modules. */
export function bytecodeFileIn(folder: string): string {
  return join(folder, RECORDS, "modules.bytecode");
}

/**
 * An output folder. Each program is there as `PATH.mjs` and `PATH.mjs.map`, for people and debuggers. A boot reads the
 * pack in `.lpcc/` instead, which holds every record and a copy of the code.
 *
 * A running game does not rewrite the pack for each program that it compiles. It writes a *loose* record beside it,
 * which goes with `PATH.mjs` and takes precedence. The pack and the loose records also tell which files are ours.
 */
export class FolderStore implements ModuleStore {
  /** It finds damage itself. */
  readonly isTrusted = true;
  readonly folder: string;
  readonly packFile: string;
  private readonly folderUrl: string;
  private readonly packed: Pack;
  private loosePaths: Set<string> | undefined;
  /** What `add` has taken for the next pack. */
  private readonly added = new Map<string, PackedProgram>();

  constructor(folder: string) {
    this.folder = folder;
    this.folderUrl = pathToFileURL(join(folder, "/")).href;
    this.packFile = join(folder, RECORDS, "modules.pack");
    this.packed = new Pack(this.packFile);
  }

  private get loose(): Set<string> {
    this.loosePaths ??= new Set(recordsIn(join(this.folder, RECORDS), ""));
    return this.loosePaths;
  }

  has(path: string): boolean {
    return this.packed.versionOf(path) !== undefined || this.loose.has(path) || this.added.has(path);
  }

  record(path: string): Uint8Array | undefined {
    return (
      this.added.get(path)?.pieces[PIECE.record] ??
      this.looseRecord(path)?.bytes ??
      this.packed.piece(path, PIECE.record)
    );
  }

  code(path: string, { codeDigest }: ModuleOutput): string | undefined {
    const isUnpacked = this.loose.has(path) || this.added.has(path);
    const inFile = isUnpacked ? readIfIntact(this.codeFile(path), codeDigest) : undefined;
    return (inFile ?? this.packedCode(path, codeDigest))?.toString();
  }

  mapUrl(path: string): string {
    return `${this.folderUrl}${urlPath(modulePath(path))}.map`;
  }

  /** Whether every copy of a program's output is as its record says. One that did not compile must have no module. */
  holds(path: string, output: ModuleOutput | undefined): boolean {
    if (!output) return !existsSync(this.codeFile(path));
    const { codeDigest, mapDigest } = output;
    if (!readIfIntact(this.codeFile(path), codeDigest) || !readIfIntact(this.mapFile(path), mapDigest)) return false;
    return this.added.has(path) || (this.packedCode(path, codeDigest) ?? this.looseRecord(path)) !== undefined;
  }

  /** Writes a program with a loose record. Files are written in place, since a half-written one fails its digest. */
  save(path: string, artifact: Artifact): void {
    if (leavesFolder(path)) return;
    write(this.recordFile(path), artifact.record.bytes);
    this.loose.add(path);
    this.writeModule(path, artifact);
  }

  /** For a build, which ends with `pack`: writes the module and its map, and keeps the record until then. */
  add(path: string, artifact: Artifact): void {
    if (leavesFolder(path)) return;
    const { record, summary, code = "" } = artifact;
    this.writeModule(path, artifact);
    this.added.set(path, { version: summary.output?.codeDigest ?? "", pieces: [record.bytes, code] });
  }

  get isWorthPacking(): boolean {
    const { size } = this.loose;
    return size >= WORTH_PACKING.count && size >= this.packed.names().length * WORTH_PACKING.share;
  }

  /** Puts all programs in the pack, and removes the output of those that are not wanted. */
  pack(isWanted: (path: string) => boolean = () => true): void {
    const { loose, added, packed } = this;
    const paths = [...new Set([...packed.names(), ...loose, ...added.keys()])];
    const unwanted = paths.filter((path) => !isWanted(path));
    if (loose.size + added.size + unwanted.length === 0) return;
    this.removeFiles(unwanted.flatMap((path) => this.filesOf(path)));
    packed.rewrite(paths.filter(isWanted), (path) => added.get(path) ?? this.looseProgram(path));
    this.removeFiles([...loose].map((path) => this.recordFile(path)));
    loose.clear();
    added.clear();
  }

  /** A program's module and its map. Neither exists if it did not compile. */
  filesOf(path: string): string[] {
    return [this.codeFile(path), this.mapFile(path)];
  }

  private packedCode(path: string, codeDigest: string): Buffer | undefined {
    return this.packed.versionOf(path) === codeDigest ? this.packed.piece(path, PIECE.code) : undefined;
  }

  private looseRecord(path: string): ModuleRecord | undefined {
    if (!this.loose.has(path)) return undefined;
    return ModuleRecord.read(
      unlessUnreadable(() => readFileSync(this.recordFile(path))),
      digest,
    );
  }

  private looseProgram(path: string): PackEntry | undefined {
    const record = this.looseRecord(path);
    if (!record) return undefined;
    const codeDigest = record.part("summary").output?.codeDigest ?? "";
    const code = codeDigest && readIfIntact(this.codeFile(path), codeDigest);
    return code === undefined ? EMPTY_ENTRY : { version: codeDigest, pieces: [record.bytes, code] };
  }

  private writeModule(path: string, { code, map }: Artifact): void {
    if (code === undefined || map === undefined) this.removeFiles(this.filesOf(path));
    else {
      write(this.codeFile(path), code);
      write(this.mapFile(path), map);
    }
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

function leavesFolder(path: string): boolean {
  return path.split(/[/\\]/).includes("..");
}

function readIfIntact(file: string, expectedDigest: string): Buffer | undefined {
  const bytes = unlessUnreadable(() => readFileSync(file));
  return bytes && digest(bytes) === expectedDigest ? bytes : undefined;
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
