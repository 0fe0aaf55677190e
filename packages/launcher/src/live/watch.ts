import type { GameTool } from "../game-tool.ts";
import { waitingOnlyFor } from "../modules/debugger.ts";
import { type EditReport, LiveEdits } from "./live-edits.ts";
import { WatchedFiles } from "./watched-files.ts";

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
  const applySoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(applySaves, SETTLING_MS);
  };
  const onSave = (path: string): void => {
    saved.add(path);
    applySoon();
  };
  // A refused file may be waiting for a header or a parent that did not exist.
  const files = new WatchedFiles(root, say, onSave, () => edits.hasRefused && applySoon());
  return {
    noteLoad(outcome, driver) {
      for (const path of edits.noteLoad(outcome, driver)) files.add(path);
    },
    start(driver, loader) {
      applySaves = () => {
        const paths = [...saved];
        saved.clear();
        const start = performance.now();
        const { world } = driver;
        const { observer } = world;
        // The edit reports its own time, so its compiling is not logged as slow.
        world.observer = null;
        try {
          const report = waitingOnlyFor(afresh ? paths : [], () => edits.apply(paths, driver, loader));
          onEdit(report, performance.now() - start);
        } finally {
          world.observer = observer;
        }
      };
      say("watching for changes");
    },
    stop() {
      clearTimeout(timer);
      files.close();
    },
  };
}
