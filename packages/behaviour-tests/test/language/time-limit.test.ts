// No real time passes in these tests: the clock moves only when a test says that something was slow.
import { requiredArguments } from "@lpcc/dialects/specs";
import { Cell } from "@lpcc/runtime";
import { bareMudlib, boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import { createEfunTable as fluffosTable } from "../../../driver-fluffos/src/efuns/table.ts";
import { createEfunTable as ldmudTable } from "../../../driver-ldmud/src/efuns/table.ts";

/** In milliseconds. It is what LDMud's default budget comes with. */
const LIMIT = 10_000;
const TOO_LONG = /Too long evaluation|Can't catch eval cost/;

/** A world in which each look at a file, as by `file_size()`, takes a hundredth of the limit. */
function bootSlow(dialect, source, master = "") {
  const files = {
    "master.c": bareMudlib(dialect)["master.c"] + master,
    "test.c": source,
    "light.c": "#pragma lightweight\n",
    "room.c": "",
  };
  const game = boot({ dialect, files, fluffosConfig: { maxEvalCost: LIMIT * 1000 } });
  const time = { now: game.host.clock.monotonic() };
  const start = time.now;
  game.host.clock.monotonic = () => time.now;
  const stat = game.host.files.stat.bind(game.host.files);
  game.host.files.stat = (path) => {
    if (path.includes("slow")) time.now += LIMIT / 100;
    return stat(path);
  };
  return { ...game, time, limitsTaken: () => (time.now - start) / LIMIT };
}

const SAMPLES = {
  ldmud: `struct point { int x; }; async void wait() {}
    mapping samples() {
      return ([ "closure": #'samples, "symbol": 'x, "bytes": b"x", "struct": (<point>), "coroutine": wait(),
        "lwobject": new_lwobject("/light"), "lpctype": [int], "quoted_array": '({}), "float": 1.0,
        "object": this_object(), "mapping": ([]), "string": "x", "null": 0 ]);
    }`,
  fluffos: `class point { int x; }
    mapping samples() {
      return ([ "closure": (: samples :), "bytes": allocate_buffer(1), "struct": new(class point), "float": 1.0,
        "object": this_object(), "mapping": ([]), "string": "x", "null": 0 ]);
    }`,
};

describe.each([
  ["ldmud", ldmudTable],
  ["fluffos", fluffosTable],
])("%s", (dialect, createEfunTable) => {
  // Each efun keeps its own guard, and gets a body that only takes time: it does nothing to help the meter.
  test.each([
    ["slow", () => LIMIT / 4],
    ["quick, and then 10,000 times as slow", (call) => (call < 3000 ? 0.0005 : 5)],
  ])("a loop of any efun ends within twice the limit, if the efun is %s", (_, timeOfCall) => {
    const { driver, time } = bootSlow(dialect, SAMPLES[dialect]);
    const { world } = driver;
    const object = world.execute(() => driver.loadObject("/test"));
    const samples = world.execute(() => world.calls.apply(object, "samples", []));
    const sampleOf = ({ types: [{ name, dimensions, reference }] }) => {
      const value = dimensions > 0 ? [] : samples.has(name) ? samples.get(name) : 1;
      return reference ? new Cell(value) : value;
    };
    let calls = 0;
    let timeOf = timeOfCall;
    const body = () => {
      time.now += timeOf(calls++);
    };
    const signatures = [...driver.efuns.signatures.values()].filter(({ unsupported }) => unsupported === undefined);
    const bodies = signatures.map(({ name, aliasOf }) => [aliasOf ?? name, body]);
    const table = createEfunTable(driver, Object.fromEntries(bodies));

    const outcomes = signatures.map(({ name, instant, overloads: [overload] }) => {
      const args = overload.parameters.slice(0, requiredArguments(overload)).map(sampleOf);
      const guard = table.guard(name);
      const start = time.now;
      calls = 0;
      // One that takes no longer than an operator is checked as they are, by the fuel of its loop.
      timeOf = instant ? () => LIMIT / 1000 : timeOfCall;
      const loop = () => {
        world.thisPlayer = object;
        try {
          while (time.now - start < 3 * LIMIT) {
            guard(1, ...args);
            world.bill(1);
          }
        } catch (error) {
          return error.message;
        }
      };
      return {
        name,
        error: world.execute(() => world.objects.runAs(object, loop)),
        limits: (time.now - start) / LIMIT,
      };
    });
    expect(outcomes.length).toBeGreaterThan(250);
    expect(outcomes.filter(({ error, limits }) => !TOO_LONG.test(error) || limits < 0.99 || limits > 2)).toEqual([]);
  });
});

const HANDLER = {
  ldmud: (body) => `void runtime_error(string error, string a, string b, int c, mixed d, int caught) { ${body} }`,
  fluffos: (body) => `void error_handler(mapping error, int caught) { ${body} }`,
};
const CAUGHT_ERROR = { ldmud: 'catch(raise_error("oops\\n"); publish)', fluffos: 'catch(error("oops\\n"))' };
const SLOW = 'file_size("/slow")';

describe.each(DIALECTS)("%s stops within twice the limit", (dialect) => {
  const caughtError = CAUGHT_ERROR[dialect];

  test.each([
    ["a slow efun", `while (1) ${SLOW};`, ""],
    ["a slow efun under catch", `while (1) catch(${SLOW});`, ""],
    ["a slow efun as a callback", `map(allocate(4000), (: ${SLOW} :));`, ""],
    ["a slow error handler", `while (1) ${caughtError};`, `${SLOW};`],
    ["an endless error handler", `while (1) ${caughtError};`, `while (1) ${SLOW};`],
  ])("%s", (_, body, handler) => {
    const game = bootSlow(dialect, `void run() { ${body} }`, HANDLER[dialect](handler));
    expect(() => callLpc(game, "/test", "run")).toThrow(TOO_LONG);
    expect(game.limitsTaken()).toBeGreaterThan(0.99);
    expect(game.limitsTaken()).toBeLessThan(2);
  });

  test("and the handler can still report it, after running away on a caught error", () => {
    const handler = HANDLER[dialect](`while (caught) ${SLOW}; ${SLOW}; write_file("/reported", "yes");`);
    const game = bootSlow(dialect, `void run() { while (1) ${caughtError}; }`, handler);
    expect(() => callLpc(game, "/test", "run")).toThrow(TOO_LONG);
    expect(game.host.files.stat("reported")).toBeDefined();
  });

  test("a loop that reloads a file, of which only the first load is free", () => {
    const game = bootSlow(dialect, 'void run() { while (1) destruct(load_object("/room")); }');
    const { loader } = game.driver;
    const load = loader.load.bind(loader);
    let loads = 0;
    loader.load = (source, rulings) => {
      if (source.path.includes("room")) game.time.now += loads++ === 0 ? 5 * LIMIT : LIMIT / 10;
      return load(source, rulings);
    };
    expect(() => callLpc(game, "/test", "run")).toThrow(TOO_LONG);
    expect(game.limitsTaken() - 5).toBeGreaterThan(0.99);
    expect(game.limitsTaken() - 5).toBeLessThan(2);
  });
});

describe("LDMud's budget", () => {
  test.each([
    'regexp(({ text }), "a+c")',
    'strstr(text, "c")',
    "lower_case(text)",
    'explode(text, "c")',
    "save_value(items)",
    "items + ({})",
    "items - ({ 1 })",
    "member(items, 1)",
    "copy(items)",
    'sprintf("%s.", text)',
    "text + text",
  ])("is not billed for the size of %s", (expression) => {
    const source = `mixed result; int run() {
      string text = "ab" * 5000;
      int *items = allocate(4000), before = get_eval_cost();
      result = ${expression};
      return before - get_eval_cost();
    }`;
    expect(callLpc(bootSlow("ldmud", source), "/test", "run")).toBeLessThan(5);
  });

  test("gives limited() the time that goes with its ticks, and does not bill the caller for it", () => {
    const source = `void work(int rounds) { while (rounds--) ${SLOW}; }
      int run() { limited(#'work, ({ 5000000 }), 400); work(90); return 1; }`;
    expect(callLpc(bootSlow("ldmud", source), "/test", "run")).toBe(1);
  });

  test("ends a chain of slow call_outs that would hold up one tick for ever", () => {
    const game = bootSlow("ldmud", `void run() { call_out("run", 0); ${SLOW}; ${SLOW}; }`);
    callLpc(game, "/test", "run");
    game.host.clock.advance(2000);
    expect(game.host.process.errors).toMatch(TOO_LONG);
    expect(game.limitsTaken()).toBeLessThan(2);
  });

  test("ends a recursion that catches its errors, also when no time passes", () => {
    const source = "void dive() { catch(dive(); nolog); catch(dive(); nolog); } void run() { dive(); while (1); }";
    const game = bootSlow("ldmud", `${source} void test() { limited(#'run, ({ 10000 })); }`);
    expect(() => callLpc(game, "/test", "test")).toThrow(TOO_LONG);
  });

  test("lets a runaway make about as many clones as LDMud's 45,000", () => {
    const files = {
      "test.c": 'void run() { while (1) clone_object("/rat"); }',
      "rat.c": 'string name = "a rat"; int hp = 10; mapping properties = ([ "weight": 1 ]);',
    };
    const game = boot({ dialect: "ldmud", files });
    game.host.clock.monotonic = () => 0;
    expect(() => callLpc(game, "/test", "run")).toThrow(TOO_LONG);
    expect(game.driver.world.objects.size).toBeGreaterThan(45_000);
    expect(game.driver.world.objects.size).toBeLessThan(70_000);
  });
});
