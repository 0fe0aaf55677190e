import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { freePort, lpcc, newTree, readTree, startLpcc, startNode, writeTree } from "@lpcc/test-files";
import { gameFiles } from "@lpcc/test-worlds";
import { dial } from "./debugger/player.ts";

const games = [];
afterEach(() => Promise.all(games.splice(0).map(({ child, ended }) => child.kill("SIGKILL") && ended)));

/** Runs a game with one player, who has the commands of `gameFiles`. */
async function play(dialect, extra, flags, script, { files = {}, isBundle = false } = {}) {
  const root = newTree({ ...gameFiles(dialect, extra), ...files });
  const cwd = isBundle ? newTree() : root;
  const port = await freePort();
  const mudlib = [root, "--dialect", dialect, "--master", "master"];
  const serving = ["--offline", "--port", `${port}`, ...flags];
  if (isBundle) await lpcc(["bundle", ...mudlib, "--out-dir", newTree()], { cwd });
  const game = isBundle
    ? startNode(["mud.mjs", ...serving], { cwd })
    : startLpcc(["run", ...mudlib, ...serving], { cwd });
  games.push(game);
  const player = await dial(port);
  await player.until(/Welcome/);
  await script({ ...game, cwd, type: (line, answer) => player.type(line, new RegExp(answer)) });
  player.close();
}

test.each(["ldmud", "fluffos"])("%s: --watch reaches a connected player, and a broken save does not", (dialect) => {
  const counter = (word) => `int n; void count() { write("${word} " + (++n) + "\\n"); }`;
  return play(dialect, counter("old"), ["--watch"], async ({ cwd, type, until }) => {
    const save = (extra) => writeTree(cwd, { "user.c": gameFiles(dialect, extra)["user.c"] });
    await type("call count", "old 1");
    save("void count() { missing = 1; }");
    expect((await until("user.c: not applied")).stderr).toMatch(/user\.c:\d+:\d+: error: .*missing/);
    await type("call count", "old 2");
    save(counter("new"));
    await until("user.c: updated 2 objects");
    await type("call count", "new 3");
  });
});

test("--watch follows a save by rename, a folder that is removed and made again, and a header that comes late", () => {
  const says = (word) => `string word() { return "${word}"; }`;
  const path = "area/rooms/hall.c";
  const look = 'void look() { write("/area/rooms/hall"->word() + "\\n"); }';
  const script = async ({ cwd, type, until }) => {
    let edits = 0;
    const expectToSee = async (word) => {
      await until(new RegExp(`(hall.c: updated[^]*){${++edits}}`));
      await type("call look", word);
    };
    await type("call look", "first");
    writeTree(cwd, { "hall.tmp": says("renamed") });
    renameSync(join(cwd, "hall.tmp"), join(cwd, path));
    await expectToSee("renamed");
    rmSync(join(cwd, "area"), { recursive: true });
    await type("echo gone", "gone");
    writeTree(cwd, { [path]: says("restored") });
    await expectToSee("restored");
    writeTree(cwd, { [path]: says("saved") });
    await expectToSee("saved");
    writeTree(cwd, { [path]: '#include "new.h"\n' });
    await until("hall.c: not applied");
    writeTree(cwd, { "area/rooms/new.h": says("included") });
    await expectToSee("included");
  };
  return play("fluffos", look, ["--watch"], script, { files: { [path]: says("first") } });
});

test.each([
  ["ldmud", "sources"],
  ["fluffos", "sources"],
  ["fluffos", "a bundle"],
])("%s, from %s: any game names slow commands, and takes a profile", (dialect, launcher) => {
  const wait = dialect === "ldmud" ? "utime()[0] * 1000 + utime()[1] / 1000" : "perf_counter_ns() / 1000000";
  const body = `{ int end = now() + 150; while (now() < end) explode(sprintf("%'a b'2000s", ""), " "); write("burnt\\n"); }`;
  // Node 20's profiler may not know a loop that V8 optimised, while it ran, before the profile began.
  const burn = `int now() { return ${wait}; } void stall() ${body} void burn() ${body}`;
  const script = async ({ child, cwd, type, until }) => {
    await type("call stall", "burnt");
    await until(/slow: command "call" of \/user#\d+ took \d+ ms/);
    child.kill("SIGURG");
    await until("the profile has started");
    await type("call burn\r\necho done", "done");
    child.kill("SIGURG");
    const { stderr } = await until("command, or object called");
    expect(stderr).toMatch(/\d+\.\d {2}burn \(\/user\.c:\d+\)/);
    expect(stderr).toMatch(/ 1 {2}command "call"\n/);
    expect(Object.keys(readTree(cwd))).toContainEqual(expect.stringMatching(/\.cpuprofile$/));
  };
  return play(dialect, burn, [], script, { isBundle: launcher === "a bundle" });
});

async function repl(args, lines, options) {
  const { child, ended } = startLpcc(["repl", ...args], options);
  child.stdin.end(lines.join("\n"));
  return ended;
}

test.each(["ldmud", "fluffos"])("%s: repl keeps variables, functions, macros and closures", async (dialect) => {
  const { status, stdout, stderr } = await repl(
    ["--dialect", dialect],
    [
      "#define STEP 2",
      'int n = 20, *list = ({ 1, 2 }); string s = "a;(";',
      "int more() {",
      "  return n += STEP;",
      "}",
      "mixed later = (: more() + 100 :);",
      `mixed quiet = function${dialect === "ldmud" ? " int" : ""}() { return 1; };`,
      "more() + sizeof(list) + sizeof(s)",
      "int broken = missing;",
      "list[5]",
      "int more() { return -n; }",
      `${dialect === "ldmud" ? "funcall" : "evaluate"}(later)`,
      'string n = "breaks more()"',
      'string list = "now text"',
      "broken",
    ],
  );
  expect(stdout).toBe('27\n78\n"now text"\n');
  expect(stderr).toMatch(/<eval>:1:14: error: .*missing.*\n.*int broken = missing;/);
  expect(stderr).toMatch(/error: .*[Ii]ndex.*\n {4}at lpcc_eval \(<eval>\)/);
  expect(stderr).toMatch(/<eval>:1:1: error: .*broken/);
  expect(stderr).toMatch(/<earlier input>:1:\d+: error: .*\n.*return -n;/);
  expect(status).toBe(1);
});

test("repl declares a variable at its first assignment, and leaves at exit", async () => {
  const lines = ["x = 5", "x *= 2;", "y == 1", "int quit = 1;", "quit", "x", "exit", "3", ""];
  const { stdout, stderr } = await repl([], lines);
  expect(stdout).toBe("5\n1\n10\n");
  expect(stderr.match(/Undefined variable '\w+'/g)).toEqual(["Undefined variable 'y'"]);
});

test("repl inherits and clones a mudlib's programs, and writes nothing to it", async () => {
  const files = gameFiles("ldmud");
  const cwd = newTree(files);
  const lines = ['object ob = clone_object("/journal");', 'inherit "/journal"', "ob->note(1); note(2);"];
  const more = ['write_file("/new", "x");', "ob->notes()[0] + notes()[0]"];
  const { stdout } = await repl([".", "--dialect", "ldmud", "--master", "master"], [...lines, ...more], { cwd });
  expect(stdout).toBe("3\n");
  expect(readTree(cwd)).toEqual(files);
});
