import { bareMudlib, callLpc, createMemoryWorld } from "@lpcc/test-worlds";
import { LiveEdits } from "../src/live/index.ts";

/** A world in memory that takes live edits. `compiled` lists what the last save compiled. */
export function start(dialect, files, { afresh = false } = {}) {
  const edits = new LiveEdits(afresh);
  const compiled = [];
  const game = createMemoryWorld({
    dialect,
    files: { ...bareMudlib(dialect), ...files },
    log: () => {},
    onOutcome(outcome) {
      edits.noteLoad(outcome, driver);
      if (!outcome.isCached) compiled.push(outcome.path);
    },
  });
  const { driver, host, loader } = game;
  driver.start();
  return {
    host,
    compiled,
    call(name, functionName) {
      try {
        return callLpc(game, name, functionName);
      } catch (error) {
        return error.message;
      }
    },
    save(changed) {
      compiled.length = 0;
      for (const [path, text] of Object.entries(changed)) host.files.add(path, text);
      return edits.apply(Object.keys(changed), driver, loader);
    },
  };
}
