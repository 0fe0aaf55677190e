import { readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildUnlessUnchanged, FileStatuses } from "@lpcc/builder";
import { KeepingStore } from "@lpcc/launcher";
import { CodeCache, ServerTuning, tuneForServing } from "@lpcc/launcher/engine";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject } from "@lpcc/project";
import { lpcc, newTree, readTree, writeTree } from "@lpcc/test-files";
import { bareMudlib, createMemoryWorld } from "@lpcc/test-worlds";

describe("an unchanged build", () => {
  process.env.XDG_CACHE_HOME = newTree();

  function mudlibWith(files) {
    const [root, outDir] = [newTree({ ...bareMudlib("ldmud"), ...files }), newTree()];
    const build = async (options = {}, stamp = "1") => {
      let hasWorked = false;
      const { report } = await buildUnlessUnchanged(openProject({ target: root, options: { outDir, ...options } }), {
        writes: true,
        installation: { compiler: createCompiler, stamp },
        onProgress() {
          hasWorked = true;
        },
      });
      const compiled = report.programs.filter(({ cached }) => !cached).map(({ path }) => path);
      return { hasWorked, compiled, diagnostics: report.diagnostics };
    };
    return { root, outDir, build };
  }

  test("gives the same diagnostics without doing the work", async () => {
    const { build } = mudlibWith({ "a.c": "int f() { return nothing; }" });
    const { diagnostics } = await build();
    expect(diagnostics).not.toEqual([]);
    expect(await build()).toEqual({ hasWorked: false, compiled: [], diagnostics });
  });

  test.each([
    ["a new file", ({ root }) => writeTree(root, { "b.c": "" }), ["b.c"]],
    ["a removed header", ({ root }) => writeTree(root, { "a.h": null }), ["a.c"]],
    ["a file that only the master could read", ({ root }) => writeTree(root, { "rules.txt": "2" }), []],
    ["a damaged module", ({ outDir }) => truncateSync(join(outDir, "a.mjs"), 5), ["a.c"]],
    [
      "an edit that keeps the size and the time",
      ({ root }) => {
        writeTree(root, { "a.h": "#define N 2\n" });
        utimesSync(join(root, "a.h"), 1000, 1000);
      },
      ["a.c"],
    ],
  ])("notices %s", async (_, change, compiled) => {
    const files = { "a.c": '#include "a.h"\nint f() { return N; }', "a.h": "#define N 1\n", "rules.txt": "1" };
    const mudlib = mudlibWith(files);
    utimesSync(join(mudlib.root, "a.h"), 1000, 1000);
    await mudlib.build();
    change(mudlib);
    expect(await mudlib.build()).toMatchObject({ hasWorked: true, compiled });
  });

  test("notices other settings, and another lpcc", async () => {
    const { build } = mudlibWith({ "a.c": "" });
    await build();
    expect((await build({ legacy: true })).hasWorked).toBe(true);
    expect((await build({ legacy: true }, "2")).hasWorked).toBe(true);
  });

  test("is not assumed where a program holds the time of the boot", async () => {
    const { build } = mudlibWith({ "a.c": "int f(int n) { switch (n) { case __BOOT_TIME__: return 1; } return 0; }" });
    await build();
    await new Promise((done) => setTimeout(done, 1000));
    expect((await build()).compiled).toEqual(["a.c"]);
  });

  test("notices a second write in the same tick of the clock, which leaves the status as it was", () => {
    const file = join(newTree({ "a.c": "int a;" }), "a.c");
    const statuses = new FileStatuses([file]);
    const writtenAt = statSync(file).ctimeMs;
    const before = statuses.signature(writtenAt);
    writeFileSync(file, "int b;");
    expect(statuses.signature(writtenAt)).not.toBe(before);
  });
});

describe("the code cache", () => {
  function run(file, text) {
    const cache = new CodeCache(file);
    const script = cache.compile(text, "lpcc:///a.mjs?1");
    const value = script.runInThisContext()();
    cache.close();
    return { value, isCached: script.cachedDataRejected === false };
  }

  test("serves a script again, but not another of the same name and length", () => {
    const file = join(newTree(), "cache");
    expect(run(file, "() => 1")).toEqual({ value: 1, isCached: false });
    expect(run(file, "() => 1")).toEqual({ value: 1, isCached: true });
    expect(run(file, "() => 2")).toEqual({ value: 2, isCached: false });
  });

  test("serves a script while a large boot has changed V8's flags", () => {
    tuneForServing();
    const file = join(newTree(), "cache");
    run(file, "() => 1");
    const cache = new CodeCache(file);
    expect.assertions(1);
    const tuning = new ServerTuning();
    tuning.boot(() => {
      for (let count = 0; count < 100; count++) tuning.noteLoad();
      expect(cache.compile("() => 1", "lpcc:///a.mjs?1").cachedDataRejected).toBe(false);
    });
  });

  test("is ignored when it is damaged, and lpcc starts as before", async () => {
    const env = { XDG_CACHE_HOME: newTree() };
    const evaluate = async () => (await lpcc(["eval", "6 * 7"], { env })).stdout;
    expect([await evaluate(), await evaluate()]).toEqual(["42\n", "42\n"]);
    const folder = join(env.XDG_CACHE_HOME, "lpcc/.machine");
    const file = join(folder, readdirSync(folder)[0]);
    writeFileSync(file, readFileSync(file).fill(7, 5000, 50_000));
    expect(await evaluate()).toBe("42\n");
  });
});

test("a game's modules are written after the load, and serve a second load meanwhile", async () => {
  const outDir = newTree();
  const store = new KeepingStore({ root: newTree(), outDir, options: { outDir } }, () => {});
  const cached = [];
  const onOutcome = ({ isCached }) => cached.push(isCached);
  const boot = () =>
    createMemoryWorld({ dialect: "ldmud", files: bareMudlib("ldmud"), store, onOutcome }).driver.start();
  boot();
  boot();
  expect([cached, readTree(outDir)]).toEqual([[false, true], {}]);
  await new Promise(setImmediate);
  expect(Object.keys(readTree(outDir))).toEqual([".lpcc/master.c.record", "master.mjs", "master.mjs.map"]);
});
