import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { freePort, lpcc, newTree, REPOSITORY, startLpcc, startNode } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import { InspectorClient } from "./inspector-client.ts";
import { dial } from "./player.ts";

const PATIENCE = 60_000;
const EVAL_LIMIT_MS = 400;

const MUDLIB = {
  "mud.cfg": `name : Shop
mudlib directory : .
log directory : .
include directories : /
master file : /master
maximum evaluation cost : ${EVAL_LIMIT_MS * 1000}
`,
  "master.c": `${bareMudlib("fluffos")["master.c"]}
    string blame;
    void error_handler(mapping error, int caught) {
      blame = sprintf("%s:%d in %d calls", error["file"][<6..], error["line"], sizeof(error["trace"]));
    }
    string query_blame() { return blame; }
    object connect(int port) { return new("/user"); }
    string *epilog(int none) { debug_message("The game is up."); return ({}); }`,
  "user.c": `void logon() { write("Ready\\n"); input_to("command"); }
void command(string line) {
  input_to("command");
  write("=" + call_other("/shop", line) + "\\n");
}`,
  "base.c": `string describe(string ware) {
  return "a " + ware;
}`,
  "tax.h": `int tax(int price) {
  return price / 10;
}`,
  "till.c": `int ring(int amount) {
  return amount + 1;
}`,
  "shop.c": `inherit "/base";
#include "tax.h"
class sale { string ware; float rate; }
mapping prices = ([ "rope": 50 ]);
void create() {
  prices["torch"] = 20;
}
string sell(string ware, int count) {
  int total = prices[ware] * count;
  class sale last = new(class sale, ware: ware, rate: 2.0);
  function discount = function(int price) {
    return price - 5;
  };
  total = "/till"->ring(total);
  total = evaluate(discount, total);
  total += tax(total);
  ware = ::describe(ware);
  return ware + " for " + total;
}
string buy() {
  return sell("rope", 2);
}
int divide(int by) {
  return 10 / by;
}
string fail() {
  catch(divide(prices["none"]));
  return "" + divide(prices["none"]);
}
string refit() {
  write_file("/till.c", "int ring(int amount) {\\n  int fee = 7;\\n  return amount + fee;\\n}\\n", 1);
  destruct(load_object("/till"));
  return "done";
}
string count() {
  int total;
  for (int round = 0; round < 100000; round++) total += tax(round);
  return "" + total;
}
string blame() {
  return master()->query_blame();
}`,
};

const launchers = {
  "lpcc run": (port) =>
    startLpcc(["run", "mud.cfg", "--offline", "--inspect=0", "--port", port], { cwd: newTree(MUDLIB) }),
  async "node --inspect and a bundle"(port) {
    const cwd = newTree();
    await lpcc(["bundle", newTree(MUDLIB), "--out-dir", newTree()], { cwd });
    return startNode(["--inspect=127.0.0.1:0", "mud.mjs", "--offline", "--port", port], { cwd });
  },
};

