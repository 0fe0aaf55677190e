import { cpSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { freePort, lpcc, newTree, REPOSITORY, readTree, startLpcc, startNode } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import RELEASED_SAVES from "./released-saves.json" with { type: "json" };

const LIBRARY = join(REPOSITORY, "packages/stdlib/mudlib");
const ADVENTURE = join(REPOSITORY, "examples/adventure");

const WALKTHROUGH = [
  ["anna", "Choose a password"],
  ["seagull", "Once more"],
  ["seagull", "The jetty"],
  ["east", "an anchor"],
  ["take anchor", "too heavy"],
  ["push anchor", "bares the hatch"],
  ["down", "a kipper"],
  ["take kipper", "You take"],
  ["up", "The boathouse"],
  ["west", "The jetty"],
  ["north", "the keeper"],
  ["give kipper to keeper", "Here is the key"],
  ["unlock chest with key", "You unlock"],
  ["open chest", "You open"],
  ["take oil from chest", "You take"],
  ["up", "The lantern room"],
  ["light lamp", "100 of 100"],
  ["quit", "Goodbye"],
];

async function dial(port: number, server) {
  while (server.child.exitCode === null) {
    const socket = connect(port, "127.0.0.1").setEncoding("latin1");
    if (await new Promise((done) => socket.once("connect", () => done(true)).once("error", () => done(false))))
      return socket;
    await new Promise((done) => setTimeout(done, 50));
  }
  throw new Error((await server.ended).stderr);
}

/**
 * Plays a script against a server that `start` runs on a free port, stops the server while the player is still there,
 * and gives its output. A line may be a function of the output so far.
 */
async function play(start, script) {
  const port = await freePort();
  const server = start(["--offline", "--port", String(port)]);
  let output = "";
  for (const stream of [server.child.stdout, server.child.stderr])
    stream.on("data", (text) => {
      output += text;
    });
  try {
    const socket = await dial(port, server);
    const chunks = socket[Symbol.asyncIterator]();
    for (const [line, answer] of [[undefined, "Name:"], ...script]) {
      if (line !== undefined) socket.write(`${typeof line === "string" ? line : line(output)}\r\n`);
      for (let received = ""; !received.includes(answer); ) {
        const { value, done } = await chunks.next();
        if (done) throw new Error(`After "${line}" came only: ${received}`);
        received += value;
      }
    }
  } finally {
    server.child.kill();
    await server.ended;
  }
  return output;
}

function copyOfAdventure(dialect: string): string {
  const folder = newTree({ "lpcc.json": JSON.stringify({ dialect }) });
  for (const part of ["cmds", "include", "secure", "std", "world"])
    cpSync(join(ADVENTURE, part), join(folder, part), { recursive: true });
  return folder;
}

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  test("the library's own tests pass, and cover nine lines in ten of all its programs", async () => {
    const cwd = newTree();
    const { status, stdout } = await lpcc(["test", LIBRARY, "--dialect", dialect, "--coverage"], { cwd });
    expect([status, stdout]).toEqual([0, expect.not.stringContaining("Not counted")]);
    const lcov = readFileSync(join(cwd, "coverage/lcov.info"), "utf8");
    const sum = (key: string) =>
      [...lcov.matchAll(new RegExp(`^${key}:(\\d+)`, "gm"))].reduce((total, [, n]) => total + Number(n), 0);
    expect(sum("LH") / sum("LF")).toBeGreaterThanOrEqual(0.9);
  });

  test("the adventure builds without a warning, and plays to its end from sources and from a bundle", async () => {
    const folder = copyOfAdventure(dialect);
    const cwd = dirname(folder);
    const bundled = await lpcc(["bundle", folder, "--format", "json"], { cwd });
    expect([bundled.status, JSON.parse(bundled.stdout).diagnostics]).toEqual([0, []]);
    await play((flags) => startLpcc(["run", folder, ...flags], { cwd }), WALKTHROUGH);
    expect(readFileSync(join(folder, "log/lighthouse"), "utf8")).toContain("lit by Anna");
    await play((flags) => startNode(["mud.mjs", ...flags], { cwd }), WALKTHROUGH);
  });

  test("only the printed code makes a builder, who stays one, and is saved when the server is stopped", async () => {
    const cwd = newTree();
    await lpcc(["init", "w", "--dialect", dialect], { cwd });
    const start = (flags) => startLpcc(["run", "w", ...flags], { cwd });
    const create = (name) => [
      [name, "Choose"],
      ["!secret", "Once more"],
      ["!secret", "A clearing"],
    ];
    const codeIn = (output) => /type this code.*: (\w+)/.exec(output)?.[1];
    const stale = codeIn(await play(start, [...create("stranger"), ["eval 6 * 7", "What?"]]));
    await play(start, [
      [stale, "2 to 16 letters"],
      [codeIn, "That is the code"],
      ...create("anna"),
      ["north", "A hill"],
    ]);
    const output = await play(start, [
      ["anna", "Password"],
      ["!secret", "A hill"],
      ["eval 6 * 7", "42"],
    ]);
    expect(codeIn(output)).toBeUndefined();
  });

  test("the builder and the player of a world from release 0.1.0 keep their accounts", async () => {
    const cwd = newTree(RELEASED_SAVES[dialect]);
    await lpcc(["init", ".", "--dialect", dialect], { cwd });
    const start = (flags) => startLpcc(["run", ".", ...flags], { cwd });
    const output = await play(start, [
      ["anna", "Password"],
      ["sésame", "A hill"],
      ["eval 6 * 7", "42"],
    ]);
    expect(output).not.toContain("no builder");
    await play(start, [
      ["bert", "Password"],
      ["seagull", "A clearing"],
      ["eval 6 * 7", "What?"],
    ]);
  });

  test("a new mudlib passes its test", async () => {
    const cwd = newTree();
    expect((await lpcc(["init", "w", "--dialect", dialect], { cwd })).status).toBe(0);
    const before = readTree(cwd);
    expect(await lpcc(["test", "w"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1 passed"),
    });
    expect(readTree(cwd)).toEqual(before);
  });
});

