import { causeOf, UsageError } from "@lpcc/driver-contract";
import { digest, FolderStore } from "@lpcc/launcher/modules";
import type { Artifact, ModuleStore } from "@lpcc/loader";
import { shownPath } from "@lpcc/project";

/** The output folder as a build sees it. A check reads it too, but writes nothing and needs no code. */
export class BuildStore implements ModuleStore {
  private readonly folder: FolderStore;
  private readonly writes: boolean;
  /** The programs that have a record. A cold build would otherwise try to read one for each program. */
  private readonly recorded: Set<string>;

  constructor(outDir: string, writes: boolean) {
    this.folder = new FolderStore(outDir);
    this.writes = writes;
    this.recorded = new Set(this.folder.paths());
  }

  hasRecordOf(path: string): boolean {
    return this.recorded.has(path);
  }

  record(path: string): Uint8Array | undefined {
    return this.recorded.has(path) ? this.folder.record(path) : undefined;
  }

  /** The loader checks the code against its digest, but not the map, so that is done here. */
  code(path: string, { mapDigest }: { mapDigest: string }): string | undefined {
    return this.holdsMap(path, mapDigest) ? this.folder.code(path) : undefined;
  }

  /** Whether the files that a record describes are present and undamaged. */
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

  /** For the sandbox's loader. It stores no failures, because a program that fails in the boot is tried again later. */
  forBoot(): ModuleStore {
    return {
      record: (path) => this.record(path),
      code: (path, output) => this.code(path, output),
      save: (path, artifact) => artifact.code !== undefined && this.save(path, artifact),
    };
  }
}
