import { once } from "node:events";
import { connect, createServer } from "node:net";
import { freePort, inFolder, lpcc, newTree, startLpcc, startNode } from "@lpcc/test-files";
import { gameFiles } from "@lpcc/test-worlds";

const HOST = "127.0.0.1";
const USER = `int zero;
  void fail() { catch(zero = 1 / zero); zero = 1 / zero; }
  void breed() { for (int i = 0; i < 5; i++) clone_object("/journal"); }
  void save() { for (int i = 0; i < 200; i++) save_object("/save" + i); }`;
const SETTINGS = {
  ldmud: { "lib/mud.args": `-M master -N -u-1 --hostname localhost --hostaddr ${HOST} --no-wizlist-file` },
  fluffos: { "lib/mud.cfg": `mudlib directory : .\nmaster file : /master\nmud ip : ${HOST}\n` },
};
const treeFor = (dialect) => newTree({ ...inFolder("lib", gameFiles(dialect, USER)), ...SETTINGS[dialect] });

const STARTERS = {
  "lpcc run": async (cwd, flags) => startLpcc(["run", "lib", ...flags], { cwd }),
  "a bundle": async (cwd, flags) => {
    await lpcc(["bundle", "lib"], { cwd });
    return startNode(["mud.mjs", ...flags], { cwd });
  },
};

describe.each([
  ["lpcc run", "ldmud"],
  ["a bundle", "fluffos"],
])("--metrics of %s, on %s", (starter, dialect) => {
  let [port, metricsPort] = [0, 0];
  let game = null;
  const get = (path, options?) => fetch(`http://${HOST}:${metricsPort}${path}`, options);
  const scrape = async () => {
    const samples = (await (await get("/metrics")).text()).matchAll(/^(\w\S*) (\S+)$/gm);
    return Object.fromEntries([...samples].map(([, name, value]) => [name, Number(value)]));
  };

  beforeAll(async () => {
    [port, metricsPort] = [await freePort(), await freePort()];
    game = await STARTERS[starter](treeFor(dialect), ["--offline", "--port", `${port}`, "--metrics", `${metricsPort}`]);
    await game.until(`Serving the metrics at http://${HOST}:${metricsPort}/metrics`);
  });
  afterAll(() => game.child.kill("SIGKILL") && game.ended);

  test("answers its two paths, and only on loopback's first address", async () => {
    const answers = await Promise.all([
      get("/healthz"),
      get("/metrics?x"),
      get("/"),
      get("/metrics", { method: "POST" }),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 404, 405]);
    expect(answers[1].headers.get("content-type")).toBe("text/plain; version=0.0.4; charset=utf-8");
    await expect(once(connect(metricsPort, "127.0.0.2"), "connect")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  });

  test("follows players, commands, uncaught errors, objects and saves", async () => {
    const idle = await scrape();
    expect(idle).toMatchObject({
      lpcc_players: 0,
      lpcc_commands_total: 0,
      lpcc_errors_total: 0,
      lpcc_pending_saves: 0,
    });
    expect(idle.lpcc_heap_used_bytes / idle.lpcc_heap_limit_bytes).toBeCloseTo(0.1, 0);

    const player = connect(port, HOST);
    const play = async (...commands) => {
      player.write(`${[...commands, "echo done"].join("\r\n")}\r\n`);
      for (let text = ""; !text.includes("[done]"); ) text += await once(player, "data");
      return scrape();
    };
    const first = await play("call breed", "call fail");
    expect(first).toMatchObject({ lpcc_players: 1, lpcc_commands_total: 3, lpcc_errors_total: 1 });
    expect(first['lpcc_execution_duration_seconds_bucket{le="+Inf",kind="command"}']).toBe(3);
    expect(first['lpcc_execution_duration_seconds_sum{kind="command"}']).toBeGreaterThan(0);
    expect((await play("call breed")).lpcc_objects).toBe(first.lpcc_objects + 5);

    while ((await play("call save")).lpcc_pending_saves === 0);
    player.destroy();
    for (let now = await scrape(); now.lpcc_pending_saves + now.lpcc_players > 0; now = await scrape());
  });
});

test("a metrics port that is taken stops the start", async () => {
  const other = createServer().listen(0, HOST);
  await once(other, "listening");
  const { port } = other.address();
  const { status, stderr } = await lpcc(["run", "lib", "--metrics", `${port}`], { cwd: treeFor("ldmud") });
  other.close();
  expect([status, stderr]).toEqual([2, expect.stringMatching(`cannot serve the metrics on port ${port}: .*in use`)]);
});
