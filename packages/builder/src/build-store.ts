import { type Artifact, digest, FolderStore, ModuleRecord, type ModuleStore } from "@lpcc/loader";
import { causeOf, shownPath, UsageError } from "@lpcc/project";

/** The output folder as a build sees it. A check reads it too, but writes nothing and needs no code. */
export class BuildStore {
  private readonly folder: FolderStore;
  private readonly writes: boolean;
  /** Spares a cold build one failed read for each program. */
  private readonly recorded: Set<string>;

  constructor(outDir: string, writes: boolean) {
    this.folder = new FolderStore(outDir);
    this.writes = writes;
    this.recorded = new Set(this.folder.paths());
  }

  hasRecordOf(path: string): boolean {
    return this.recorded.has(path);
  }

  record(path: string): ModuleRecord | undefined {
    return this.recorded.has(path) ? ModuleRecord.read(this.folder.record(path)) : undefined;
  }

  /** Whether the files that a record speaks of are there and whole. */
  holds(path: string, output: { codeDigest: string; mapDigest: string } | undefined): boolean {
    if (!this.writes) return true;
    const code = this.folder.code(path);
    if (!output) return code === undefined;
    return digest(code ?? "") === output.codeDigest && this.holdsMap(path, output.mapDigest);
  }

  private holdsMap(path: string, mapDigest: string): boolean {
    return !this.writes || digest(this.folder.map(path) ?? "") === mapDigest;
  }

  save(path: string, artifact: Artifact): void {
    if (!this.writes) return;
    try {
      this.folder.save(path, artifact);
      this.recorded.add(path);
    } catch (error) {
      throw new UsageError(`cannot write to ${shownPath(this.folder.folder)}: ${causeOf(error)}`);
    }
  }

  removeAllBut(isWanted: (path: string) => boolean): void {
    if (!this.writes) return;
    for (const path of this.recorded) if (!isWanted(path)) this.folder.remove(path);
  }

  /** For the sandbox's loader. What fails during the boot is tried again after it, so only that result is kept. */
  forBoot(): ModuleStore {
    return {
      record: (path) => (this.recorded.has(path) ? this.folder.record(path) : undefined),
      // The loader checks the code, but not the map.
      code: (path, { mapDigest }) => (this.holdsMap(path, mapDigest) ? this.folder.code(path) : undefined),
      save: (path, artifact) => artifact.code !== undefined && this.save(path, artifact),
    };
  }
}
