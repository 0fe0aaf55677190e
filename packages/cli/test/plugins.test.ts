import { generateKeyPairSync } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lpcc, newTree, REPOSITORY, readTree, startLpcc, startNode, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

const ARGS = "-M master -N -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --debug-file debug.log";
const pluginWith = (efuns, before = "") => `${before}\nexport default { efuns: { ${efuns} } };\n`;

/** A mudlib that holds its own lpcc.json, plugin and packages. Its boot prints what `main()` gives, and ends. */
const mudlibWith = (files) =>
  newTree({
    "master.c": `${bareMudlib("ldmud")["master.c"]}
      string *epilog(int none) { debug_message(sprintf("=> %O\\n", "/game"->main())); return ({}); }`,
    "mud.args": ARGS,
    "lpcc.json": '{ "plugins": ["./plugins/dice.mjs"] }',
    "plugins/dice.mjs": pluginWith(
      '"int roll(int sides)": (sides) => highest(sides) + bonus, "void later(closure)": async () => "done"',
      'import highest from "highest"; import { bonus } from "../shared/bonus.mjs"; await 0; console.log("loaded");',
    ),
    "shared/bonus.mjs": "export const bonus = 100;",
    "node_modules/highest/index.js": 'require("node:os"); module.exports = (sides) => sides;',
    "game.c": 'int main() { later((: debug_message($1 + "\\n"), shutdown() :)); return roll(6); }',
    ...files,
  });

test("a plugin works in a check, a game, a bundle, eval and the prompt", async () => {
  const [mudlib, cwd] = [mudlibWith(), newTree()];
  const checked = await lpcc(["check", mudlib, "--format", "json"]);
  expect(JSON.parse(checked.stdout).diagnostics).toEqual([]);
  const played = { status: 0, stdout: expect.stringMatching(/=> 106\n.*done\n/s) };
  expect(await lpcc(["run", mudlib, "--offline"], { cwd })).toMatchObject(played);

  await lpcc(["bundle", mudlib], { cwd });
  expect(await startNode(["mud.mjs", "--offline"], { cwd }).ended).toMatchObject(played);
  expect(readFileSync(join(cwd, "mud.mjs"), "utf8")).not.toContain(mudlib);

  const code = "later((: write($1) :)); return roll(1);";
  expect(await lpcc(["eval", code, mudlib])).toMatchObject({ status: 0, stdout: "101\ndone\n" });
  const prompt = startLpcc(["repl", mudlib]);
  prompt.child.stdin.end("roll(2)\nlater((: write($1) :));\n");
  expect(await prompt.ended).toMatchObject({ status: 0, stdout: "102\ndone\n" });
});

test("a changed signature invalidates what was built", async () => {
  const [mudlib, cwd] = [mudlibWith(), newTree()];
  expect((await lpcc(["build", mudlib], { cwd })).status).toBe(0);
  writeTree(mudlib, {
    "plugins/dice.mjs": pluginWith('"int roll(int, int)": () => 1, "void later(closure)": () => {}'),
  });
  expect(await lpcc(["build", mudlib], { cwd })).toMatchObject({ status: 1, stdout: expect.stringContaining("roll") });
});

test("a build runs the efuns that give a result, and no others", async () => {
  const mudlib = mudlibWith({
    "plugins/dice.mjs": pluginWith('"string owner()": () => "root", "void send()": () => console.log("sent")'),
    "master.c": bareMudlib("ldmud")["master.c"].replace('uid() { return "root"', "uid() { send(); return owner()"),
    "game.c": "",
  });
  const { status, stdout, stderr } = await lpcc(["build", mudlib, "--max-warnings", "0"], { cwd: newTree() });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: expect.not.stringContaining("sent") });
});

test("the language server knows a plugin's efuns, and follows an edit of it", async () => {
  const root = mudlibWith();
  const { child, until, ended } = startLpcc(["lsp", "--stdio", root]);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const uri = pathToFileURL(join(root, "game.c")).href;
  send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } });
  const textDocument = { uri, languageId: "lpc", version: 1, text: "int main() { return roll(6); }\n" };
  send({ method: "textDocument/didOpen", params: { textDocument } });
  await until('"diagnostics":[]');
  writeTree(root, { "plugins/dice.mjs": pluginWith("") });
  await until(/"message":"[^"]*roll/);
  send({ method: "exit" });
  expect((await ended).stdout).not.toContain("loaded");
});

test("LPC can neither see nor change what decides which JavaScript runs", async () => {
  const written = ["plugins/dice.mjs", "shared/bonus.mjs", "package.json", "plugins/package.json", "lpcc.json"];
  const attempts = [
    ...[...written, "node_modules/highest/index.js", "next.mjs", "NEXT.CJS", "www/app.mjs", "www/lpcc.json"].flatMap(
      (path) => [
        `write_file("/${path}", "x")`,
        `rm("/${path}")`,
        `!rename("/note", "/${path}")`,
        `!copy_file("/note", "/${path}")`,
      ],
    ),
    ...written.map((path) => `read_file("/${path}")`),
    ...["plugins", "shared"].map((folder) => `!rename("/${folder}", "/moved")`),
    'mkdir("/plugins/node_modules")',
  ];
  const mudlib = mudlibWith({
    note: "x",
    "www/app.mjs": "served",
    "game.c": `string main() { mixed worked; string all = ""; shutdown();
      ${attempts.map((code) => `worked = 0; catch(worked = ${code}); if (worked) all += ${JSON.stringify(code)};`).join("\n")}
      return all + read_file("/www/app.mjs") + write_file("/www/page.js", "x"); }`,
  });
  const before = readTree(mudlib);
  expect((await lpcc(["run", mudlib, "--offline"], { cwd: newTree() })).stdout).toContain('=> "served1"');
  expect(readTree(mudlib)).toEqual({ ...before, "www/page.js": "x", "debug.log": expect.any(String) });
});