describe.each(Object.keys(launchers))("a debugger attached to %s", (launcher) => {
  const session = {};
  beforeAll(async () => {
    const port = await freePort();
    session.server = await launchers[launcher](`${port}`);
    session.client = await InspectorClient.attach((await session.server.until("The game is up.")).stderr);
    session.player = await dial(port);
    await session.player.until(/Ready/);
  }, PATIENCE);
  afterEach(() => session.client.clearBreakpoints());
  afterAll(async () => {
    session.client?.close();
    session.player?.close();
    session.server.child.kill("SIGKILL");
    await session.server.ended;
  });

  /** Runs a command up to a breakpoint. `finish` lets it end, and gives its answer. */
  async function runTo(command, path, line) {
    const { client, player } = session;
    await client.setBreakpoint(path, line);
    const answer = player.type(command);
    const finish = async () => {
      await client.clearBreakpoints();
      await client.resume();
      return answer;
    };
    return { pause: await client.pause(), finish };
  }

  test(
    "stops in create() of a file that was not loaded yet",
    async () => {
      const { pause, finish } = await runTo("buy", "shop.c", 6);
      expect(pause.frames).toEqual(["create shop.c:6", "command user.c:4"]);
      expect(await finish()).toBe("a rope for 105");
    },
    PATIENCE,
  );

  test("stops before a statement that is a call, not after it", async () => {
    const { pause, finish } = await runTo("buy", "user.c", 3);
    expect(pause.frames).toEqual(["command user.c:3"]);
    await finish();
  });

  test("stops in a function from an included file", async () => {
    const { pause, finish } = await runTo("buy", "tax.h", 2);
    expect(pause.frames).toEqual(["tax tax.h:2", "sell shop.c:16", "buy shop.c:21", "command user.c:4"]);
    await finish();
  });

  test("shows arguments, locals and object variables by their names", async () => {
    const { pause, finish } = await runTo("buy", "shop.c", 14);
    const names = (await pause.localNames()).filter((name) => !name.startsWith("$"));
    expect(names.sort()).toEqual(["count", "discount", "last", "total", "ware"]);
    expect(await pause.evaluate("[ware, count, total]")).toEqual(["rope", 2, 100]);
    expect(await pause.evaluate("[lpc($self), lpc(last), $self.variables.prices.lpc, last.members.ware]")).toEqual([
      "/shop",
      '(<sale> ware: "rope", rate: 2.0 )',
      '([ "rope": 50, "torch": 20 ])',
      "rope",
    ]);
    expect(await pause.evaluate("[...$self.variables.prices.entries][0]")).toEqual(["rope", 50]);
    expect(
      await pause.evaluate('$self[Symbol.for("debug.properties")]().prices[Symbol.for("debug.properties")]()'),
    ).toEqual({
      '"rope"': 50,
      '"torch"': 20,
    });
    await finish();
  });

  async function walk(kind, steps) {
    let { pause, finish } = await runTo("buy", "shop.c", 9);
    const places = [];
    for (let step = 0; step < steps; step++) {
      pause = await session.client.step(kind, pause);
      places.push(pause.isInLpc ? pause.frames[0] : "the runtime");
    }
    await finish();
    return places;
  }

  test("steps over LPC statements", async () => {
    expect(await walk("Over", 7)).toEqual([10, 11, 14, 15, 16, 17, 18].map((line) => `sell shop.c:${line}`));
  });

  test(
    "steps into call_other, a closure and an inherited function, and never into the runtime",
    async () => {
      const places = await walk("Into", 16);
      expect(places).not.toContain("the runtime");
      expect(places).toEqual(
        expect.arrayContaining([
          "ring till.c:2",
          expect.stringMatching(/ shop.c:12$/),
          "tax tax.h:2",
          "describe base.c:2",
        ]),
      );
    },
    PATIENCE,
  );

  test("a logpoint prints without stopping", async () => {
    const { client, player } = session;
    await client.setBreakpoint("shop.c", 14, 'console.log("selling", lpc(last)), false');
    const [message] = await Promise.all([client.consoleMessage(), player.type("buy")]);
    expect(message).toBe('selling (<sale> ware: "rope", rate: 2.0 )');
  });

  test("pauses on an uncaught error where it is raised, and not on a caught one", async () => {
    const { client, player } = session;
    await client.send("Debugger.setPauseOnExceptions", { state: "uncaught" });
    const answer = player.type("fail\r\nbuy");
    const pause = await client.pause();
    expect(pause.frames).toEqual(["divide shop.c:24", "fail shop.c:28", "command user.c:4"]);
    expect(pause.data.description).toMatch("Division by zero");
    await client.resume();
    expect(await answer).toBe("a rope for 105");
    expect(await player.type("blame")).toBe("shop.c:24 in 3 calls");
    await client.send("Debugger.setPauseOnExceptions", { state: "none" });
  });

  test("a pause longer than the eval limit ends no command and drops no player", async () => {
    const { finish } = await runTo("count", "shop.c", 37);
    await delay(EVAL_LIMIT_MS * 2);
    expect(await finish()).toBe("499950000");
  });

  test("stops in a file that was changed and recompiled in the live game", async () => {
    await session.player.type("refit");
    const { pause, finish } = await runTo("buy", "till.c", 3);
    expect([pause.frames[0], await pause.evaluate("fee")]).toEqual(["ring till.c:3", 7]);
    expect(await finish()).toBe("a rope for 112");
  });
});

