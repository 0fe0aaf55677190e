import { folderOf } from "@lpcc/dialects/basics";
import type { StateFiles } from "./state-files.ts";

const LIST = "deleted.json";
const JOURNAL = "deleted.log";

interface List {
  readonly paths: readonly string[];
  readonly dropped?: readonly string[];
}

type Change = readonly [path: string, isDeleted: boolean];

/**
 * The bundled paths that the game has deleted. Each change adds one line to a journal, so that its cost does not grow
 * with the list. The journal is folded into the list when the server starts or stops.
 */
export class Deletions {
  private readonly state: StateFiles;
  private readonly paths: Set<string>;
  /** Paths that an earlier bundle had. Their deletion is recorded too, or a rollback would bring them back. */
  private readonly dropped: Set<string>;
  private hasJournal: boolean;

  constructor(state: StateFiles) {
    this.state = state;
    const journal = state.readText(JOURNAL);
    const list = state.read<List>(LIST);
    this.paths = new Set(list?.paths);
    this.dropped = new Set(list?.dropped);
    this.hasJournal = journal !== undefined;
    for (const line of journal?.split("\n") ?? []) this.apply(changesIn(line));
  }

  /** Whether this path has been deleted, or a folder above it. */
  cover(path: string): boolean {
    for (let step = path; this.paths.size > 0 && step !== ""; step = folderOf(step)) {
      if (this.paths.has(step)) return true;
    }
    return false;
  }

  wasDropped(path: string): boolean {
    return this.dropped.has(path);
  }

  add(paths: readonly string[]): void {
    this.record(paths.filter((path) => !this.paths.has(path)).map((path) => [path, true]));
  }

  takeBack(path: string): void {
    if (this.paths.has(path)) this.record([[path, false]]);
  }

  noteDropped(paths: readonly string[]): void {
    for (const path of paths) this.dropped.add(path);
    if (paths.length > 0) this.writeList();
  }

  async foldJournal(): Promise<void> {
    if (!this.hasJournal) return;
    try {
      this.writeList();
    } catch {
      // The disk is full. The journal holds the same, and stays.
      return;
    }
    this.hasJournal = false;
    await this.state.flush();
    if (!this.hasJournal) this.state.remove(JOURNAL);
  }

  private record(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    // The line break comes first, so that a line cut short by a full disk does not spoil the next.
    this.state.append(JOURNAL, `\n${JSON.stringify(changes)}`);
    this.hasJournal = true;
    this.apply(changes);
  }

  private apply(changes: readonly Change[]): void {
    for (const [path, isDeleted] of changes) {
      if (isDeleted) this.paths.add(path);
      else this.paths.delete(path);
    }
  }

  private writeList(): void {
    this.state.write(LIST, { paths: [...this.paths].sort(), dropped: [...this.dropped].sort() } satisfies List);
  }
}

/** A line that was cut short stands for a deletion that failed. */
function changesIn(line: string): Change[] {
  try {
    return JSON.parse(line);
  } catch {
    return [];
  }
}
