// Times calls between JavaScript and LPC, in nanoseconds of CPU time, beside a yardstick from the same run.
// Usage: crossing.mjs [ldmud|fluffos]
import { boot } from "../dist/index.js";

const SOURCE = `
  mixed same(mixed value) { return value; }
  void call_plugin(mixed value, int times) { while (times--) plugin_same(value); }
  void call_object(mixed value, int times) { while (times--) this_object()->same(value); }`;

const counting = (length) => Array.from({ length }, (_, index) => index);
const VALUES = {
  int: 7,
  "short string": "a rusty sword",
  "100 kB string": "lorem ipsum ".repeat(8500),
  "3 ints": counting(3),
  "2,000 ints": counting(2000),
  "2,000 strings": counting(2000).map(String),
  "mapping of 1,000": new Map(counting(1000).map((index) => [`key${index}`, index])),
  "500 records": counting(500).map((index) => new Map(Object.entries({ name: "orc", level: index, tags: ["a", "b"] }))),
};

const cpuTime = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) * 1000;

/** Doubles the number of calls until they take a tenth of a second, which also warms them up. */
function timeOf(run) {
  for (let times = 8; ; times *= 2) {
    const start = cpuTime();
    run(times);
    const took = cpuTime() - start;
    if (took > 1e8) return Math.round(took / times);
  }
}

const repeating = (call) => (times) => {
  for (let count = 0; count < times; count++) call();
};
/** In batches that stay within the limit of one execution. */
const inLpc = (loop, value) => (times) => {
  for (let left = times; left > 0; left -= 256) loop(value, Math.min(left, 256));
};

const efuns = { "mixed plugin_same(mixed)": (value) => value };
const world = await boot({ "a.c": SOURCE }, { dialect: process.argv[2] ?? "ldmud", efuns });
const { functions } = world.load("/a");
const rows = Object.entries(VALUES).map(([name, value]) => [
  name,
  {
    "functions.same()": timeOf(repeating(() => functions.same(value))),
    "plugin efun": timeOf(inLpc(functions.call_plugin, value)),
    "structuredClone twice": timeOf(repeating(() => structuredClone(structuredClone(value)))),
  },
]);
console.table(Object.fromEntries(rows));
console.log(`A call_other inside LPC takes ${timeOf(inLpc(functions.call_object, 7))} ns.`);
