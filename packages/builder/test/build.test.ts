import { cpSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { UsageError } from "@lpcc/driver-contract";
import { MemoryStore } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject } from "@lpcc/project";
import { inFolder, newTree, readTree, writeTree } from "@lpcc/test-files";
import { bareMudlib, createMemoryWorld } from "@lpcc/test-worlds";
import { guardedCall } from "@lpcc/world";
import { mudlibWith } from "./mudlib.ts";

const LDMUD = bareMudlib("ldmud");
const FLUFFOS = bareMudlib("fluffos");
const config = (mudlib = "./lib") =>
  `name : Test\nmudlib directory : ${mudlib}\nmaster file : /master\nsimulated efun file : /sefun\n` +
  "log directory : /log\ninclude directories : /include\nport number : 4000\n";
const FLUFFOS_LIB = inFolder("lib", { ...FLUFFOS, "sefun.c": "" });
const FLUFFOS_REPOSITORY = { "mud.cfg": config(), ...FLUFFOS_LIB };

describe("finding the settings", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const ldmud = (master, root = "") => ({ dialect: "ldmud", root, settings: { master } });
  const fluffos = { dialect: "fluffos", root: "lib", settings: { config: { simulEfunFile: "/sefun" } } };
  const withObjMaster = { "obj/master.c": LDMUD["master.c"], "secure/master.c": '#include "/obj/master.c"\n' };

  test.each([
    ["a config in the named folder", FLUFFOS_REPOSITORY, "", fluffos],
    ["a config above the mudlib", FLUFFOS_REPOSITORY, "lib", fluffos],
    ["a config by its name", FLUFFOS_REPOSITORY, "mud.cfg", fluffos],
    ["a config in UTF-16", { ...FLUFFOS_REPOSITORY, "mud.cfg": utf16(config()) }, "", fluffos],
    ["a config for another machine", { ...FLUFFOS_LIB, "bin/config.x": config("/mud/lib") }, "", fluffos],
    [
      "a config inside the mudlib",
      { ...FLUFFOS_LIB, "lib/adm/etc/config.x": config("/mud/x") },
      "lib",
      { ...fluffos, settings: { config: { name: "Test" } } },
    ],
    ["a FluffOS master without a config", FLUFFOS_LIB, "", fluffos],
    ["an LDMud master", inFolder("secure", LDMUD), "", ldmud("secure/master")],
    ["a mudlib two levels down", inFolder("mud/lib/secure", LDMUD), "", ldmud("secure/master", "mud/lib")],
    [
      "compat mode",
      withObjMaster,
      "",
      { settings: { master: "obj/master", profile: { options: { COMPAT_MODE: "" } } } },
    ],
    [
      "the headers of an old LDMud, under legacy",
      { ...inFolder("secure", LDMUD), "sys/driver_hook.h": "", "lpcc.json": '{ "legacy": true }' },
      "",
      { settings: { profile: { options: { OLD_EFUNS: "" } } } },
    ],
    ["an argument file", { "mud.args": utf16("-m lib\n-M a/m # it\n"), "lib/a/m.c": "" }, "", ldmud("a/m", "lib")],
    [
      "lpcc.json, with comments",
      {
        "lpcc.json": utf16('{ "mudlib": "x", // here\n"dialect": "ldmud", "master": "/m.c", "defines": { "A": 1 }, }'),
        "x/m.c": "",
      },
      "",
      { root: "x", settings: { master: "m", defines: { A: "1" } } },
    ],
    [
      "lpcc.json above the mudlib",
      { ...FLUFFOS_REPOSITORY, "lpcc.json": '{ "legacy": true }' },
      "lib",
      { settings: { profile: { legacy: true } } },
    ],
    [
      "the language server's file",
      {
        "lpc-config.json":
          '{ "driver": { "type": "ldmud" }, "libFiles": { "master": "/k/m.c" }, "libInclude": ["/h"] }',
        "k/m.c": "",
      },
      "",
      { settings: { master: "k/m", includeDirectories: ["/h"] } },
    ],
    [
      "the root in the language server's include",
      {
        "lpc-config.json":
          '{ "driver": { "type": "ldmud" }, "include": ["./x/y/**/*"], "libFiles": { "master": "/k/m.c" }, } // ok',
        "x/y/k/m.c": "",
      },
      "",
      { root: "x/y", settings: { master: "k/m" } },
    ],
  ])("finds %s", (_, files, target, expected) => {
    const tree = newTree(files);
    const { root, setup } = openProject({ target: join(tree, target) });
    expect({ ...setup, root: relative(tree, root) }).toMatchObject(expected);
  });

  test.each([
    [{}, /found no master object.*\n.*--master/],
    [{ "master.c": "" }, /cannot tell which driver.*\n.*--dialect ldmud\n.*--dialect fluffos/],
    [
      { ...inFolder("a", LDMUD), ...inFolder("b", LDMUD) },
      /several mudlibs.*\n {2}lpcc build \S+a\n {2}lpcc build \S+b$/,
    ],
    [
      { ...LDMUD, "lpcc.json": '{\n"legacy": true,\n"mastr": "x" }' },
      /lpcc.json:3: unknown setting "mastr"; did you mean "master"/,
    ],
    [{ ...LDMUD, "lpcc.json": '{\n"port": "many" }' }, /lpcc.json:2: "port" must be a port/],
    [{ ...LDMUD, "lpcc.json": '{\n\n"legacy": yes\n}' }, /lpcc.json:3: not valid JSON/],
    [{ ...LDMUD, "lpcc.json": '{ "outDir": "." }' }, /output folder .* holds the mudlib/],
    [{ ...LDMUD, "lpcc.json": '{ "master": "/gone" }' }, /no master \/gone.c/],
  ])("refuses unusable mudlib %#, and says why", (files, message) => {
    const open = () => openProject({ target: newTree(files) });
    expect(open).toThrow(message);
    expect(open).toThrow(UsageError);
  });
});

