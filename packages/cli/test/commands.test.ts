import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, inFolder, lpcc, newTree, REPOSITORY, readTree, startLpcc, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

const LDMUD = bareMudlib("ldmud");

test.each([
  [["eval", "sizeof(({ 1, 2 })) * 21"], 0, "42\n", ""],
  [["eval", "--dialect", "fluffos", 'int n = 6; write("hi"); return n * 7;'], 0, /hi\n42\n$/, ""],
  [["eval", "1 + gone"], 1, "", /^<eval>:1:5: error: .*\n {4}1 \| 1 \+ gone\n {6}\| {5}\^{4}\n/],
  [["eval", "int zero;\nreturn 1 / zero;"], 1, "", /^error: Division by zero.*\n {4}at .*<eval>:2/],
  [["build", "--fromat", "json"], 2, "", /Did you mean --format/],
  [["run", "--ofline", "-m", "."], 2, "", /did you mean --offline/],
  [["build", "nowhere"], 2, "", "lpcc: cannot read the folder nowhere: it does not exist\n"],
  [["mud.cfg", "room.c"], 2, "", /FluffOS installs another.*\n {2}lpcc check mud.cfg room.c/],
  [["help", "bundle"], 0, /--sealed[\s\S]*Examples:\n {2}lpcc bundle/, ""],
])("lpcc %j", async (args, status, stdout, stderr) => {
  const cwd = newTree({
    "mud.cfg":
      "name : x\nmudlib directory : .\nmaster file : /m\nsimulated efun file : /s\nlog directory : /\ninclude directories : /\n",
  });
  const like = (expected) => (expected instanceof RegExp ? expect.stringMatching(expected) : expected);
  expect(await lpcc(args, { cwd })).toEqual({ status, stdout: like(stdout), stderr: like(stderr) });
});

test("each format reports the same error", async () => {
  const cwd = newTree(inFolder("lib", { ...LDMUD, "a,b.c": "int f() {\n\treturn gone;\n}\n" }));
  const [pretty, json, github, sarif] = await Promise.all(
    ["pretty", "json", "github", "sarif"].map((format) => lpcc(["check", "--format", format], { cwd })),
  );
  expect([pretty, json, github, sarif].map(({ status }) => status)).toEqual([1, 1, 1, 1]);
  const { programs, diagnostics } = JSON.parse(json.stdout);
  const [{ message }] = diagnostics;
  expect(programs[0]).toEqual({ path: "a,b.c", ok: false, cached: false });
  expect(diagnostics).toEqual([
    { path: "a,b.c", line: 2, column: 9, severity: "error", code: "undefined-variable", message },
  ]);
  expect(pretty.stdout).toBe(
    `lib/a,b.c:2:9: error: ${message} [undefined-variable]\n    2 |     return gone;\n      |            ^^^^\n\n`,
  );
  expect(github.stdout).toBe(
    `::error file=lib/a%2Cb.c,line=2,col=9,endColumn=13,title=undefined-variable::${message}\n`,
  );
  expect(JSON.parse(sarif.stdout).runs[0].results).toMatchObject([
    {
      ruleId: "undefined-variable",
      level: "error",
      locations: [
        { physicalLocation: { artifactLocation: { uri: "lib/a%2Cb.c" }, region: { startLine: 2, startColumn: 9 } } },
      ],
    },
  ]);
});

test("worker threads give the same output as one thread", async () => {
  const rooms = Array.from({ length: 150 }, (_, n) => [
    `r${n}.c`,
    `inherit "/r${n >> 1}x";\nint f${n}() { return ${n}; }`,
  ]);
  const bases = Array.from({ length: 75 }, (_, n) => [`r${n}x.c`, `int g() { return ${n === 70 ? "gone" : n}; }`]);
  const mudlib = newTree({ ...LDMUD, ...Object.fromEntries([...rooms, ...bases]) });
  const results = [];
  for (const jobs of ["1", "2"]) {
    const out = newTree();
    const { stdout } = await lpcc(["build", mudlib, "-o", out, "--jobs", jobs, "--format", "json"]);
    results.push({ report: JSON.parse(stdout), output: readTree(out) });
  }
  expect(results[0].report.diagnostics).toHaveLength(3);
  expect(results[1]).toEqual(results[0]);
});

test("workers, which run no preloads, leave no trace of a header that a preload replaces", async () => {
  const master = `
    string *epilog(int flag) { return ({ "/writer" }); }
    void preload(string path) { rm("/made.h"); write_file("/made.h", "#define MADE 2\\n"); }`;
  const rooms = Array.from({ length: 400 }, (_, n) => [`r${n}.c`, `#include "/made.h"\nint f() { return MADE; }`]);
  const files = { ...LDMUD, "made.h": "#define MADE 1\n", ...Object.fromEntries(rooms) };
  const mudlib = newTree({ ...files, "master.c": LDMUD["master.c"] + master });
  const outputs = [];
  for (const jobs of ["1", "3"]) {
    const out = newTree();
    await lpcc(["build", mudlib, "-o", out, "--jobs", jobs, "--preload"]);
    outputs.push(readTree(out));
  }
  expect(outputs[0]["r399.mjs"]).toContain("return 2;");
  expect(outputs[1]).toEqual(outputs[0]);
});

test("--watch builds again after a change", async () => {
  const mudlib = newTree({ ...LDMUD, "d/a.c": "int f() { return 1; }" });
  const { child, until, ended } = startLpcc(["build", mudlib, "-o", newTree(), "--watch"]);
  try {
    await until("watching for changes");
    writeTree(mudlib, { "d/a.c": "int f() { return gone; }" });
    expect((await until("(1 unchanged, 1 broken)")).stdout).toContain("d/a.c:1:18: error");
  } finally {
    child.kill();
    await ended;
  }
});

