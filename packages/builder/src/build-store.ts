import { causeOf, UsageError } from "@lpcc/driver-contract";
import { FolderStore, KeptDigests } from "@lpcc/launcher/modules";
import { type Artifact, type ModuleOutput, ModuleRecord, type ModuleStore } from "@lpcc/loader";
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
  readonly isTrusted = true;
  readonly digests: KeptDigests | undefined;
  private readonly folder: FolderStore;
  private readonly purpose: Purpose;
  private readonly cache: KeptFile<Map<string, Unwritten>>;
  /** What this check and earlier ones have compiled. */
  private readonly unwritten: Map<string, Unwritten>;
  private newBytes = 0;

  constructor(project: Project, purpose: Purpose, stamp: string | undefined) {
    this.folder = new FolderStore(project.outDir);
    this.purpose = purpose;
    this.digests = stamp === undefined ? undefined : new KeptDigests(project.root, "build");
    this.cache = new KeptFile(project, purpose, purpose === "build" ? undefined : stamp);
    this.unwritten = this.cache.read() ?? new Map();
  }

  hasRecordOf(path: string): boolean {
    return this.unwritten.has(path) || this.folder.has(path);
  }

  record(path: string): Uint8Array | undefined {
    return this.unwritten.get(path)?.record ?? this.writtenRecord(path);
  }

  /** What a running game has compiled lacks the facts for the warnings, so a build compiles it again. */
  private writtenRecord(path: string): Uint8Array | undefined {
    const bytes = this.folder.record(path);
    return ModuleRecord.trust(bytes)?.has("advice") ? bytes : undefined;
  }

  /** A build gives none if the program's files need mending. */
  code(path: string, output: ModuleOutput): string | undefined {
    if (this.unwritten.has(path)) return this.unwritten.get(path)?.code;
    return this.purpose !== "build" || this.folder.holds(path, output) ? this.folder.code(path, output) : undefined;
  }

  /** Whether the files that a record describes are present and undamaged, as far as this purpose needs them. */
  holds(path: string, output: ModuleOutput | undefined): boolean {
    if (this.purpose === "build") return this.folder.holds(path, output);
    return this.purpose === "check" || !output || this.code(path, output) !== undefined;
  }

  /** A mere check leaves each module empty. That code must never reach a loader. */
  save(path: string, artifact: Artifact): void {
    this.put(path, this.purpose === "check" ? { ...artifact, code: undefined } : artifact);
  }

  /** Drops the output of programs that are gone, and keeps the rest for the next build or check. */
  finish(isWanted: (path: string) => boolean): void {
    this.digests?.save();
    if (this.purpose === "build") {
      this.writing(() => this.folder.pack(isWanted));
      return;
    }
    const kept = [...this.unwritten].filter(([path]) => isWanted(path));
    const keptBytes = kept.reduce((sum, [, entry]) => sum + sizeOf(entry), 0);
    if (this.newBytes > keptBytes * SHARE_WORTH_REWRITING) this.cache.write(new Map(kept));
  }

  /** For the sandbox's loader. It stores no failures, because a program that fails in the boot is tried again later. */
  forBoot(): ModuleStore {
    return {
      isTrusted: true,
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
    this.writing(() => this.folder.add(path, artifact));
  }

  private writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new UsageError(`cannot write to ${shownPath(this.folder.folder)}: ${causeOf(error)}`);
    }
  }
}
