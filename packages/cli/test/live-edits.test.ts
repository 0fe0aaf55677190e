import { once } from "node:events";
import net from "node:net";
import { freePort, newTree, readTree, startLpcc, writeTree } from "@lpcc/test-files";
import { gameFiles } from "@lpcc/test-worlds";

const games = [];
afterEach(() => Promise.all(games.splice(0).map(({ child, ended }) => child.kill("SIGKILL") && ended)));

/** Runs a game with one player, who has the commands of `gameFiles`. */
async function play(dialect, extra, flags, script) {
  const cwd = newTree(gameFiles(dialect, extra));
  const port = await freePort();
  const mudlib = ["--offline", "--dialect", dialect, "--master", "master", "--port", `${port}`];
  const game = startLpcc(["run", ".", ...mudlib, ...flags], { cwd });
  games.push(game);
  await game.until(flags.includes("--watch") ? "watching for changes" : "kill -URG");
  const socket = net.connect(port, "127.0.0.1").on("error", () => {});
  let heard = "";
  socket.on("data", (data) => {
    heard += data;
  });
  const type = async (line, answer) => {
    socket.write(`${line}\r\n`);
    while (!heard.includes(answer)) await once(socket, "data");
  };
  await script({ ...game, cwd, type });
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

test.each(["ldmud", "fluffos"])("%s: --profile names slow commands and costly functions", (dialect) => {
  const wait = dialect === "ldmud" ? "utime()[0] * 1000 + utime()[1] / 1000" : "perf_counter_ns() / 1000000";
  const burn = `int now() { return ${wait}; }
    void burn() { int end = now() + 150; while (now() < end) explode(sprintf("%'a b'2000s", ""), " "); write("burnt\\n"); }`;
  return play(dialect, burn, ["--profile"], async ({ child, cwd, type, until }) => {
    child.kill("SIGURG");
    await until("the profile has started");
    await type("call burn", "burnt");
    child.kill("SIGURG");
    const { stderr } = await until("command, or object called");
    expect(stderr).toMatch(/slow: command "call" of \/user#\d+ took \d+ ms/);
    expect(stderr).toMatch(/\d+\.\d {2}burn \(\/user\.c:\d+\)/);
    expect(stderr).toMatch(/ 1 {2}command "call"\n/);
    expect(Object.keys(readTree(cwd))).toContainEqual(expect.stringMatching(/\.cpuprofile$/));
  });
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

test("repl inherits and clones a mudlib's programs, and writes nothing to it", async () => {
  const files = gameFiles("ldmud");
  const cwd = newTree(files);
  const lines = ['object ob = clone_object("/journal");', 'inherit "/journal"', "ob->note(1); note(2);"];
  const more = ['write_file("/new", "x");', "ob->notes()[0] + notes()[0]"];
  const { stdout } = await repl([".", "--dialect", "ldmud", "--master", "master"], [...lines, ...more], { cwd });
  expect(stdout).toBe("3\n");
  expect(readTree(cwd)).toEqual(files);
});
