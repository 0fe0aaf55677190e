import { once } from "node:events";
import { get } from "node:http";
import { json } from "node:stream/consumers";
import { freePort, lpcc, newTree, startLpcc, startNode, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import WebSocket from "ws";
import { InspectorClient } from "./inspector-client.ts";
import { dial } from "./player.ts";

const SHOP = `inherit "/base";
#define DOZEN(n) ((n) * TWELVE)
#define TWELVE 12
STRUCT sale { string ware; int count; };
private mapping prices = ([ "rope": 50 ]);
string *sold = ({ "lamp" });
private int secret() { return 42; }
string title() { return "shop"; }
int sell(string ware, int count, object till) {
  int total = prices[ware] * count;
  STRUCT sale last = NEW_SALE;
  float rate = 2.0;
  int step = 3;
  rate = rate * 2.0;
  { int inner = total; total = inner; }
  total += till->ring(step) + last->count;
  catch(total += divide(count));
  return total + to_int(rate) + 9 / step;
}
int buy(int unused) { return sell("rope", 2, load_object("/till")); }
int spin() { while (1); }
int apply(int bonus) {
  return CALL(function(int price) {
    return price + CAPTURED;
  }, 7);
}
int crash(int by) { return divide(by - 5); }
int climb(int height) {
  for (int rung = 1; rung < 4; rung++) {
    height += 12 / rung;
    sold = sold;
  }
  return height;
}
int tumble(int height) { return catch(climb(height)) ? -1 : 1; }
int rings(int amount) {
  call_other("/till", "ring", amount + divide(1));
  return "/till"->rings();
}
`;
const USUAL_TOTAL = 100 + 4 + 1 + 5 + 4 + 3;

const WORDS = {
  ldmud: { STRUCT: "struct", NEW_SALE: "(<sale> ware, 1)", CALL: "funcall", CAPTURED: "bonus" },
  fluffos: { STRUCT: "class", NEW_SALE: "new(class sale, ware: ware, count: 1)", CALL: "evaluate", CAPTURED: "1" },
};

const mudlibOf = (dialect) => ({
  "lpcc.json": JSON.stringify({ dialect, master: "/master", simulEfun: dialect === "fluffos" ? "/simul" : undefined }),
  "simul.c": "int twice(int n) { return 2 * n; }",
  "master.c": `${bareMudlib(dialect)["master.c"]}
    object connect() { return clone_object("/user"); }
    string get_simul_efun() { return load_object("/simul") && "/simul"; }
    string *epilog(int none) { return ({}); }`,
  "user.c": `int logon() { write("Ready\\n"); input_to("command"); return 1; }
void command(string line) {
  input_to("command");
  write("=" + call_other("/shop", line, 5) + "\\n");
}`,
  "base.c": `private int stock = 5;
string title() { return "base"; }
int divide(int by) {
  return 10 / by;
}`,
  "till.c": `int rung;
int ring(int amount) {
  rung++;
  return amount + 1;
}
int rings() { return rung; }`,
  "shop.c": SHOP.replace(/STRUCT|NEW_SALE|CALL|CAPTURED/g, (word) => WORDS[dialect][word]),
});

const launchers = {
  sources: (files, flags) => startLpcc(["run", ".", ...flags], { cwd: newTree(files) }),
  async "a bundle"(files, flags) {
    const cwd = newTree();
    await lpcc(["bundle", newTree(files), "--out-dir", newTree()], { cwd });
    return startNode(["mud.mjs", ...flags], { cwd });
  },
  /** The shop is edited itself, and then is only linked to an edited parent. */
  "live edits"(files, flags) {
    const older = { "shop.c": `\n${files["shop.c"]}`, "base.c": `int dropped;\n${files["base.c"]} void gone() {}` };
    const cwd = newTree({ ...files, ...older });
    const server = startLpcc(["run", ".", "--watch", ...flags], { cwd });
    const prepare = async (player) => {
      await player.type("title");
      for (const path of Object.keys(older)) {
        writeTree(cwd, { [path]: files[path] });
        await server.until(`${path}: updated`);
      }
    };
    return { ...server, prepare };
  },
};

const shown = ({ description, value }) => description ?? value;

describe.each([
  ["ldmud", "sources"],
  ["fluffos", "sources"],
  ["ldmud", "a bundle"],
  ["fluffos", "a bundle"],
  ["ldmud", "live edits"],
  ["fluffos", "live edits"],
])("LPC at a pause: %s, from %s", (dialect, launcher) => {
  let server = null;
  let client = null;
  let player = null;
  let url = null;
  let answer = null;
  let callFrames = null;
  beforeAll(async () => {
    const port = await freePort();
    server = await launchers[launcher](mudlibOf(dialect), ["--offline", "--inspect=0", "--port", `${port}`]);
    const { stderr } = await server.until("ws://");
    [url] = /ws:\S+/.exec(stderr);
    player = await dial(port);
    await player.until(/Ready/);
    await server.prepare?.(player);
    client = await InspectorClient.attach(stderr);
  });
  afterEach(() => (answer ? finish() : client.clearBreakpoints()));
  afterAll(async () => {
    client?.close();
    player?.close();
    server.child.kill("SIGKILL");
    await server.ended;
  });

  async function runTo(path, line, { command = "buy", condition } = {}) {
    await client.setBreakpoint(path, line, condition);
    answer = player.type(command);
    ({ callFrames } = await client.pause());
  }

  async function finish() {
    const awaited = answer;
    answer = null;
    await client.clearBreakpoints();
    await client.resume();
    return Number(await awaited);
  }

  async function evaluate(expression, { frame = 0, ...params } = {}) {
    const { callFrameId } = callFrames[frame];
    const { result, exceptionDetails } = await client.send("Debugger.evaluateOnCallFrame", {
      callFrameId,
      expression,
      ...params,
    });
    return exceptionDetails ? `error: ${shown(result)}` : shown(result);
  }

  async function expectValues(rows, options) {
    const found = [];
    for (const [expression] of rows) found.push([expression, await evaluate(expression, options)]);
    expect(found).toEqual(rows);
  }

  async function unfold({ objectId }) {
    const { result } = await client.send("Runtime.getProperties", { objectId });
    return Object.fromEntries(result.map(({ name, value }) => [name, value]));
  }

  const contents = async (object) =>
    Object.fromEntries(Object.entries(await unfold(object)).map(([name, value]) => [name, shown(value)]));

  const failure = (text) => expect.stringMatching(new RegExp(`^error: .*${text}`, "s"));

  test("the console has locals, globals, macros, functions, other objects, efuns and simul_efuns", async () => {
    await runTo("shop.c", 16);
    await expectValues([
      ["total + count", "102"],
      ['prices["rope"] == 50', "1"],
      ["DOZEN(count)", "24"],
      ["secret()", "42"],
      ["stock", "5"],
      ["title() + ::title()", "shopbase"],
      ["till->ring(1)", "2"],
      ["sizeof(sold)", "1"],
      ["twice(count)", "4"],
      ["last->ware", "rope"],
      ["rate / 8", "0.5"],
      ["({ this_object(), ([ 1: rate ]) })", "({ /shop, ([ 1: 4.0 ]) })"],
      ["previous_object() == this_player()", "1"],
      ["int sum; foreach (int n in ({ 1, 2 })) sum += n; return sum;", "3"],
      ["total\n//# sourceURL=repl", "100"],
      ["lpc(prices)", '([ "rope": 50 ])'],
      ["$self.variables.prices.get('rope')", "50"],
      ["last.members.ware", "rope"],
      ["prizes", failure("prizes")],
    ]);
    expect(await finish()).toBe(USUAL_TOTAL);
  });

  test("an error or an endless loop ends only its own evaluation", async () => {
    await runTo("shop.c", 16);
    await expectValues([
      ["divide(0)", failure("Division by zero")],
      ["till->ring(({}))", failure("")],
      ["spin()", failure("[Tt]oo long")],
      ["total +", failure("")],
      ["this_object()", "/shop"],
    ]);
    expect(await finish()).toBe(USUAL_TOTAL);
    expect((await server.until("ws://")).stderr).not.toMatch("Division");
  });

  test("a hover changes nothing", async () => {
    await runTo("shop.c", 16);
    for (const hover of [{ objectGroup: "popover" }, { timeout: 500 }, { throwOnSideEffect: true }]) {
      const refused = failure("side effects");
      await expectValues(
        [
          ["prices[ware]", "50"],
          ["total++", refused],
          ["till->ring(1)", refused],
        ],
        hover,
      );
    }
    expect(await finish()).toBe(USUAL_TOTAL);
  });

  test("an assignment takes effect, even where a build would have proven another value", async () => {
    await runTo("shop.c", 16);
    await expectValues([
      ["total = 1000", "1000"],
      ["step = 9", "9"],
      ["rate = 10.0", "10.0"],
      ["step = [0]", failure("")],
      ['total = "many"', failure("")],
      ['sold += ({ "rope" })', '({ "lamp", "rope" })'],
      ['$self.variables.sold = ["map"]', expect.anything()],
      ["sold", '({ "map" })'],
      ['sold = ({ "lamp" })', '({ "lamp" })'],
    ]);
    expect(await finish()).toBe(USUAL_TOTAL + 900 + (9 - 3) + (10 - 4) + (1 - 3));
  });

  test("the code checks a value that was assigned at a pause", async () => {
    await runTo("shop.c", 31, { command: "tumble" });
    await expectValues([["rung = -1", "-1"]]);
    expect(await finish()).toBe(-1);
  });

  test("the stack has LPC frames only, each with its object and its own surroundings", async () => {
    await runTo("base.c", 4);
    expect(callFrames.map(({ functionName }) => functionName)).toEqual([
      "divide (/shop)",
      "sell (/shop)",
      "buy (/shop)",
      expect.stringMatching(/^command \(\/user#\d+\)$/),
    ]);
    await expectValues([
      ["stock + by", "7"],
      ["title()", "shop"],
      ['prices["rope"] + secret()', "92"],
    ]);
    await expectValues([["ware + step", "rope3"]], { frame: 1 });
    await expectValues(
      [
        ["line", "buy"],
        ["this_object() == this_player()", "1"],
      ],
      { frame: 3 },
    );
    expect(await finish()).toBe(USUAL_TOTAL);
  });

  test("VS Code is given the bare names of frames and scopes, and each of its steps leaves the line", async () => {
    client.close();
    client = await InspectorClient.attach(url);
    await client.send("Runtime.evaluate", { expression: "typeof process\n//# sourceURL=eval-1f.cdp\n" });
    await runTo("shop.c", 14);
    const [{ functionName, scopeChain }] = callFrames;
    const visited = [];
    while (visited.length < 3) {
      await client.send("Debugger.stepOver");
      visited.push((await client.pause()).frames[0]);
    }
    await finish();
    client.close();
    client = await InspectorClient.attach(url);
    expect(functionName).toBe("sell");
    expect(visited).toEqual(["sell shop.c:15", "sell shop.c:16", "sell shop.c:17"]);
    expect(scopeChain.map(({ type }) => type)).toEqual(expect.arrayContaining(["local", "/base.c", "objects"]));
  });

  test("an uncaught error stops in LPC, whose frame takes expressions", async () => {
    await client.send("Debugger.setPauseOnExceptions", { state: "uncaught" });
    answer = player.type("crash\r\nbuy");
    ({ callFrames } = await client.pause());
    await client.send("Debugger.setPauseOnExceptions", { state: "none" });
    await expectValues([["stock + by", "5"]]);
    expect(await finish()).toBe(USUAL_TOTAL);
  });

  test("a function literal has its own arguments and what it captured", async () => {
    await runTo("shop.c", 24, { command: "apply" });
    const captured = dialect === "ldmud" ? { bonus: "5" } : {};
    expect(await contents(callFrames[0].scopeChain[0].object)).toEqual({ price: "7", ...captured });
  });

  test("scopes show LPC, and their values unfold and can be edited", async () => {
    await runTo("shop.c", 16);
    const [{ callFrameId, scopeChain }] = callFrames;
    const [locals, own, inherited, objects] = scopeChain.map(({ object }) => object);
    expect(scopeChain.map(({ name }) => name)).toEqual([undefined, "/shop.c", "/base.c", "objects"]);
    expect(await contents(locals)).toEqual({
      ware: "rope",
      count: "2",
      till: "/till",
      total: "100",
      last: '(<sale> ware: "rope", count: 1 )',
      rate: "4.0",
      step: "3",
    });
    expect(await contents(inherited)).toEqual({ stock: "5" });
    expect(await contents(objects)).toMatchObject({
      "this_object()": "/shop",
      "previous_object()": expect.stringMatching("/user"),
    });
    expect(await contents((await unfold(own)).prices)).toEqual({ '"rope"': "50" });
    const { last, till } = await unfold(locals);
    expect(Object.keys(await unfold(till))).toEqual(["rung"]);

    const newValue = (await client.send("Runtime.evaluate", { expression: "rate + 6", silent: true })).result;
    await client.send("Debugger.setVariableValue", { callFrameId, scopeNumber: 0, variableName: "rate", newValue });
    const store = (functionDeclaration, ...values) =>
      client.send("Runtime.callFunctionOn", {
        objectId: last.objectId,
        functionDeclaration,
        arguments: values.map((value) => ({ value })),
      });
    await store("function(a, b) { this[a] = b; }", "ware", "twine");
    const fromVsCode = (text) => `function(a) { return this[a] = ${text}; \n//# sourceURL=eval-1f.cdp\n }`;
    expect((await store(fromVsCode("DOZEN(1)"), "count")).result.value).toBe(12);
    // It offers a string for editing in JavaScript's quotes.
    expect((await store(fromVsCode("'twine'"), "ware")).result.value).toBe("twine");
    expect(await evaluate("last")).toBe('(<sale> ware: "twine", count: 12 )');
    expect(await finish()).toBe(USUAL_TOTAL + 6 + 11);
  });

  test.each([
    ["Chrome", (text) => `${text}\n\n//# sourceURL=debugger://breakpoint`],
    [
      "VS Code",
      (text) => `(()=>{try{return ${text};}catch(e){console.error(\`Error: \${e.message||e}\`);return false}})()`,
    ],
  ])("a condition from %s is LPC", async (_, wrap) => {
    await client.setBreakpoint("shop.c", 14, wrap('prices["rope"] != 50'));
    await runTo("shop.c", 16, { condition: wrap('prices["rope"] == 50 && sizeof(sold) < count') });
    expect(await evaluate("rate")).toBe("4.0");
  });

  test.each([
    ['/** DEVTOOLS_LOGPOINT */ console.log("selling", sold, till->ring(count))', 'selling ({ "lamp" }) 3'],
    [
      'console.log("at %O", (() => {\n  try {\n    return prices[ware];\n  } catch (e) {\n    return e.stack;\n  }\n})()), false',
      "at %s 50",
    ],
    ['console.log("%O", lpc`till->ring(count)`), false', "%s 3"],
    ["prizes == 5", expect.stringMatching(/failed.*prizes/)],
  ])("%j prints, and does not stop", async (condition, expected) => {
    await client.setBreakpoint("shop.c", 16, condition);
    expect(await Promise.all([client.consoleMessage(), player.type("buy")])).toEqual([expected, `${USUAL_TOTAL}`]);
  });

  test("a logpoint on a call prints once", async () => {
    await client.setBreakpoint("shop.c", 37, 'console.log("rung", "/till"->ring(0))');
    const [before, after] = [await player.type("rings"), await player.type("rings")];
    expect(after - before).toBe(2);
  });

  if (dialect === "fluffos") {
    test("LPC's own sockets cannot reach the port", async () => {
      await runTo("shop.c", 16);
      const connects = (port) => `socket_connect(socket_create(1, "title"), "127.0.0.1 ${port}", "title", "title") > 0`;
      await expectValues([
        [connects(new URL(url).port), "0"],
        [connects('" + query_ip_port() + "'), "1"],
      ]);
    });
  }

  test("the port takes only its own path, and only a Host that no web page can have", async () => {
    const list = async (host) => {
      const [response] = await once(
        get(new URL("/json/list", url.replace("ws", "http")), { headers: { host } }),
        "response",
      );
      return response.statusCode === 200
        ? (await json(response))[0].webSocketDebuggerUrl
        : response.resume().statusCode;
    };
    expect([await list(new URL(url).host), await list("game.example")]).toEqual([url, 400]);
    for (const refused of [
      () => new WebSocket(`${url}0`),
      () => new WebSocket(url, { headers: { host: "game.example" } }),
    ]) {
      await expect(once(refused(), "open")).rejects.toThrow("Unexpected server response");
    }
  });
});

test("lpcc test --inspect waits for a front end, and takes LPC at a pause in a test", async () => {
  const files = { ...mudlibOf("ldmud"), "shop.test.c": 'void test_sale() { "/shop"->buy(0); }' };
  const run = startLpcc(["test", "--inspect=0"], { cwd: newTree(files) });
  try {
    const client = await InspectorClient.attach((await run.until("ws://")).stderr);
    await client.setBreakpoint("shop.c", 16);
    await client.send("Runtime.runIfWaitingForDebugger");
    expect(await (await client.pause()).evaluate("sizeof(prices) + total")).toBe(101);
    client.close();
    expect((await run.ended).stdout).toMatch("1 passed");
  } finally {
    run.child.kill("SIGKILL");
  }
});

test.each(["ldmud", "fluffos"])(
  "%s: a breakpoint holds across a live edit, in the file and in its heir",
  async (dialect) => {
    const [cwd, port] = [newTree(mudlibOf(dialect)), await freePort()];
    const server = startLpcc(["run", ".", "--watch", "--offline", "--inspect=0", "--port", `${port}`], { cwd });
    try {
      const client = await InspectorClient.attach((await server.until("watching for changes")).stderr);
      const player = await dial(port);
      await player.until(/Ready/);
      await player.type("buy");
      await client.setBreakpoint("base.c", 4);
      await client.setBreakpoint("shop.c", 16);
      const edited = mudlibOf(dialect)["base.c"].replace("(int by) {", "(int by) { int doubled = by * 2;");
      writeTree(cwd, { "base.c": `${edited} int added;` });
      await server.until("base.c: updated");
      player.type("buy");
      expect((await client.pause()).frames[0]).toBe("sell shop.c:16");
      await client.resume();
      const pause = await client.pause();
      expect([await pause.evaluate("doubled + stock"), await pause.evaluate("DOZEN(total)", 1)]).toEqual([9, 12 * 105]);
      client.close();
      player.close();
    } finally {
      server.child.kill("SIGKILL");
    }
  },
);