test.each([
  [{ ...LDMUD, "x.args": "-M master --erq ./helper" }, { args: "x.args" }, /starts .\/helper/],
  [{ ...LDMUD, "x.args": "-M master --debug-file ../log" }, { args: "x.args" }, /writes to/],
  [{ ...LDMUD, "x.args": "-m .. -M tree/master" }, { args: "x.args" }, /makes all of/],
  [{ ...FLUFFOS_LIB, "x.cfg": `${config()}external_cmd_1 : ./helper\n` }, { config: "x.cfg" }, /start other programs/],
])("settings %# reach beyond the folder, so a game takes them only by name", (files, named, reach) => {
  const target = newTree(files);
  expect(() => openProject({ target, serves: true })).toThrow(reach);
  const options = Object.fromEntries(Object.entries(named).map(([key, name]) => [key, join(target, name)]));
  expect(openProject({ target, options, serves: true }).setup).toEqual(openProject({ target }).setup);
});

test("flags win over the driver's arguments, and those over lpcc.json", () => {
  const target = newTree({ ...LDMUD, "lpcc.json": '{ "port": 1 }' });
  const portWith = (driverArguments, options) =>
    openProject({ target, driverArguments, options }).setup.settings.ports[0].port;
  expect([portWith([], {}), portWith(["2"], {}), portWith(["2"], { port: 3 })]).toEqual([1, 2, 3]);
});

