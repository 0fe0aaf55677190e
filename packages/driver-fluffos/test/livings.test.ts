import { boot, callLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

const FILES = {
  "rat.c":
    "int mine; void name(int n, string name) { mine = n; enable_commands(); set_living_name(name); } int number() { return mine; }",
  "test.c": `
    mapping rats = ([]);
    void name(int n, string name) { if (!rats[n]) rats[n] = new("/rat"); rats[n]->name(n, name); }
    void kill(int n) { if (rats[n]) destruct(rats[n]); }
    void clear() { foreach (int n in keys(rats)) kill(n); }
    int find(string name) { return find_living(name) ? find_living(name)->number() : 0; }
    int count() { return sizeof(named_livings()); }
    int swarm(int size) { for (int n = 1; n <= size; n++) name(n, "rat"); return find("rat"); }`,
};

test("find_living() gives the living that took the name last, whichever have gone", () => {
  const game = boot({ dialect: "fluffos", files: FILES });
  const call = (name, ...args) => callLpc(game, "/test", name, ...args);
  const step = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom("rat", "bat", null));
  const property = fc.property(fc.array(step, { size: "medium" }), (steps) => {
    let named = [];
    call("clear");
    for (const [number, name] of steps) {
      named = named.filter(([other]) => other !== number);
      if (name) named.push([number, name]);
      call(name ? "name" : "kill", number, name ?? 0);
      expect(call("find", "rat")).toBe(named.findLast(([, other]) => other === "rat")?.[0] ?? 0);
      expect(call("count")).toBe(named.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("100,000 livings can share a name", () => {
  const game = boot({ dialect: "fluffos", files: FILES, fluffosConfig: { maxArraySize: 100_000 } });
  expect(callLpc(game, "/test", "swarm", 100_000)).toBe(100_000);
  callLpc(game, "/test", "clear");
  expect(callLpc(game, "/test", "count")).toBe(0);
});