test.each(["shared/bonus.mjs", "package.json", "node_modules/highest/index.js"])("no log can be %s", async (path) => {
  const mudlib = mudlibWith({ "mud.args": ARGS.replace("debug.log", path) });
  const before = readTree(mudlib);
  expect((await lpcc(["run", mudlib, "--offline"], { cwd: newTree() })).stdout).toContain("=> 106");
  expect(readTree(mudlib)).toEqual(before);
});

test.each([
  [{ "lpcc.json": '{ "plugins": ["./dice.mjs"] }' }, /lpcc\.json: cannot find the plugin "\.\/dice\.mjs"/],
  [{ "lpcc.json": '{ "plugins": ["dice.mjs"] }' }, /Install it, or start its path with "\.\/"/],
  [{ "shared/bonus.mjs": "\nexport const = 1;" }, /bonus\.mjs:2:14: Expected identifier/],
  [{ "plugins/dice.mjs": 'import "absent";' }, /dice\.mjs cannot be used: Cannot find package 'absent'/],
  [{ "plugins/dice.mjs": '\n\nthrow new Error("no key");' }, /dice\.mjs cannot be used: no key \(line 3\)/],
  [{ "plugins/dice.mjs": "export const efuns = {};" }, /its default export must be \{ efuns/],
  [{ "plugins/dice.mjs": pluginWith('"int roll()": 6') }, /the efun "int roll\(\)" is not a function/],
  [{ "plugins/dice.mjs": pluginWith("roll() {}") }, /"roll" is not an efun signature/],
  [{ "plugins/dice.mjs": pluginWith('"int time()"() {}') }, /already an efun named time/],
  [
    { "plugins/dice.mjs": 'import "./more.js";', "plugins/more.js": "" },
    /dice\.mjs:1:8: .*more\.js lies in the mudlib/,
  ],
  [
    { "plugins/dice.mjs": 'import "./a.cjs";', "plugins/a.cjs": 'require("./b");', "plugins/b.json": "1" },
    /whole name/,
  ],
  [{ "plugins/dice.mjs": 'await import("./local.js").catch(() => {});' }, /cannot find "\.\/local\.js"/],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the plugin's source.
  [{ "plugins/dice.mjs": "(n) => import(`./${n}.js`);", "plugins/a.js": "" }, /a\.js lies in the mudlib/],
])("a plugin that cannot be used is refused in plain words: %#", async (files, message) => {
  const { status, stderr } = await lpcc(["check", mudlibWith(files)]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a private key in a plugin stays out of a bundle", async () => {
  const privateKey = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
  const mudlib = mudlibWith({ "shared/bonus.mjs": `export const bonus = ${JSON.stringify(privateKey)};` });
  const { status, stderr } = await lpcc(["bundle", mudlib], { cwd: newTree() });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("bonus.mjs holds a private key") });
});

test("a bundle never replaces a plugin's code", async () => {
  const cwd = mudlibWith();
  const { status, stderr } = await lpcc(["bundle", "--library", "-o", "plugins/dice.mjs"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("plugins/dice.mjs holds the code of a plugin")]);
  expect(readFileSync(join(cwd, "plugins/dice.mjs"), "utf8")).toContain("int roll(int sides)");
});

test("a page takes a plugin, unless that needs Node", async () => {
  const [mudlib, cwd] = [mudlibWith({ "game.c": "" }), newTree()];
  const bundle = () => lpcc(["bundle", mudlib, "--target", "browser"], { cwd });
  expect(await bundle()).toMatchObject({ status: 2, stderr: expect.stringMatching(/for a browser: .*"node:os"/) });
  writeTree(mudlib, { "plugins/dice.mjs": pluginWith('"string motto()": () => "from the plugin"') });
  expect((await bundle()).status).toBe(0);
  expect(readFileSync(join(cwd, "game.html"), "utf8")).toContain("from the plugin");
});

test("the example's tests wait for a web server, and fail with its callbacks", async () => {
  const cwd = newTree();
  cpSync(join(REPOSITORY, "examples/plugins"), cwd, { recursive: true });
  writeTree(cwd, {
    "mudlib/more.test.c": `int zero;
      void test_wrong() { http_get("/today", (: expect_equal($1, "Nothing.") :)); }
      void test_broken() { http_get("/today", (: 1 / zero :)); }
      void test_chained() { when_settled((: http_get("/today", (: expect_contains($1, "bridge") :)) :)); }`,
  });
  const site = startNode(["news-site.mjs", "0"], { cwd });
  try {
    const env = { NEWS_SITE: (await site.until("\n")).stdout.trim() };
    const { stdout } = await lpcc(["test"], { cwd, env });
    expect(stdout).toMatch(/PASS crier.*test_wrong\n.*values differ.*test_broken\n.*by zero.*3 passed, 2 failed/s);
  } finally {
    site.child.kill();
  }
});