describe("the cache", () => {
  test("what was compiled without the facts for warnings, as by a running game, is compiled again", async () => {
    const mudlib = mudlibWith({ "a.c": 'void f() { clone_object("/gone"); }\n' });
    await mudlib.build({}, { installation: { compiler: () => createCompiler() } });
    expect((await mudlib.build()).findings).toEqual(["a.c:1 missing-object"]);
    expect((await mudlib.build()).compiled).toEqual([]);
  });

  const FAMILY = {
    "base.c": "#include <n.h>\nint f() { return N; }\n",
    "kid.c": 'inherit "/base";\nint g() { return f(); }\n',
    "grandkid.c": 'inherit "/kid";\n',
    "host.c": "string name() { return __HOST_NAME__; }\n",
    "live.c": '#if __HOST_NAME__ == "live"\nint isLive;\n#endif\n',
    "rich.c": "#if __MAX_EVAL_COST__ > 2000000\nint isRich;\n#endif\n",
    "include/n.h": "#define N 1\n",
  };

  test.each([
    ["nothing", {}, {}, []],
    ["a function's body", { "base.c": "int f() { return 2; }\n" }, {}, ["base.c"]],
    ["a header", { "include/n.h": "#define N 2\n" }, {}, ["base.c"]],
    ["a header earlier in the search path", { "sys/n.h": "#define N 1\n" }, {}, ["base.c"]],
    ["an interface", { "base.c": "int x;\nint f() { return 1; }\n" }, {}, ["base.c", "grandkid.c", "kid.c"]],
    ["a limit that stays on its side of an #if", { "x.args": "-M master -E 1500000" }, {}, []],
    ["a limit that crosses an #if", { "x.args": "-M master -E 2500000" }, {}, ["rich.c"]],
    ["a macro that #if needs", {}, { hostname: "live" }, ["live.c"]],
  ])("after a change to %s", async (_, edits, options, expected) => {
    const mudlib = mudlibWith(FAMILY);
    await mudlib.build({ hostname: "test" });
    writeTree(mudlib.root, edits);
    expect(await mudlib.build({ hostname: "test", ...options })).toMatchObject({ ok: true, compiled: expected });
  });

  test("a simul_efun's signature counts only for its callers", async () => {
    const files = {
      "sefun.c": "int one() { return 1; }",
      "a.c": "int f() { return one(); }",
      "b.c": "int f() { return 1; }",
    };
    const mudlib = mudlibWith(files, FLUFFOS);
    await mudlib.build();
    writeTree(mudlib.root, { "sefun.c": "varargs int one(int n) { return 1; }" });
    expect((await mudlib.build()).compiled).toEqual(["a.c", "sefun.c"]);
  });

  test("code that reads a macro at run time depends on its being defined", async () => {
    const mudlib = mudlibWith({ "a.c": "string f() { return __DEBUG_LOG__; }" });
    await mudlib.build();
    writeTree(mudlib.root, { "x.args": "-M master --debug-file log" });
    expect(await mudlib.build()).toMatchObject({ ok: false, compiled: ["a.c"] });
  });

  test("holds in another place, and mends damage to the same bytes", async () => {
    const [first, second] = [mudlibWith(FAMILY), mudlibWith(FAMILY)];
    await first.build();
    cpSync(first.outDir, second.outDir, { recursive: true });
    truncateSync(join(second.outDir, "base.mjs"), 10);
    const pack = join(second.outDir, ".lpcc/modules.pack");
    const packed = readFileSync(pack);
    writeFileSync(pack, packed.fill("?", packed.indexOf(' host.c"'), packed.indexOf(' host.c"') + 1));
    writeTree(second.outDir, { "kid.mjs.map": null, "master.mjs.map": "{}" });
    expect((await second.build()).compiled).toEqual(["base.c", "host.c", "kid.c", "master.c"]);
    expect(readTree(second.outDir)).toEqual(readTree(first.outDir));
  });

  test("removes the output of deleted and broken sources, and nothing else", async () => {
    const mudlib = mudlibWith({ "d/gone.c": "", "broken.c": "" });
    writeTree(mudlib.outDir, { "mine.mjs": "mine" });
    await mudlib.build();
    writeTree(mudlib.root, { "d/gone.c": null, "broken.c": "int" });
    await mudlib.build();
    const visible = Object.keys(readTree(mudlib.outDir)).filter((path) => !path.startsWith(".lpcc"));
    expect(visible).toEqual(["master.mjs", "master.mjs.map", "mine.mjs"]);
  });

  test("a check writes nothing, and no build writes to the mudlib", async () => {
    const mudlib = mudlibWith({ "master.c": `${FLUFFOS["master.c"]}void create() { write_file("/ran", "x"); }` });
    const before = readTree(mudlib.root);
    await mudlib.build({}, { writes: false });
    expect(readTree(mudlib.outDir)).toEqual({});
    await mudlib.build();
    expect(readTree(mudlib.root)).toEqual(before);
  });

  test("a world asks its own master before it reuses a module", () => {
    const store = new MemoryStore();
    const valueWith = (header) => {
      const master = `${LDMUD["master.c"]}string include_file(string name) { return "/${header}"; }`;
      const files = {
        "master.c": master,
        "a.h": "#define N 1",
        "b.h": "#define N 2",
        "x.c": "#include <n.h>\nint f() { return N; }",
      };
      const { driver } = createMemoryWorld({ dialect: "ldmud", files, store });
      driver.bootMaster();
      return guardedCall(driver.world, () => driver.world.calls.apply(driver.loadObject("/x"), "f")).value;
    };
    expect(["a.h", "b.h", "a.h"].map(valueWith)).toEqual([1, 2, 1]);
  });
});