test("run uses the build, sees its own edits, hides the output folder and writes a profile", async () => {
  const flag = `void flag(string word) {
    debug_message(sprintf("%d %d ", "/a"->value(), file_size("/out")));
    destruct(find_object("/a"));
    write_file("/n.h", "#define N 2\\n", 1);
    debug_message(sprintf("%d %d\\n", "/a"->value(), !!catch(write_file("/out/a.mjs", "x"); nolog)));
    shutdown(7);
  }`;
  const files = { "master.c": LDMUD["master.c"] + flag, "n.h": "#define N 1\n" };
  const slow = "int sum;\nfor (int i = 0; i < 9000000; i++) sum ^= i;";
  const cwd = newTree({ ...files, "a.c": `#include "n.h"\nint value() {\n${slow}\nreturn N; }` });
  await lpcc(["build", "-o", "out"], { cwd });
  const driverArguments = "-M master -E 0 -N -u-1 --hostaddr 127.0.0.1 -f go 4000".split(" ");
  const { status, stdout, stderr } = await lpcc(
    ["run", "--out-dir", "out", "--verbose", "--cpu-prof", ...driverArguments],
    { cwd },
  );
  expect({ status, stdout }).toEqual({ status: 7, stdout: expect.stringContaining("1 -1 2 1\n") });
  expect(stderr.match(/compiled .*/g)).toEqual(["compiled /a.c: the header n.h changed"]);
  const profile = readdirSync(cwd).find((name) => name.endsWith(".cpuprofile"));
  const frames = JSON.parse(readFileSync(join(cwd, profile), "utf8")).nodes.map(({ callFrame }) => callFrame);
  expect(frames).toContainEqual(expect.objectContaining({ functionName: "value", url: "/a.c", lineNumber: 1 }));
});

test("the summary comes after a long report, also if a slow reader gets both", () => {
  const broken = Array.from({ length: 90 }, (_, n) => `int f${n}() { return gone${n}; }\n`).join("");
  const programs = Array.from({ length: 10 }, (_, n) => [`r${n}.c`, broken]);
  const cwd = newTree({ ...LDMUD, ...Object.fromEntries(programs) });
  const command = ['"$0" "$1" check 2>&1 | (sleep 2; cat)', process.execPath, join(REPOSITORY, "scripts/lpcc.js")];
  const env = { ...process.env, XDG_CACHE_HOME: newTree() };
  const { stdout } = spawnSync("sh", ["-c", ...command], { cwd, env, encoding: "utf8" });
  expect(stdout.indexOf("\nlpcc: 11 programs")).toBeGreaterThan(stdout.lastIndexOf("[undefined-variable]"));
});

test("a misspelt warning code is refused", async () => {
  const { status, stderr } = await lpcc(["check", "--no-warn", "mising-object:d"], { cwd: newTree(LDMUD) });
  expect([status, stderr]).toEqual([2, expect.stringContaining('"mising-object"; did you mean "missing-object"?')]);
});

test("the default output folder is left alone if it is another tool's or another mudlib's", async () => {
  const cwd = newTree({ ...inFolder("one", LDMUD), ...inFolder("two", LDMUD), "dist/app.js": "" });
  const usesDist = async (mudlib) => (await lpcc(["build", mudlib], { cwd })).stderr.includes("output in dist\n");
  expect([await usesDist("one"), readdirSync(join(cwd, "dist"))]).toEqual([false, ["app.js"]]);
  writeTree(cwd, { "dist/app.js": null });
  expect([await usesDist("one"), await usesDist("two"), await usesDist("one")]).toEqual([true, false, true]);
  writeTree(cwd, { one: null });
  expect(await usesDist("two")).toBe(true);
});

test("what run compiled is used again after a kill", async () => {
  const cwd = newTree(inFolder("lib", LDMUD));
  const compilations = async () => {
    const { child, until, ended } = startLpcc(["run", "lib", "--verbose", "--port", `${await freePort()}`], { cwd });
    await until("ready for users");
    // The modules are written just after the boot, and the map is the last file of each.
    const map = join(cwd, "dist/master.mjs.map");
    while (!existsSync(map)) await new Promise((done) => setTimeout(done, 10));
    child.kill("SIGKILL");
    return (await ended).stderr.match(/compiled \S+/g);
  };
  expect([await compilations(), await compilations()]).toEqual([[expect.stringContaining("/master.c")], null]);
});

test("eval works where the master gives no owner to a file in the root", async () => {
  const master = bareMudlib("fluffos")["master.c"].replace(
    /string creator_file.*/,
    'mixed creator_file(string file) { return strsrch(file, "secure/") >= 0 && "root"; }',
  );
  const result = await lpcc(["eval", "1 + 2", newTree({ "secure/master.c": master })]);
  expect(result).toMatchObject({ status: 0, stdout: "3\n" });
});

test("check takes whatever a commit holds, as a hook names it", async () => {
  const lib = {
    ...LDMUD,
    "a.c": "int f() { return 1; }",
    "a.test.c": 'inherit "/a";\nvoid test_f() { expect_equal(f(), 1); clone_object("/gone"); }',
    "doc/notes": "",
  };
  const cwd = newTree({ ...inFolder("lib", lib), "README.md": "", "driver/main.c": "?" });
  const check = (...names) => lpcc(["check", "lib", "--format", "json", "--", ...names], { cwd });
  const { status, stdout } = await check("README.md", "driver/main.c", "lib/doc/notes", "lib/a.test.c");
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    programs: [{ path: "a.test.c", ok: true }],
    diagnostics: [{ path: "a.test.c", line: 2, code: "missing-object" }],
  });
  expect(await check("lib/b.c")).toMatchObject({ status: 2, stderr: expect.stringContaining("no program lib/b.c") });
});
