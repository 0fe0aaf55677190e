import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inFolder, lpcc, newTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

const FLUFFOS = bareMudlib("fluffos");
const OLD_BASE = {
  ...inFolder("secure", FLUFFOS),
  "std/room.c": "static int light;",
  "room/a.c": 'inherit "/std/room";',
  "room/b.c": 'inherit "/std/room";',
};

test("check ends with the command that works, and leaves stdout to the report", async () => {
  const cwd = newTree(OLD_BASE);
  const { status, stdout, stderr } = await lpcc(["check", ".", "--format", "json"], { cwd });
  expect(stderr).toContain("this mudlib may need:\n  lpcc check . --format json --legacy\n");
  expect([status, JSON.parse(stdout).programs.length, existsSync(join(cwd, "lpcc.json"))]).toEqual([1, 4, false]);
});

test("--write-config keeps the advice and the given flags beside what lpcc.json holds, for every subfolder", async () => {
  const cwd = newTree({ ...OLD_BASE, "lpcc.json": '{\n  // ours\n  "defines": { "A": 1 },\n}\n' });
  expect((await lpcc(["check", "--write-config", "-DB=2"], { cwd })).stderr).toContain(
    "wrote lpcc.json, with --legacy",
  );
  expect(readFileSync(join(cwd, "lpcc.json"), "utf8")).toMatch(/\/\/ ours.*"A": 1.*"B": "2".*"legacy": true/s);
  const inRoom = { cwd: join(cwd, "room") };
  expect(await lpcc(["check", "a.c"], inRoom)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 program "),
  });
  expect((await lpcc(["eval", "A + B", "."], inRoom)).stdout).toBe("3\n");
});

test("under --legacy, the debug log lies in the mudlib", async () => {
  const cwd = newTree({
    "bin/config.game": "mudlib directory : ./lib\nlog directory : /log\nmaster file : /master\n",
    "lib/master.c": `${FLUFFOS["master.c"]}void flag(string word) { debug_message(word); shutdown(0); }`,
    "lib/log/": "",
  });
  const { status, stderr } = await lpcc(["run", "--offline", "--legacy", "bin/config.game", "-fhello"], { cwd });
  expect([status, stderr]).toEqual([0, expect.not.stringContaining("Cannot write")]);
  expect(readFileSync(join(cwd, "lib/log/debug.log"), "utf8")).toContain("hello");
});
