import { readTree, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import { mudlibWith } from "./mudlib.ts";

const LOADS = { writes: false, loads: true };
const creating = (body) => `int zero;\nvoid create() {\n${body}\n}\n`;
const FAILS = creating("zero = 1 / zero;");
const SETTINGS = {
  ldmud: { "mud.args": "-M master -E 100000" },
  fluffos: {
    "sefun.c": "",
    "mud.cfg":
      "name : Test\nmudlib directory : .\nmaster file : /master\nsimulated efun file : /sefun\nlog directory : /log\n" +
      "include directories : /include\nport number : 4000\nmaximum evaluation cost : 500000\n",
  },
};

describe.each(["ldmud", "fluffos"])("check --load on %s", (dialect) => {
  const bare = bareMudlib(dialect);
  const mudlibOf = (files) => mudlibWith({ ...SETTINGS[dialect], ...files }, bare);
  const failuresOf = async (files, how = {}) => {
    const { diagnostics } = await mudlibOf(files).build({}, { ...LOADS, ...how });
    return diagnostics
      .filter(({ code }) => code === "load-error")
      .map(({ location, message }) => `${location.path}:${location.line} ${/\/\S+/.exec(message)[0]}`);
  };

  test("reports an error at its line, with the callers, and writes nothing", async () => {
    const mudlib = mudlibOf({
      "a.c": creating('write_file("/note", "x");\n"/b"->share(0);'),
      "b.c": "int share(int n) {\n  return 6 / n;\n}",
    });
    const before = readTree(mudlib.root);
    expect((await mudlib.build({}, LOADS)).diagnostics).toMatchObject([
      {
        code: "load-error",
        message: expect.stringMatching(/^Loading \/a.c fails: Division by zero/),
        location: { path: "b.c", line: 2, column: 3 },
        related: [{ message: "Called from create()", location: { path: "a.c", line: 4 } }],
      },
    ]);
    expect([readTree(mudlib.root), readTree(mudlib.outDir)]).toEqual([before, {}]);
    expect((await mudlib.build({}, { writes: false })).findings).toEqual([]);
  });

  test.each([
    ["an initialiser", { "a.c": "int zero;\nint n = 1 / zero;" }, ["a.c:2 /a.c"]],
    ["a runaway", { "a.c": creating("while (1) zero++;") }, ["a.c:3 /a.c"]],
    ["an endless recursion", { "a.c": creating("create();") }, [expect.stringMatching(/^a.c:. \/a.c/)]],
    ["shutdown()", { "a.c": creating("shutdown(0);") }, [expect.stringMatching(/^a.c:. \/a.c/)]],
    ["a destructed master", { "a.c": creating('rm("/master.c"); catch(destruct(find_object("/master")));') }, []],
    ["an object that destructs itself", { "a.c": creating("destruct(this_object());") }, []],
    ["an error that is caught", { "a.c": creating("catch(zero = 1 / zero);") }, []],
    [
      "a failure that another load meets first",
      { "a.c": creating('load_object("/b");'), "b.c": FAILS },
      ["b.c:3 /b.c"],
    ],
    ["a failure that a catch hides", { "a.c": creating('catch(load_object("/b"));'), "b.c": FAILS }, ["b.c:3 /b.c"]],
    [
      "a parent's failure",
      { "a.c": `inherit "/b";\nvoid create() { zero %= zero; }`, "b.c": FAILS },
      // LDMud calls no create() in a program that it loads as a parent.
      dialect === "ldmud" ? ["a.c:2 /a.c"] : ["a.c:2 /a.c", "b.c:3 /b.c"],
    ],
    ["a program that does not compile", { "a.c": "int f() { return gone; }" }, []],
  ])("goes on after %s", async (_, files, expected) => {
    expect(await failuresOf({ ...files, "z.c": FAILS })).toEqual([...expected, "z.c:3 /z.c"]);
  });

  test("refuses to pass a mudlib whose master does not boot", async () => {
    await expect(failuresOf({ "master.c": "broken", "a.c": FAILS })).rejects.toThrow("the master did not boot");
  });

  test("reports a preload that fails under the master's catch", async () => {
    const master = `${bare["master.c"]}
      string *epilog(int flag) { return ({ "/b" }); }
      void preload(string file) { catch(load_object(file)); }`;
    expect(await failuresOf({ "master.c": master, "b.c": FAILS })).toEqual(["b.c:3 /b.c"]);
  });

  test("loads only the named programs", async () => {
    expect(await failuresOf({ "a.c": FAILS, "b.c": FAILS }, { only: ["b.c"] })).toEqual(["b.c:3 /b.c"]);
  });

  test("a baseline holds old failures, also through a check that loads nothing", async () => {
    const mudlib = mudlibOf({ "a.c": FAILS });
    await mudlib.build({}, { ...LOADS, writesBaseline: true });
    expect(await mudlib.build({}, { writesBaseline: true })).toMatchObject({ findings: [] });
    expect(await mudlib.build({}, LOADS)).toMatchObject({ ok: true, findings: [] });
    writeTree(mudlib.root, { "b.c": 'inherit "/a";' });
    expect(await mudlib.build({}, LOADS)).toMatchObject({ ok: false, findings: ["a.c:3 load-error"] });
    writeTree(mudlib.root, { "a.c": "" });
    expect(await mudlib.build({}, LOADS)).toMatchObject({ ok: true, findings: ["a.c:1 stale-baseline"] });
  });
});
