import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createCompiler } from "@lpcc/loader/compiling";
import { newTree, readTree, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import fc from "fast-check";
import { mudlibWith } from "./mudlib.ts";

const cloning = (...names) => `void f() {\n${names.map((name) => `clone_object("/${name}");\n`).join("")}}`;
const CALLING = "void f(object o) { o->query_size(); }";
const METHODS = { warn: ["undefined-method"] };
/** Files that are fresher than this are never taken for unchanged. */
const TICK_MS = 110;

const usualCache = process.env.XDG_CACHE_HOME;
beforeEach(() => {
  process.env.XDG_CACHE_HOME = newTree();
});
afterAll(() => {
  if (usualCache === undefined) delete process.env.XDG_CACHE_HOME;
  else process.env.XDG_CACHE_HOME = usualCache;
});

/** Checks with a cache, and also tells which programs the compiler saw. */
async function check(mudlib, only, options = {}, how = {}) {
  const seen = [];
  const compiler = createCompiler({ advises: true });
  const noting = Object.create(compiler);
  for (const name of ["checkProgram", "compileProgram"]) {
    noting[name] = (inquiry) => seen.push(inquiry.source.path) && compiler[name](inquiry);
  }
  const installation = { compiler: () => noting, stamp: "test" };
  return { ...(await mudlib.build(options, { writes: false, only, installation, ...how })), seen };
}

test("a named file gets its own whole-mudlib warnings, without any cache", async () => {
  const mudlib = mudlibWith({ "a.c": cloning("b", "gone"), "b.c": cloning("lost"), "d/c.c": cloning("away") });
  const before = readTree(mudlib.root);
  expect(await check(mudlib, ["a.c"])).toMatchObject({
    programs: [{ path: "a.c" }],
    findings: ["a.c:3 missing-object"],
  });
  expect(await check(mudlib, ["d"])).toMatchObject({ seen: [], findings: ["d/c.c:2 missing-object"] });
  expect([readTree(mudlib.root), readTree(mudlib.outDir)]).toEqual([before, {}]);
});

test.each([true, false])("after a whole run that writes: %s, only the edited file is compiled", async (writes) => {
  const mudlib = mudlibWith({ "a.c": "", "b.c": "int query_size() { return 1; }" });
  await sleep(TICK_MS);
  await check(mudlib, undefined, METHODS, { writes });
  writeTree(mudlib.root, { "a.c": CALLING });
  expect(await check(mudlib, ["a.c"], METHODS)).toMatchObject({ seen: ["a.c"], findings: [] });
});

test("a header stands for its includers, and other files are passed over", async () => {
  const mudlib = mudlibWith({
    "sys/inner.h": '#define THING "gone"\n',
    "sys/outer.h": "#include <inner.h>\n",
    "a.c": "#include <outer.h>\nvoid f() { clone_object(THING); }",
    "b.c": cloning("lost"),
    "old/c.c": "broken",
    "notes.txt": "",
  });
  expect(await check(mudlib, ["sys/inner.h", "notes.txt", "old/c.c"], { exclude: ["old"] })).toMatchObject({
    programs: [{ path: "a.c" }],
    diagnostics: [{ code: "missing-object" }],
  });
  expect(await check(mudlib, ["notes.txt"])).toMatchObject({ ok: true, programs: [], findings: [] });
});

test("under a baseline, only the named files can have new faults or stale entries", async () => {
  const mudlib = mudlibWith({ "a.c": cloning("old"), "b.c": cloning("older") });
  await mudlib.build({}, { writesBaseline: true });
  expect(await check(mudlib, ["a.c"])).toMatchObject({ ok: true, findings: [] });
  writeTree(mudlib.root, { "a.c": cloning("old", "new"), "b.c": "" });
  expect(await check(mudlib, ["a.c"])).toMatchObject({ ok: false, findings: ["a.c:3 missing-object"] });
  expect(await check(mudlib, ["b.c"])).toMatchObject({ ok: true, findings: ["b.c:1 stale-baseline"] });
});

test("whatever else has changed, a named file has the findings of a cold check of everything", async () => {
  const master = bareMudlib("ldmud")["master.c"];
  // Each can take away the only definition of query_size(), which a.c calls.
  const VERSIONS = {
    "sys/name.h": ["#define NAME query_size\n", "#define NAME other\n", undefined],
    "d/name.h": [undefined, "#define NAME hidden\n"],
    "d/b.c": ['#include "name.h"\ninherit "/base";\nint NAME() { return size; }', undefined],
    "base.c": ["int size;", "int weight;", undefined],
    "master.c": [master, `${master}\nint query_size() { return 1; }`],
  };
  const edit = fc
    .constantFrom(...Object.keys(VERSIONS))
    .chain((path) => fc.tuple(fc.constant(path), fc.constantFrom(...VERSIONS[path])));
  const first = Object.entries(VERSIONS).flatMap(([path, [text]]) => (text ? [[path, text]] : []));
  const mudlib = mudlibWith({ ...Object.fromEntries(first), "a.c": CALLING });
  const property = fc.asyncProperty(edit, async ([path, text]) => {
    await sleep(TICK_MS);
    await check(mudlib, ["a.c"], METHODS);
    if (text === undefined) rmSync(join(mudlib.root, path), { force: true });
    else writeTree(mudlib.root, { [path]: text });
    const { findings } = await mudlib.build(METHODS, { writes: false });
    expect((await check(mudlib, ["a.c"], METHODS)).findings).toEqual(findings.filter((one) => one.startsWith("a.c")));
  });
  await fc.assert(property, { seed: 7, numRuns: 25, endOnFailure: true });
}, 30_000);
