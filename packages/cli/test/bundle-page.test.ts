import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync, inflateRawSync } from "node:zlib";
import { lpcc, newTree } from "@lpcc/test-files";
import { PackedArchive } from "@lpcc/world/packed";

// Playing a page needs a browser, and is in system-tests/browser.
const GAME = { "lpcc.json": '{ "dialect": "ldmud", "master": "master" }', "master.c": "void flag(string given) {}\n" };
const HASH = "$6$salt$IxDD3jeSOb5eB1CX5LBsqZFVkJdido3OUILO5Ifz5iwMuTS4XMS130MTSuDDl3aCI6WouIL9AjRbLCelDCy.g.";

const PRIVATE = {
  "players/anna.o": '#3:2\nname "anna"\npassword "abNANd1rDfiNc"\n',
  "players/anna.o.bak": 'name "anna"\r\nPassword "plain"\r\n',
  "players/bert.o.gz": gzipSync('#/user.c\nPasswort "abNANd1rDfiNc"\n'),
  "players/carl.o": '#/user.c\nprops (["level":3,"passwd":"abNANd1rDfiNc",])\n',
  "players/dora.o": `#3:2\nproof "${HASH}"\n`,
  "players/all.o": '#3:2\npasswords (["anna":"abNANd1rDfiNc",])\n',
  "players/eve.json": '{ "name": "eve", "password": "plain" }',
  "etc/htpasswd": `anna:${HASH}\n`,
  "etc/users.db": "SQLite format 3\0",
};
const PUBLIC = {
  "save/board.o": '#3:2\nnotes ({"Change your password often.",})\ncompass "north"\npassword 0\nold_password ""\n',
  "doc/password": 'The command\npassword "new one"\nchanges it.\n',
};

const bundle = (cwd, ...flags) => lpcc(["bundle", "--target", "browser", ...flags], { cwd });

function pathsIn(page) {
  const { code } = JSON.parse(/id="game">(.*)<\/script>/.exec(readFileSync(page, "utf8"))[1]);
  const payload = new Function(`${code.slice(0, code.indexOf("\n] };") + 5)} return lpccArchive;`)();
  const dictionary = Buffer.from(payload.dictionary, "base64");
  const archive = new PackedArchive(payload, (text) => inflateRawSync(Buffer.from(text, "base64"), { dictionary }));
  return [...archive.files.keys()].filter((path) => !(path in GAME)).sort();
}

test("a page holds no file with a password, no database, and no earlier page", async () => {
  const cwd = newTree({ ...GAME, ...PRIVATE, ...PUBLIC });
  await bundle(cwd, "-o", "old.html");
  const { status, stdout, stderr } = await bundle(cwd);
  expect(status).toBe(0);
  expect(pathsIn(join(cwd, "game.html"))).toEqual(Object.keys(PUBLIC).sort());
  expect(stdout).toContain("Left out (password): /etc/htpasswd, /players/all.o, /players/anna.o and 5 more");
  expect(stderr).toContain("name it with --publish");
});

test("--publish puts in the one file that it names, even if git ignores it", async () => {
  const cwd = newTree({ ...GAME, ...PRIVATE, ".gitignore": "*.o\n" });
  execFileSync("git", ["init", "-q"], { cwd });
  expect(await bundle(cwd, "--publish", "/players/anna.o")).toMatchObject({ status: 0 });
  expect(pathsIn(join(cwd, "game.html")).filter((path) => path in PRIVATE)).toEqual(["players/anna.o"]);
});

test.each([
  ["--target browser -o game.mjs", "only if its name ends in .html"],
  ["-o game.html", "game.html needs --target browser"],
  ["--name Game", "--name needs --target browser"],
  ["--target browser --publish players", "which has no file players"],
  ["--target browser --publish .env", "cannot publish /.env: it is left out (secret)"],
])("bundle %s is refused", async (flags, cause) => {
  const cwd = newTree({ ...GAME, ...PRIVATE, ".env": "KEY=1\n" });
  const { status, stderr } = await lpcc(["bundle", ...flags.split(" ")], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
