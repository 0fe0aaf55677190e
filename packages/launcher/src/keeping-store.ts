import { causeOf } from "@lpcc/driver-contract";
import type { Artifact, ModuleOutput, ModuleStore } from "@lpcc/loader";
import { claimOutputFolder, type Output, shownPath } from "@lpcc/project";
import { FolderStore } from "./modules/folder-store.ts";

/** After a cold boot there are hundreds of modules to write, and players must not wait for all of them. */
const WRITES_PER_TURN = 8;
const MOST_UNWRITTEN = 1000;

/**
 * Keeps what a game compiles for its next boot. The files are written between executions, so that a load does not wait
 * for the disk. If the folder cannot be written, the game goes on without it.
 */
export class KeepingStore implements ModuleStore {
  readonly isTrusted = true;
  private readonly project: Output;
  private readonly log: (message: string) => void;
  private readonly folder: FolderStore;
  private readonly unwritten = new Map<string, Artifact>();
  private state: "unclaimed" | "writable" | "failed" = "unclaimed";

  constructor(project: Output, log: (message: string) => void, folder = project.outDir) {
    this.project = project;
    this.log = log;
    this.folder = new FolderStore(folder);
  }

  record(path: string): Uint8Array | undefined {
    return this.unwritten.get(path)?.record.bytes ?? this.folder.record(path);
  }

  code(path: string, output: ModuleOutput): string | undefined {
    const waiting = this.unwritten.get(path);
    return waiting?.summary.output?.codeDigest === output.codeDigest ? waiting.code : this.folder.code(path, output);
  }

  mapUrl(path: string): string {
    return this.folder.mapUrl(path);
  }

  save(path: string, artifact: Artifact): void {
    if (this.state === "failed") return;
    if (this.unwritten.size === 0) {
      setImmediate(this.writeSome);
      process.once("exit", this.flush);
    }
    this.unwritten.set(path, artifact);
    // One long execution may compile any number of programs, which must not all wait in memory.
    if (this.unwritten.size > MOST_UNWRITTEN) this.write(1);
  }

  /** Writes all that is still waiting. */
  readonly flush = (): void => this.write(Number.POSITIVE_INFINITY);

  /** Spares the next boot the opening of many files, if that many programs were compiled since the last build. */
  readonly pack = (): void => {
    this.flush();
    try {
      if (this.folder.isWorthPacking) this.folder.pack();
    } catch {
      // The loose records serve as well.
    }
  };

  private readonly writeSome = (): void => {
    this.write(WRITES_PER_TURN);
    if (this.unwritten.size > 0) setImmediate(this.writeSome);
  };

  private write(most: number): void {
    let count = 0;
    try {
      for (const [path, artifact] of this.unwritten) {
        if (count++ === most) return;
        if (this.state === "unclaimed") claimOutputFolder(this.project);
        this.folder.save(path, artifact);
        this.state = "writable";
        this.unwritten.delete(path);
      }
    } catch (error) {
      this.state = "failed";
      this.unwritten.clear();
      this.log(`cannot keep compiled programs in ${shownPath(this.project.outDir)}: ${causeOf(error)}`);
    }
    process.off("exit", this.flush);
  }
}
