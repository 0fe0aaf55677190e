#!/usr/bin/env node
// Checks that a world's heap stays flat while objects come and go, and while one file is recompiled again and again.
// Usage: heap.mjs [CLONES] [RECOMPILES]
import v8 from "node:v8";
import vm from "node:vm";
import { boot } from "lpcc";

const [clones = 1_000_000, recompiles = 10_000] = process.argv.slice(2).map(Number);
const ALLOWED_GROWTH_MB = 3;
const CLONES_PER_EXECUTION = 500;

const FILES = {
  "thing.c": `
    mapping stats = ([ "hp": 10 ]);
    mixed *pocket = ({ "coin", this_object() });
    void ring() {}
    void wake() { call_out("ring", 100); move_object(MOVED "/churn"); }`,
  "churn.c": `
    void clone_some(int count) {
      while (count--) {
        object thing = clone_object("/thing");
        thing->wake();
        destruct(thing);
      }
    }

    int recompile(int version) {
      object edited;
      int answer;
      rm("/edited.c");
      write_file("/edited.c", "inherit \\"/thing\\"; int version() { return " + version + "; }");
      edited = load_object("/edited");
      answer = edited->version();
      destruct(edited);
      return answer;
    }`,
};

v8.setFlagsFromString("--expose-gc");
// As `lpcc run` does: V8 would keep the text of every script.
v8.setFlagsFromString("--no-compilation-cache");

async function heapMegabytes() {
  // Weak references are cleared, and their finalizers run, only between turns of the event loop.
  for (let round = 0; round < 3; round++) {
    await new Promise((done) => setTimeout(done, 10));
    vm.runInNewContext("gc()");
  }
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** The first tenth warms up caches and compiled code, and sets the mark. */
async function staysFlat(label, rounds, work) {
  let before = 0;
  for (let round = 0; round < rounds; round++) {
    if (round === Math.floor(rounds / 10)) before = await heapMegabytes();
    work(round);
    if (round % 100 === 0) await new Promise(setImmediate);
  }
  const after = await heapMegabytes();
  console.log(`${label}: ${before.toFixed(1)} MB after the first tenth, ${after.toFixed(1)} MB at the end`);
  return after - before < ALLOWED_GROWTH_MB;
}

for (const dialect of ["ldmud", "fluffos"]) {
  const world = await boot(FILES, { dialect, defines: { MOVED: dialect === "ldmud" ? "this_object()," : "" } });
  const churn = world.load("/churn");
  const outcomes = [
    await staysFlat(`${dialect}, ${clones} clones`, clones / CLONES_PER_EXECUTION, () => {
      churn.call("clone_some", CLONES_PER_EXECUTION);
      world.advance(2000);
    }),
    await staysFlat(`${dialect}, ${recompiles} recompiles`, recompiles, (version) => {
      if (churn.call("recompile", version) !== version) throw new Error("An old version of the file ran");
    }),
  ];
  await world.close();
  if (outcomes.includes(false)) process.exitCode = 1;
}
