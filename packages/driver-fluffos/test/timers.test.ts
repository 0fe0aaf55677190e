import { boot, callLpc } from "@lpcc/test-worlds";

const dialect = "fluffos";
const MINUTE = 60_000;

test.each([
  [undefined, 9],
  ["fluffos-3", 9],
  ["fluffos-2", 2],
])("remove_call_out() by name under the driver %s takes the one with %d seconds left", (driver, seconds) => {
  const source = 'void f() {} int run() { call_out("f", 2); call_out("f", 9); return remove_call_out("f"); }';
  expect(callLpc(boot({ dialect, driver, files: { "test.c": source } }), "/test", "run")).toBe(seconds);
});

describe("replace_program()", () => {
  const files = {
    "base.c": "int reclaim() { return reclaim_objects(); } mixed replaced() { return query_replaced_program(); }",
    "heir.c": 'inherit "/base"; void create() { replace_program("/base"); }',
  };

  test.each([
    ["in the sweep", undefined, (game) => game.host.clock.advance(6 * MINUTE)],
    ["after reclaim_objects()", undefined, (game) => callLpc(game, "/base", "reclaim")],
    ["at once on an old driver", "fluffos-2", () => {}],
  ])("takes effect %s", (_, driver, wait) => {
    const game = boot({ dialect, driver, files });
    expect(callLpc(game, "/heir", "replaced")).toBe(0);
    wait(game);
    expect(callLpc(game, "/heir", "replaced")).toBe("/base.c");
  });
});

describe("lazy resets", () => {
  const bootWith = (shop, settings) => {
    const files = {
      "shop.c": `int resets; int count() { return resets; } ${shop}`,
      "user.c": 'mixed direct() { return "/shop"->count(); } mixed mapped() { return map(({ 1 }), "count", "/shop"); }',
    };
    const game = boot({ dialect, files, fluffosConfig: { lazyResets: 1, timeToReset: 60, ...settings } });
    callLpc(game, "/user", "direct");
    game.host.clock.advance(6 * MINUTE);
    return game;
  };

  test("an efun's callback sets one off", () => {
    expect(callLpc(bootWith("void reset() { resets++; }"), "/user", "mapped")).toEqual([1]);
  });

  test("a call gives 0 if the reset destructs its target", () => {
    expect(callLpc(bootWith("void reset() { resets++; destruct(this_object()); }"), "/user", "direct")).toBeFalsy();
  });

  test("clean_up() does not set one off", () => {
    const shop =
      "int seen = -1; void reset() { resets++; } int clean_up() { seen = resets; return 0; } int query_seen() { return seen; }";
    expect(callLpc(bootWith(shop, { timeToCleanUp: 60 }), "/shop", "query_seen")).toBe(0);
  });
});
