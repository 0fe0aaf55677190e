import { type FSWatcher, watch } from "node:fs";
import { join, posix } from "node:path";
import { includedPath } from "@lpcc/loader";
import type { GameTool } from "../game-tool.ts";
import { type EditReport, LiveEdits } from "./live-edits.ts";

/** One save in an editor, or one checkout, causes many events. The edit waits until they stop. */
const SETTLING_MS = 50;

export interface WatchOptions {
  readonly afresh: boolean;
  onEdit(report: EditReport, milliseconds: number): void;
  say(message: string): void;
}

/** Watches the files that the game has compiled, and applies each save between two executions. */
export function watchForEdits(root: string, { afresh, onEdit, say }: WatchOptions): GameTool {
  const edits = new LiveEdits(afresh);
  const saved = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let applySaves = (): void => {};
  const files = new WatchedFiles(root, say, (path) => {
    saved.add(path);
    clearTimeout(timer);
    timer = setTimeout(applySaves, SETTLING_MS);
  });
  return {
    noteLoad(outcome, driver) {
      edits.noteLoad(outcome, driver);
      for (const path of [outcome.path, ...outcome.summary.answers.map(includedPath)]) if (path) files.add(path);
    },
    start(driver, loader) {
      applySaves = () => {
        const paths = [...saved];
        saved.clear();
        const start = performance.now();
        onEdit(edits.apply(paths, driver, loader), performance.now() - start);
      };
      say("watching for changes");
    },
    stop() {
      clearTimeout(timer);
      files.close();
    },
  };
}

/** It watches folders and not files, because many editors save by putting a new file in the old one's place. */
class WatchedFiles {
  private readonly paths = new Set<string>();
  private readonly folders = new Map<string, FSWatcher | undefined>();

  constructor(
    private readonly root: string,
    private readonly say: (message: string) => void,
    private readonly onSave: (path: string) => void,
  ) {}

  add(path: string): void {
    this.paths.add(path);
    const folder = posix.dirname(path);
    if (!this.folders.has(folder)) this.folders.set(folder, this.open(folder));
  }

  close(): void {
    for (const watcher of this.folders.values()) watcher?.close();
  }

  private open(folder: string): FSWatcher | undefined {
    try {
      return watch(join(this.root, folder), (_event, name) => {
        const path = posix.join(folder, name ?? "");
        if (this.paths.has(path)) this.onSave(path);
      }).on("error", (error) => this.giveUp(folder, error));
    } catch (error) {
      // The driver's own headers, and sources that the master supplies, lie in no folder.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") this.giveUp(folder, error as Error);
      return undefined;
    }
  }

  private giveUp(folder: string, { message }: Error): void {
    this.say(`warning: saves in /${folder} will not be noticed: ${message}`);
  }
}