describe("the report", () => {
  test.each([
    'string *get_include_path(string program) { return ({ program == "/b.c" ? "/other" : "/usual" }); }',
    `string include_file(string program, string from, string name) {
      return name != "n.h" ? name : program == "/b.c" ? "/other/n.h" : "/usual/n.h";
    }`,
  ])("a header's own includes follow the program where the master has %s", async (apply) => {
    const user = '#include "/shared.h"\nint f() { return N; }';
    const mudlib = mudlibWith({
      "master.c": FLUFFOS["master.c"] + apply,
      "shared.h": "#include <n.h>\n",
      "usual/n.h": "#define N 1\n",
      "other/n.h": "#define N gone\n",
      "a.c": user,
      "b.c": user,
      "c.c": user,
    });
    expect((await mudlib.build({ dialect: "fluffos" })).findings).toEqual(["b.c:2 undefined-variable"]);
  });

  test("gives each mistake once", async () => {
    const mudlib = mudlibWith({
      "bad.h": "\nint f() { return 1 +; }\n",
      "a.c": '#include "bad.h"\n',
      "b.c": '#include "bad.h"\n',
      "heir.c": 'inherit "/a";\nint g() { return f(); }\n',
      "loop1.c": 'inherit "/loop2";\n',
      "loop0.c": 'inherit "/loop2";\n',
      "loop2.c": 'inherit "/loop1";\n',
      "part.c": "int g() { return whole; }\n",
      "whole.c": 'int whole;\n#include "part.c"\n',
    });
    const { findings, programs } = await mudlib.build();
    expect(findings).toEqual([
      expect.stringMatching(/^bad.h:2 /),
      "heir.c:1 parent-failed",
      "loop0.c:1 parent-failed",
      "loop1.c:1 inherit-cycle",
      "loop2.c:1 parent-failed",
    ]);
    expect(programs).toContainEqual({ path: "part.c", ok: false, cached: false, fragment: true });
    expect((await mudlib.build()).findings).toEqual(findings);
    expect(await mudlib.build({}, { only: ["part.c"] })).toMatchObject({ ok: true, findings: [] });
  });

  test("suggests a misspelt header or parent", async () => {
    const files = {
      "sys/weapon.h": "",
      "std/monster.c": "",
      "a.c": "#include <waepon.h>\n",
      "b.c": 'inherit "/std/monstr";',
    };
    const { diagnostics } = await mudlibWith(files).build();
    expect(diagnostics.map(({ help }) => help)).toEqual([
      "Did you mean /sys/weapon.h?",
      "Did you mean /std/monster.c?",
    ]);
  });

  test("suggests --preload for a header that the boot writes, and takes it", async () => {
    const preloading =
      'string *epilog(int e) { return ({ "x" }); }\nvoid preload(string x) { write_file("/made.h", "int n;\\n"); }';
    const user = '#include "made.h"\n';
    const mudlib = mudlibWith({ "master.c": LDMUD["master.c"] + preloading, "a.c": user, "b.c": user });
    expect((await mudlib.build()).diagnostics[0].help).toContain("--preload");
    expect(await mudlib.build({ preload: true })).toMatchObject({ ok: true });
  });

  test("goes on where the master cannot boot", async () => {
    const mudlib = mudlibWith({
      "master.c": `${LDMUD["master.c"]}int f() { return gone; }`,
      "a.c": "int f() { return 1; }",
    });
    const { findings, programs } = await mudlib.build();
    expect(findings).toEqual([
      "master.c:1 master-not-booted",
      expect.stringMatching(/^master.c:\d+ undefined-variable/),
    ]);
    expect(programs[0]).toMatchObject({ path: "a.c", ok: true });
  });

  test("names a missing folder that the boot tried to write in", async () => {
    const mudlib = mudlibWith({
      "master.c": `${LDMUD["master.c"]}mixed get_simul_efun() { write_file("/log/sys/boot", "up"); }`,
    });
    expect((await mudlib.build()).diagnostics[0].help).toContain("It tried to write in /log/sys, which does not exist");
  });

  test("follows links, but not round in a circle", async () => {
    const mudlib = mudlibWith({ "d/é x.c": "" });
    symlinkSync(newTree({ "far.c": "" }), join(mudlib.root, "outside"));
    symlinkSync("..", join(mudlib.root, "d/up"));
    symlinkSync("nowhere", join(mudlib.root, "dangling.c"));
    expect(await mudlib.build()).toMatchObject({
      compiled: ["d/é x.c", "master.c", "outside/far.c"],
      findings: ["dangling.c:1 unreadable"],
    });
  });

  test("a baseline lets old errors pass, wherever they move, and no new one", async () => {
    const wrong = (name) => `int ${name}() { return gone; }\n`;
    const mudlib = mudlibWith({ "a.c": wrong("f"), "b.c": wrong("f") });
    expect(await mudlib.build({}, { writesBaseline: true })).toMatchObject({ ok: true, knownErrorCount: 2 });
    const [entry] = JSON.parse(readFileSync(join(mudlib.root, "lpcc-baseline.json"), "utf8")).errors;
    expect(entry).toEqual({ path: "a.c", code: "undefined-variable", message: expect.any(String), count: 1 });
    writeTree(mudlib.root, { "a.c": `\n\n${wrong("f")}`, "b.c": "" });
    expect(await mudlib.build()).toMatchObject({ ok: true, findings: ["b.c:1 stale-baseline"] });
    writeTree(mudlib.root, { "a.c": `${wrong("f")}int g() { return other; }` });
    expect(await mudlib.build()).toMatchObject({ ok: false, errorCount: 1 });
    expect(await mudlib.build({ exclude: ["a.c"] })).toMatchObject({ ok: true });
  });

  describe("a warning of a fault", () => {
    const cloning = (...names) => `void f() {\n${names.map((name) => `clone_object("/${name}");\n`).join("")}}`;

    test("fails the build if the baseline does not hold it, and is the only finding", async () => {
      const mudlib = mudlibWith({ "a.c": cloning("old") });
      await mudlib.build({}, { writesBaseline: true });
      expect(await mudlib.build()).toMatchObject({ ok: true, findings: [], knownWarningCount: 1 });
      writeTree(mudlib.root, { "a.c": cloning("new", "old") });
      expect(await mudlib.build()).toMatchObject({ ok: false, errorCount: 1, findings: ["a.c:2 missing-object"] });
      expect(await mudlib.build({ noWarn: ["missing-object"] })).toMatchObject({ ok: true, findings: [] });
      writeTree(mudlib.root, { "a.c": cloning() });
      expect(await mudlib.build()).toMatchObject({ ok: true, findings: ["a.c:1 stale-baseline"] });
    });

    test("stays a warning under a baseline of release 0.1, which held only errors", async () => {
      const mudlib = mudlibWith({ "a.c": cloning("old"), "b.c": "int f() { return gone; }" });
      const known = { path: "b.c", code: "undefined-variable", message: "Undefined variable 'gone'", count: 1 };
      writeTree(mudlib.root, { "lpcc-baseline.json": JSON.stringify({ version: 1, errors: [known] }) });
      expect(await mudlib.build()).toMatchObject({ ok: true, findings: ["a.c:2 missing-object"], knownErrorCount: 1 });
    });

    test.each([
      [{ error: ["missing-object"] }, 2, 0],
      [{ error: ["missing-object:old"] }, 1, 1],
      [{ error: ["all"], noWarn: ["all:old"] }, 1, 0],
      [{ error: ["missing-object"], noWarn: ["missing-object:old"] }, 1, 0],
      [{ noWarn: ["all"], warn: ["missing-object"] }, 0, 2],
      [{ noWarn: ["missing-object"], warn: ["all"] }, 0, 0],
    ])("under %j counts %i errors and %i warnings", async (options, errorCount, warningCount) => {
      const mudlib = mudlibWith({ "a.c": cloning("x"), "old/b.c": cloning("y") });
      expect(await mudlib.build(options)).toMatchObject({ ok: errorCount === 0, errorCount, warningCount });
    });
  });

  test("warnings are switched off by code, folder and comment", async () => {
    let count = 0;
    const clone = () => `clone_object("/std/nothing${count++}");`;
    const mudlib = mudlibWith({
      "std/thing.c": "",
      "a.c": `void f() {\n${clone()}\n${clone()} // lpcc-ignore\n/* lpcc-ignore missing-object */\n${clone()}\n${clone()} // lpcc-ignore other\n}`,
      "b.c": `void f() { ${clone()} }\n// lpcc-ignore-file`,
      "old/c.c": `void f() { ${clone()} }`,
    });
    const placesWith = async (options) =>
      (await mudlib.build(options)).findings.map((finding) => finding.split(" ")[0]);
    expect(await placesWith({})).toEqual(["a.c:2", "a.c:6", "old/c.c:1"]);
    expect(await placesWith({ noWarn: ["all:old"] })).toEqual(["a.c:2", "a.c:6"]);
    expect(await placesWith({ noWarn: ["missing-object"] })).toEqual([]);
    expect((await mudlib.build({ maxWarnings: 3 })).ok).toBe(true);
    expect((await mudlib.build({ maxWarnings: 2 })).ok).toBe(false);
  });

  test("--portable refuses what only lpcc takes", async () => {
    const mudlib = mudlibWith({ "a.c": "\ufeffint f() { return 1; }" }, FLUFFOS);
    expect((await mudlib.build()).ok).toBe(true);
    expect(await mudlib.build({}, { portable: true })).toMatchObject({ ok: false, errorCount: 1, compiled: [] });
  });
});
