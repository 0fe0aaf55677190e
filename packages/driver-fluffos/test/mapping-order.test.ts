import { boot, callLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

// `watched` has its order worked out at every step. `unwatched` goes through the same with nobody asking.
const SOURCE = `
  mixed *churn(int seed, int range, int steps) {
    mapping watched = ([]), unwatched = ([]), early;
    mixed *keys_then;
    for (int step = 0; step < steps; step++) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      int number = seed / 256 % (range + step / 40);
      foreach (mapping m in ({ watched, unwatched })) {
        if (seed / 64 % 4 < (step / 400 % 2 ? 3 : 1)) map_delete(m, number % 3 ? "k" + number : number);
        else m[number % 3 ? "k" + number : number] = step;
      }
      keys(watched);
      if (step == 1500) {
        early = unwatched + ([]);
        keys_then = keys(watched + ([]));
      }
    }
    return ({ ({ keys(unwatched), early && keys(early) }), ({ keys(watched), keys_then }) });
  }`;

test("the order of keys after many deletions does not depend on how often it was looked at", () => {
  const world = boot({ dialect: "fluffos", files: { "test.c": SOURCE } });
  const [seed, range, steps] = [fc.nat(1e6), fc.constantFrom(4, 20, 150), fc.constantFrom(900, 2300, 3000)];
  const agree = (...args) => {
    const [unwatched, watched] = callLpc(world, "/test", "churn", ...args);
    expect(unwatched).toEqual(watched);
  };
  fc.assert(fc.property(seed, range, steps, agree), { seed: 1, numRuns: 8 });
});
