import { causeOf, UsageError } from "@lpcc/driver-contract";
import { digest, FolderStore } from "@lpcc/launcher/modules";
import type { Artifact, ModuleStore } from "@lpcc/loader";
import { type Project, shownPath } from "@lpcc/project";
import { KeptFile } from "./kept-file.ts";

/** A build writes modules. A check needs no code, unless it is to load the programs. */
export type Purpose = "build" | "check" | "load";

/** A check's cache is one file. Rewriting it for fewer bytes than this share costs more than compiling them again. */
const SHARE_WORTH_REWRITING = 0.002;

interface Unwritten {
  readonly record: Uint8Array;
  readonly code: string | undefined;
}

const sizeOf = ({ record, code }: Unwritten): number => record.length + (code?.length ?? 0);

/** The output folder as a build sees it. A check reads it too, but keeps what it compiles in the user's cache. */
export class BuildStore implements ModuleStore {
  private readonly folder: FolderStore;
  private readonly purpose: Purpose;
  /** The programs that have a record in the folder. A cold build would otherwise try to read one for each program. */
  private readonly recorded: Set<string>;
  private readonly cache: KeptFile<Map<string, Unwritten>>;
  /** What this check and earlier ones have compiled. */
  private readonly unwritten: Map<string, Unwritten>;
  private newBytes = 0;

  constructor(project: Project, purpose: Purpose, stamp: string | undefined) {
    this.folder = new FolderStore(project.outDir);
    this.purpose = purpose;
    this.recorded = new Set(this.folder.paths());
    this.cache = new KeptFile(project, purpose, purpose === "build" ? undefined : stamp);
    this.unwritten = this.cache.read() ?? new Map();
  }

  hasRecordOf(path: string): boolean {
    return this.unwritten.has(path) || this.recorded.has(path);
  }

  record(path: string): Uint8Array | undefined {
    return this.unwritten.get(path)?.record ?? (this.recorded.has(path) ? this.folder.record(path) : undefined);
  }

  /** The loader checks the code against its digest, but not the map, so that is done here. */
  code(path: string, { mapDigest }: { mapDigest: string }): string | undefined {
    if (this.unwritten.has(path)) return this.unwritten.get(path)?.code;
    return this.purpose !== "build" || this.holdsMap(path, mapDigest) ? this.folder.code(path) : undefined;
  }

  /** Whether the files that a record describes are present and undamaged. */
  holds(path: string, output: { codeDigest: string; mapDigest: string } | undefined): boolean {
    if (this.purpose === "check") return true;
    if (!output) return this.purpose === "load" || this.folder.code(path) === undefined;
    return digest(this.code(path, output) ?? "") === output.codeDigest;
  }

  private holdsMap(path: string, mapDigest: string): boolean {
    return digest(this.folder.map(path) ?? "") === mapDigest;
  }

  /** A mere check leaves each module empty. That code must never reach a loader. */
  save(path: string, artifact: Artifact): void {
    this.put(path, this.purpose === "check" ? { ...artifact, code: undefined } : artifact);
  }

  /** Drops the output of programs that are gone. A check keeps the rest for the next one. */
  finish(isWanted: (path: string) => boolean): void {
    if (this.purpose === "build") {
      for (const path of this.recorded) if (!isWanted(path)) this.folder.remove(path);
      return;
    }
    const kept = [...this.unwritten].filter(([path]) => isWanted(path));
    const keptBytes = kept.reduce((sum, [, entry]) => sum + sizeOf(entry), 0);
    if (this.newBytes > keptBytes * SHARE_WORTH_REWRITING) this.cache.write(new Map(kept));
  }

  /** For the sandbox's loader. It stores no failures, because a program that fails in the boot is tried again later. */
  forBoot(): ModuleStore {
    return {
      record: (path) => this.record(path),
      code: (path, output) => this.code(path, output),
      save: (path, artifact) => artifact.code !== undefined && this.put(path, artifact),
    };
  }

  private put(path: string, artifact: Artifact): void {
    if (this.purpose !== "build") {
      const entry = { record: artifact.record.bytes, code: artifact.code };
      this.unwritten.set(path, entry);
      this.newBytes += sizeOf(entry);
      return;
    }
    try {
      this.folder.save(path, artifact);
      this.recorded.add(path);
    } catch (error) {
      throw new UsageError(`cannot write to ${shownPath(this.folder.folder)}: ${causeOf(error)}`);
    }
  }
}
