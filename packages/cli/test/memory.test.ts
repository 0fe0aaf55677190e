import { join } from "node:path";
import { freePort, newTree, REPOSITORY, startNode } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

/** Each stays within every size limit, and only their sum fills the heap. */
const HOARDS = {
  arrays: "allocate(4000)",
  "small arrays": "({ 1 })",
  mappings: "([ 1: 2, 3: 4 ])",
  strings: 'upper_case(sprintf("%50000s", "x"))',
  clones: 'clone_object("/thing")',
};

/** In a smaller heap, a hoard can pass from "low" to "full" between two looks at it. */
const SMALL_HEAP = "--max-old-space-size=250";

async function runOutOfMemory(dialect, functions, driverArguments) {
  const files = bareMudlib(dialect);
  const cwd = newTree({ ...files, "master.c": files["master.c"] + functions, "thing.c": "int a, b, c;" });
  const command = [join(REPOSITORY, "scripts/lpcc.js"), "run", "--port", `${await freePort()}`, ...driverArguments];
  const { status, stdout, stderr } = await startNode([SMALL_HEAP, ...command], { cwd }).ended;
  return { status, log: stdout + stderr };
}

test.each(Object.entries(HOARDS))("ldmud: a hoard of %s is an LPC error, and the master is told", async (_, item) => {
  const { status, log } = await runOutOfMemory(
    "ldmud",
    `mixed hoard;
     void flag(string word) { while (1) hoard = ({ hoard, ${item} }); }
     void low_memory(int what, int limit, int used, int reserves) { debug_message("low " + what); }
     void quota_demon() { debug_message(", quota"); }
     void slow_shut_down(int minutes) { shutdown(minutes); }`,
    "-M master -E 0 -N -u-1 -f go".split(" "),
  );
  expect(log).toContain("Out of memory");
  expect([status, log]).toEqual([6, expect.stringContaining("low 2, quota")]);
});

test("fluffos: the game goes on once a hoard is gone", async () => {
  const { status, log } = await runOutOfMemory(
    "fluffos",
    `void hoard() { mixed all; while (1) all = ({ all, allocate(4000) }); }
     void count() { int n; while (n < 1000000) n++; shutdown(7); }
     void create() { call_out("hoard", 0); call_out("count", 1); }`,
    [],
  );
  expect([status, log]).toEqual([7, expect.stringContaining("Out of memory")]);
});

test("ldmud: a string that doubles again and again is an LPC error, and the game goes on", async () => {
  const { status, log } = await runOutOfMemory(
    "ldmud",
    `string grow(string text) { return text[<1] == '\\n' ? text : grow(text + text); }
     void flag(string word) { debug_message("caught " + catch(grow("\\u2500"); nolog)); shutdown(7); }`,
    "-M master -N -u-1 -f go".split(" "),
  );
  expect([status, log]).toEqual([7, expect.stringMatching(/caught \*/)]);
  expect(log).not.toMatch(/Internal error|RangeError|Invalid string length/);
});