test(
  "the example: --inspect-brk waits, and its breakpoint stops the score command",
  async () => {
    const mudlib = newTree();
    cpSync(join(REPOSITORY, "examples/adventure"), mudlib, { recursive: true });
    const [{ args }] = JSON.parse(
      readFileSync(join(REPOSITORY, "examples/debugging/launch.json"), "utf8"),
    ).configurations;
    const port = await freePort();
    const server = startLpcc([...args.with(1, mudlib), "--offline", "--inspect-port=0", "--port", `${port}`]);
    try {
      const client = await InspectorClient.attach((await server.until("ws://")).stderr);
      await client.setBreakpoint("world/commands/score.c", 17);
      await client.send("Runtime.runIfWaitingForDebugger");
      const player = await dial(port);
      await player.until(/Name: /);
      await player.type("ann", /password: /);
      await player.type("lighthouse", /more: /);
      await player.type("lighthouse", /> /);
      const score = player.type("score", /Total/);
      const pause = await client.pause();
      expect([pause.frames[0], await pause.evaluate("deed")]).toEqual(["main score.c:17", "Moved the anchor"]);
      client.close();
      await score;
      player.close();
    } finally {
      server.child.kill("SIGKILL");
    }
  },
  PATIENCE,
);

test.each(["named", "entered"])("sources keep the path of a symbolic link that was %s", async (how) => {
  const link = join(newTree(), "link");
  symlinkSync(newTree(MUDLIB), link);
  const [target, options] = how === "named" ? [link, {}] : [".", { cwd: link, env: { PWD: link } }];
  const server = startLpcc(["run", target, "--offline", "--inspect=0", "--port", `${await freePort()}`], options);
  try {
    const client = await InspectorClient.attach((await server.until("The game is up.")).stderr);
    expect(client.sources).toContain(pathToFileURL(join(link, "master.c")).href);
    client.close();
  } finally {
    server.child.kill("SIGKILL");
  }
});

test("lpcc test keeps the path of a symbolic link too", async () => {
  const link = join(newTree(), "link");
  symlinkSync(newTree({ ...MUDLIB, "a.test.c": "void test_one() {\n  expect_true(1);\n}" }), link);
  const tests = startLpcc(["test", link, "--inspect=0"]);
  try {
    const client = await InspectorClient.attach((await tests.until("ws://")).stderr);
    await client.setBreakpoint("a.test.c", 2);
    await client.send("Runtime.runIfWaitingForDebugger");
    await client.pause();
    expect(client.sources).toContain(pathToFileURL(join(link, "a.test.c")).href);
    client.close();
  } finally {
    tests.child.kill("SIGKILL");
  }
});

test("the example's launch.json is the one that lpcc init writes", async () => {
  const folder = newTree();
  await lpcc(["init", folder]);
  const example = readFileSync(join(REPOSITORY, "examples/debugging/launch.json"), "utf8");
  expect(readFileSync(join(folder, ".vscode/launch.json"), "utf8")).toBe(example);
});

test(
  "--cpu-prof names LPC functions and files",
  async () => {
    const epilog = `string *epilog(int none) { for (int round = 0; round < 40; round++) "/shop"->count(); shutdown(); }`;
    const cwd = newTree({
      ...MUDLIB,
      "mud.cfg": MUDLIB["mud.cfg"].replace(/\d+\n$/, "60000000\n"),
      "master.c": bareMudlib("fluffos")["master.c"] + epilog,
    });
    await lpcc(["run", "mud.cfg", "--offline", "--cpu-prof", "--port", `${await freePort()}`], { cwd });
    const file = readdirSync(cwd).find((name) => name.endsWith(".cpuprofile"));
    const frames = JSON.parse(readFileSync(join(cwd, file), "utf8")).nodes.map(({ callFrame }) => callFrame);
    expect(frames).toContainEqual(expect.objectContaining({ functionName: "count", url: "/shop.c", lineNumber: 34 }));
  },
  PATIENCE,
);
