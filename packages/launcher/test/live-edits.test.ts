import { bareMudlib } from "@lpcc/test-worlds";
import { start } from "./edited-world.ts";

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  const callIt = dialect === "ldmud" ? "funcall" : "evaluate";
  const pointerTo = (name) => (dialect === "ldmud" ? `#'${name}` : `(: ${name} :)`);

  test("objects, clones and heirs run the new code, and keep their variables", () => {
    const { call, save } = start(dialect, {
      "base.c": "int n = 10; int step() { return n += 1; }",
      "heir.c": 'inherit "/base"; int twice() { step(); return step(); }',
      "holder.c": 'object ob = clone_object("/heir"); int run() { return ob->twice(); }',
    });
    expect([call("holder", "run"), call("base", "step")]).toEqual([12, 11]);
    expect(save({ "base.c": "int n = 0; int step() { return n += 100; }" })).toMatchObject({ updated: 3, refused: [] });
    expect([call("holder", "run"), call("base", "step"), call("heir", "twice")]).toEqual([212, 111, 210]);
  });

  test("a variable is known by its name and its program, and a new one is initialised", () => {
    const { call, save } = start(dialect, {
      "a.c": "private int n = 1; int gone = 7; int moved = 8; int a() { return n; }",
      "b.c": "private int n = 2; int b() { return n; }",
      "heir.c": 'inherit "/a"; inherit "/b"; int *all() { return ({ a(), b(), moved }); }',
    });
    expect(call("heir", "all")).toEqual([1, 2, 8]);
    save({
      "a.c": "int added = 40; private int n = 99; int a() { return n + added; }",
      "heir.c": 'inherit "/b"; inherit "/a"; int moved; int *all() { return ({ a(), b(), moved }); }',
    });
    expect(call("heir", "all")).toEqual([41, 2, 8]);
  });

  test("a header reaches the programs that include it, and a save that changes nothing updates nothing", () => {
    const { call, save } = start(dialect, { "a.h": "#define N 1\n", "a.c": '#include "a.h"\nint n() { return N; }' });
    expect(call("a", "n")).toBe(1);
    expect(save({ "a.h": "#define N 2\n" }).updated).toBe(1);
    expect(call("a", "n")).toBe(2);
    expect(save({ "a.h": "#define N 2\n" }).updated).toBe(0);
  });

  test("a file that breaks an heir changes nothing, holds back no other, and takes effect once the heir is mended", () => {
    const { call, save } = start(dialect, {
      "base.c": "int old = 1; int n() { return 1; }",
      "heir.c": 'inherit "/base"; int m() { return old; }',
      "other.c": "int n() { return 1; }",
    });
    expect([call("heir", "m"), call("other", "n")]).toEqual([1, 1]);
    const report = save({ "base.c": "int n() { return 2; }", "other.c": "int n() { return 2; }" });
    expect(report).toMatchObject({ applied: ["other.c"], refused: ["base.c"] });
    expect(report.diagnostics.map(({ location }) => location.path)).toEqual(["heir.c"]);
    expect([call("base", "n"), call("other", "n")]).toEqual([1, 2]);
    expect(save({ "heir.c": 'inherit "/base"; int m() { return n(); }' }).refused).toEqual([]);
    expect(call("heir", "m")).toBe(2);
  });

  test("a new parent is loaded, and a cycle is refused", () => {
    const { call, save } = start(dialect, {
      "base.c": "int n() { return 1; }",
      "heir.c": 'inherit "/base";',
      "extra.c": "int x = 5;",
    });
    expect(call("heir", "n")).toBe(1);
    expect(save({ "base.c": 'inherit "/heir";' }).diagnostics[0].message).toMatch(/inherits itself/);
    save({ "base.c": 'inherit "/extra"; int n() { return x; }' });
    expect(call("heir", "n")).toBe(5);
  });

  test("a closure to a function follows it, and a literal keeps its code but sees today's variables and functions", () => {
    const source = (variables, number) => `${variables} mixed named, literal;
      int f() { return ${number}; }
      void make() { named = ${pointerTo("f")}; literal = (: n + f() + ${number}00 :); }
      int *run() { return ({ ${callIt}(named), ${callIt}(literal) }); }`;
    const { call, save } = start(dialect, { "a.c": source("int n = 10;", 1) });
    call("a", "make");
    save({ "a.c": source("int before = 7000; int n;", 2) });
    expect(call("a", "run")).toEqual([2, 112]);
    save({ "a.c": source("int n;", 3) });
    expect(call("a", "run")).toEqual([3, 113]);
  });

  test("the master takes an edit", () => {
    const { call, save } = start(dialect, {});
    save({ "master.c": `${bareMudlib(dialect)["master.c"]} int added() { return 3; }` });
    expect(call("master", "added")).toBe(3);
  });

  test("afresh restarts the saved file's own objects, and not its heirs", () => {
    const source = (n) => `int n = ${n}; int get() { return n; }`;
    const { call, save } = start(dialect, { "base.c": source(1), "heir.c": 'inherit "/base";' }, { afresh: true });
    expect(call("heir", "get")).toBe(1);
    expect(save({ "base.c": source(2) })).toMatchObject({ updated: 2, restarted: 1 });
    expect([call("base", "get"), call("heir", "get")]).toEqual([2, 1]);
  });
});

test("ldmud: a lambda assigns to the right variable after an edit, and a coroutine stops if its variables moved", () => {
  const source = (variables) => `${variables} closure set; coroutine waiting;
    async void wait() { n++; }
    void make() { set = lambda(0, ({ #'=, #'n, 5 })); waiting = wait(); }
    int *run() { funcall(set); return ({ n, other }); }
    void resume() { call_coroutine(waiting); }`;
  const { call, save } = start("ldmud", { "a.c": source("int n, other;") });
  call("a", "make");
  save({ "a.c": source("int other, n;") });
  expect(call("a", "run")).toEqual([5, 0]);
  expect(call("a", "resume")).toMatch(/cannot go on/);
});

test("fluffos: a replace_program() that is still pending keeps the variables", () => {
  const { call, save } = start("fluffos", {
    "base.c": "int n = 4; int get() { return n; }",
    "heir.c": 'inherit "/base"; void create() { replace_program("/base"); } void sweep() { reclaim_objects(); }',
  });
  expect(call("heir", "get")).toBe(4);
  save({ "base.c": "int n; int get() { return n * 2; }" });
  call("heir", "sweep");
  expect(call("heir", "get")).toBe(8);
});