test("the adventure's own tests pass", async () => {
  expect(await lpcc(["test", copyOfAdventure("ldmud")])).toMatchObject({ status: 0 });
});

test("init writes nothing if a file is in its way, and keeps an editor's settings", async () => {
  const taken = newTree({ "std/room.c": "mine", world: "a file" });
  expect(await lpcc(["init", taken])).toMatchObject({ status: 2, stderr: expect.stringContaining("room.c") });
  expect(readTree(taken)).toEqual({ "std/room.c": "mine", world: "a file" });
  const edited = newTree({ ".gitignore": "mine" });
  expect((await lpcc(["init", edited])).status).toBe(0);
  expect(readTree(edited)).toMatchObject({
    ".gitignore": "mine",
    ".vscode/extensions.json": expect.stringContaining("lpcc.lpcc"),
    ".vscode/launch.json": expect.stringContaining("attach"),
  });
});

describe("lpcc test on another mudlib", () => {
  const FILES = {
    ...bareMudlib("ldmud"),
    "lpcc.json": '{ "dialect": "ldmud" }',
    "torch.c":
      'int lit;\nvoid burn_out() { lit = 0; }\nvoid light() {\n  lit = 1;\n  call_out("burn_out", 60);\n}\nint is_lit() { return lit; }\nvoid unused() {\n  lit = 2;\n}\n',
    "idle.c": "int rest() { return 0; }",
    "broken.test.c": "void test_nothing() { return missing; }",
    "torch.test.c": `void test_time() {
        "/torch"->light();
        advance_time(50);
        expect_true("/torch"->is_lit());
        advance_time(20.5);
        expect_false("/torch"->is_lit());
        expect_error((: raise_error("Snap.\\n") :), "Snap");
        write_file("/written", "x");
      }
      void test_values() {
        catch(expect_equal(({ 1, ([ "<a>": 1.0 ]) }), ({ 1, ([ "<a>": 1 ]) })));
      }
      void test_error() { mixed none = ({}); none[0]++; }`,
  };

  test("failures show their values and lines, also in JUnit and beside the coverage", async () => {
    const [folder, cwd] = [newTree(FILES), newTree()];
    const { status, stdout } = await lpcc(
      ["test", folder, "--junit", "out/j.xml", "--coverage", "--format", "github"],
      { cwd },
    );
    expect(status).toBe(1);
    for (const part of [
      'expected: ({ 1, ([ "<a>": 1 ]) })\n    actual:   ({ 1, ([ "<a>": 1.0 ]) })\n    at test_values (torch.test.c:11)',
      "at test_error (torch.test.c:13)",
      "[undefined-variable]",
      "idle.c",
      "::error file=torch.test.c,line=13,title=test_error::",
      "1 passed, 3 failed",
    ]) {
      expect(stdout).toContain(part);
    }
    const written = readTree(cwd);
    expect(written["out/j.xml"]).toMatch(/<testsuites tests="4" failures="3".*&quot;&lt;a&gt;&quot;/s);
    expect(written["coverage/lcov.info"]).toMatch(/torch\.c\n.*FNDA:0,unused\n.*DA:4,1\n.*DA:9,0\n/s);
    expect(written["coverage/index.html"]).toContain("torch.c");
    expect(readTree(folder)).toEqual(FILES);
  });

  test("a file and a name choose the tests, and choosing none is a wrong call", async () => {
    const folder = newTree(FILES);
    expect(await lpcc(["test", folder, "torch.test.c", "-t", "time"])).toMatchObject({ status: 0 });
    expect(await lpcc(["test", folder, "torch.test.c", "-t", "absent"])).toMatchObject({ status: 2 });
  });
});
