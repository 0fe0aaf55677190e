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
  "players/finn.o": '#3:2\nlosen "abNANd1rDfiNc"\n',
  "players/gus.o": '#3:2\nuserPassHash "5f4dcc3b5aa765d61d8327deb882cf99"\n',
  "players/hal.o": '#/user.c\nlogin (["digest":"5f4dcc3b5aa765d61d8327deb882cf99",])\n',
  "players/ida.o": '#3:2\nproof "$argon2id$v=19$m=65536,t=3,p=4$c29tZXNhbHQ$RdescudvJCsgt3ub+b+dWRWJTmaaJObG"\n',
  "players/jo.o.gz.1": gzipSync(gzipSync('#/user.c\nm_pwd "plain"\n')),
  "players/.kim.o.swp": 'b0VIM 9.0\0\0password "plain"\0name "kim"\0',
  "etc/wizards": "anna:abNANd1rDfiNc:20\n",
  "characters/anna.o": "#3:2\nlevel 3\n",
  "mail/b/Bert/inbox.o": '#/box.c\nletters ({"Dear Bert",})\n',
  "backup/players.tgz": gzipSync(`${"players/".padEnd(257, "\0")}ustar`),
  "backup/players.zip": "PK\x03\x04",
  "backup/users.db.gz": gzipSync("SQLite format 3\0"),
  "log/errors": 'Arguments: "plain"\n',
  "domains/town/logs/enter": "anna from 192.0.2.1\n",
  "secure/LOG": "anna was refused\n",
  "mud.debug.log.1": "anna typed plain\n",
};
const PUBLIC = {
  "save/board.o": '#3:2\nnotes ({"Change your password often.",})\ncompass "north"\npassword 0\nold_password ""\n',
  "save/index.o": '#3:2\nnames ({"SetProperties","/std/Room/inn",})\npassage "east"\nbypass "west"\n',
  "include/secrets.h": '#define DB_PASSWORD "plain"\n',
  "include/paths.h": '#define CMD_PASSWD "/cmds/passwd"\n#define PASSWORD_PROMPT "Password: "\n',
  "doc/log": "Shows a log.\n",
  "log/rotate.h": "#define KEPT 3\n",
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

test("a page holds no password, player's save, log, archive, database or earlier page", async () => {
  const cwd = newTree({ ...GAME, ...PRIVATE, ...PUBLIC });
  await bundle(cwd, "-o", "old.html");
  const { status, stdout, stderr } = await bundle(cwd);
  expect(status).toBe(0);
  expect(pathsIn(join(cwd, "game.html"))).toEqual(Object.keys(PUBLIC).sort());
  expect(stdout).toContain("Left out (password): /etc/htpasswd, /etc/wizards, ");
  expect(stdout).toContain("Left out (a player's save): /characters/anna.o, /mail/b/Bert/inbox.o\n");
  expect(stderr).toContain("name it with --publish");
  expect(stderr).toContain("the passwords that these sources define: /include/secrets.h\n");
});

test("a player's saves stay out when the account is excluded", async () => {
  const cwd = newTree({ ...GAME, ...PRIVATE });
  await bundle(cwd, "--exclude", "players");
  expect(pathsIn(join(cwd, "game.html"))).toEqual([]);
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
  ["--library -o game.html", "a library's name must end in .mjs"],
  ["--library --target browser", "--library takes no --target browser"],
  ["--name Game", "--name needs --target browser"],
  ["--target browser --publish players", "which has no file players"],
  ["--target browser --publish .env", "cannot publish /.env: it is left out (secret)"],
])("bundle %s is refused", async (flags, cause) => {
  const cwd = newTree({ ...GAME, ...PRIVATE, ".env": "KEY=1\n" });
  const { status, stderr } = await lpcc(["bundle", ...flags.split(" ")], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
