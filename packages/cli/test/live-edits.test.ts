import { once } from "node:events";
import net from "node:net";
import { freePort, newTree, startLpcc, writeTree } from "@lpcc/test-files";
import { gameFiles } from "@lpcc/test-worlds";

/** Runs a game with one player, who has the commands of `gameFiles`. */
async function play(dialect, extra, flags, script) {
  const cwd = newTree(gameFiles(dialect, extra));
  const port = await freePort();
  const mudlib = ["--offline", "--dialect", dialect, "--master", "master", "--port", `${port}`];
  const game = startLpcc(["run", ".", ...mudlib, ...flags], { cwd });
  try {
    await game.until("watching for changes");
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
  } finally {
    game.child.kill("SIGKILL");
    await game.ended;
  }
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
