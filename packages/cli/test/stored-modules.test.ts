import { readFileSync, renameSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { jest } from "@jest/globals";
import { buildProject } from "@lpcc/builder";
import { KeepingStore, loadDialect } from "@lpcc/launcher";
import { KeptDigests, nodeLoading } from "@lpcc/launcher/modules";
import { createCompiler } from "@lpcc/loader/compiling";
import { MemoryHost } from "@lpcc/memory-host";
import { DiskFiles, nodePlatform } from "@lpcc/node-host";
import { openProject } from "@lpcc/project";
import { newTree, readTree, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import { assemble, driverMaker, guardedCall } from "@lpcc/world";

process.env.XDG_CACHE_HOME = newTree();
afterEach(() => jest.restoreAllMocks());

const FILES = { "a.c": '#include "inc/a.h"\nint f() { return N + 10; }', "inc/a.h": "#define N 1\n" };

function mudlibWith(files) {
  const [root, outDir] = [newTree({ ...bareMudlib("ldmud"), ...files }), newTree()];
  const project = openProject({ target: root, options: { outDir } });
  const build = () => buildProject(project, { writes: true, installation: { compiler: createCompiler } });

  /** Boots as `lpcc run` does, and calls `f` in some programs. */
  async function run(paths = ["/a"], { beforeCompiling = () => {} } = {}) {
    const disk = new DiskFiles(root);
    const read = jest.spyOn(disk, "read");
    const [store, knownDigests] = [new KeepingStore(project, () => {}), new KeptDigests(root, "run")];
    const compiled = [];
    const makeDriver = driverMaker(await loadDialect("ldmud"), project.setup.settings);
    const { driver } = assemble(makeDriver, new MemoryHost(nodePlatform, { files: disk, log() {} }), {
      platform: nodeLoading,
      compiler() {
        beforeCompiling();
        return createCompiler();
      },
      stores: [store],
      knownDigests,
      othersWrite: "between-executions",
      onOutcome: ({ path, isCached }) => isCached || compiled.push(path),
    });
    driver.bootMaster();
    const { world } = driver;
    const values = paths.map((path) => guardedCall(world, () => world.calls.apply(driver.loadObject(path), "f")).value);
    store.pack();
    knownDigests.save();
    return { values, compiled, read: read.mock.calls.map(([path]) => path).filter((path) => /\.[ch]$/.test(path)) };
  }
  return { root, outDir, pack: join(outDir, ".lpcc/modules.pack"), build, run };
}

/** Lets the clock move on so far that the files' statuses can be trusted. */
async function settle() {
  await sleep(20);
  const { now } = Date;
  jest.spyOn(Date, "now").mockImplementation(() => now() + 3000);
}

describe("a source", () => {
  test("is not read again while its status is the same", async () => {
    const { run } = mudlibWith(FILES);
    await settle();
    expect((await run()).read).toEqual(["master.c", "a.c", "inc/a.h"]);
    expect(await run()).toEqual({ values: [11], compiled: [], read: [] });
  });

  test("is read again if it was written within a tick of the clock before it was read", async () => {
    const { root, run } = mudlibWith(FILES);
    jest.spyOn(Date, "now").mockReturnValue(statSync(join(root, "a.c")).ctimeMs + 1);
    await run();
    expect(await run()).toMatchObject({ compiled: [], read: expect.arrayContaining(["a.c"]) });
  });

  test.each([
    ["a.c", FILES["a.c"].replace("10", "20"), 21],
    ["inc/a.h", "#define N 2\n", 12],
  ])("is noticed when an edit keeps its size and its time: %s", async (path, text, value) => {
    const { root, run } = mudlibWith(FILES);
    utimesSync(join(root, path), 1000, 1000);
    await settle();
    await run();
    writeFileSync(join(root, path), text);
    utimesSync(join(root, path), 1000, 1000);
    expect(await run()).toMatchObject({ values: [value], compiled: ["a.c"] });
  });

  test("is noticed when another folder takes the place of its own", async () => {
    const { root, run } = mudlibWith({ ...FILES, "other/a.h": "#define N 2\n" });
    await settle();
    await run();
    renameSync(join(root, "inc"), join(root, "old"));
    renameSync(join(root, "other"), join(root, "inc"));
    expect((await run()).values).toEqual([12]);
  });

  test("is recorded as it was compiled, if it changes after it was recognised", async () => {
    const { root, run } = mudlibWith(FILES);
    await settle();
    await run();
    writeTree(root, { "inc/a.h": "#define N 2\n" });
    const beforeCompiling = () => writeTree(root, { "a.c": FILES["a.c"].replace("10", "20") });
    expect((await run(["/a"], { beforeCompiling })).values).toEqual([22]);
    await sleep(20);
    writeTree(root, { "a.c": FILES["a.c"] });
    expect((await run()).values).toEqual([12]);
  });

  test("is compiled again when only the master's answer has changed", async () => {
    const master = `${bareMudlib("ldmud")["master.c"]}string include_file() { return read_file("/choice"); }`;
    const { root, run } = mudlibWith({ ...FILES, "master.c": master, choice: "/inc/a.h", "b.h": "#define N 2\n" });
    await settle();
    await run();
    writeTree(root, { choice: "/b.h" });
    expect(await run()).toMatchObject({ values: [12], compiled: ["a.c"] });
  });
});

describe("the pack", () => {
  const ownFiles = (outDir) => Object.keys(readTree(join(outDir, ".lpcc")));

  test("is all that a boot needs of a build", async () => {
    const { outDir, build, run } = mudlibWith(FILES);
    await build();
    expect(ownFiles(outDir)).toEqual(["modules.pack"]);
    writeTree(outDir, { "a.mjs": null, "master.mjs": null });
    expect(await run()).toMatchObject({ values: [11], compiled: [] });
  });

  test.each([
    ["a module", (pack) => writeFileSync(pack, readFileSync(pack, "latin1").replace("11", "99"), "latin1"), ["a.c"]],
    ["its end", (pack) => truncateSync(pack, statSync(pack).size - 3), ["master.c", "a.c"]],
    ["all of it", (pack) => truncateSync(pack, 0), ["master.c", "a.c"]],
  ])("costs a recompile when it is damaged in %s", async (_, damage, compiled) => {
    const { pack, build, run } = mudlibWith(FILES);
    await build();
    damage(pack);
    expect(await run()).toMatchObject({ values: [11], compiled });
  });

  test("gives way to what a game has compiled since, until the next build takes that in", async () => {
    const { root, outDir, build, run } = mudlibWith(FILES);
    await build();
    writeTree(root, { "inc/a.h": "#define N 2\n" });
    await run();
    expect(ownFiles(outDir)).toEqual(["a.c.record", "modules.pack"]);
    expect(await run()).toMatchObject({ values: [12], compiled: [] });
    await build();
    expect(ownFiles(outDir)).toEqual(["modules.pack"]);
    expect(await run()).toMatchObject({ values: [12], compiled: [] });
  });

  test("is written by a game that has compiled many programs", async () => {
    const numbers = Array.from({ length: 12 }, (_, index) => index);
    const { outDir, run } = mudlibWith(
      Object.fromEntries(numbers.map((n) => [`d/${n}.c`, `int f() { return ${n}; }`])),
    );
    const paths = numbers.map((n) => `/d/${n}`);
    await run(paths);
    expect(ownFiles(outDir)).toEqual(["modules.pack"]);
    expect(await run(paths)).toMatchObject({ values: numbers, compiled: [] });
  });
});
