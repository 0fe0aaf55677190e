import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import {
  describeSqlite,
  freePort,
  inFolder,
  lpcc,
  newTree,
  REPOSITORY,
  readTree,
  startNode,
  writeTree,
} from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

const MUDLIB = {
  "master.c": `${bareMudlib("ldmud")["master.c"]}
    void flag(string word) { catch(debug_message(sprintf("%O\\n", call_other("/game", word))); publish); }
    string *epilog(int none) { if (none) shutdown(); debug_message("up\\n"); return ({}); }
    void runtime_error(string text, string program, string name, int line) { debug_message(program + ":" + line + "\\n"); }`,
  "game.c": `int zero;
    string look() { return implode(get_dir("/*") + get_dir("/cmds/*.c"), " ") + " " + file_size("/cmds/go.c"); }
    int divide() { return 1 / zero; }
    int go() { return "/cmds/go"->go(); }
    int edit() { rm("/motd"); return write_file("/cmds/go.c", "int go() { return 22; }", 1); }
    int count() { sl_open("/empty/db"); sl_exec("create table if not exists t (n)"); sl_exec("insert into t values (1)");
      return sl_exec("select count(*) from t")[0][0]; }`,
  "cmds/go.c": "int go() { return 11; } // a secret remark",
  "broken.c": "int",
  motd: "Hello",
  "empty/": "",
  "save/ann.o": '#3:2\npassword "x"\n',
  "log/errors": "old",
  "key.pem": "-----BEGIN PRIVATE KEY-----",
  "mud.args": "-M master -N -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --debug-file log/debug",
  ".gitignore": "log/\n",
};

describe("a bundle alone in a folder", () => {
  const mudlib = newTree(MUDLIB);
  const outDir = newTree();
  beforeAll(() => execFileSync("git", ["init", "--quiet"], { cwd: mudlib }));

  const bundle = async (...flags) => {
    const cwd = newTree();
    const result = await lpcc(["bundle", mudlib, "--out-dir", outDir, ...flags], { cwd });
    const play = (...words) =>
      startNode(["mud.mjs", "--verbose", "-e", ...words.map((word) => `-f${word}`)], { cwd }).ended;
    return { ...result, cwd, play, file: join(cwd, "mud.mjs") };
  };

  test("is refused while there are errors", async () => {
    const { status, cwd } = await bundle();
    expect({ status, files: readTree(cwd) }).toEqual({ status: 1, files: {} });
  });

  test("plays, takes edits, keeps them and exports them", async () => {
    const { stdout, stderr, cwd, play, file } = await bundle("--allow-errors");
    expect(stdout).toMatch(
      /\/cmds\/ +0.0 kB {2}1 file[\s\S]*private key\): \/key.pem\n.*ignored by git\): \/log\/errors/,
    );
    expect(stderr).toMatch(/1 save file.*\/save\/ann.o/);
    expect(readFileSync((await bundle("--allow-errors")).file).equals(readFileSync(file))).toBe(true);

    const first = await play("look", "go", "edit");
    expect(first.stdout).toContain('broken.c cmds empty game.c log master.c motd mud.args save go.c 42"\n11\n1\n');
    expect(first.stderr).not.toContain("compiled");
    const second = await play("go");
    expect(second.stdout).toContain("22\n");
    expect(second.stderr).toContain("compiled /cmds/go.c");

    await startNode(["mud.mjs", "--export", "tree"], { cwd }).ended;
    const exported = readTree(join(cwd, "tree"));
    expect(exported).toMatchObject({ "game.c": MUDLIB["game.c"], "cmds/go.c": "int go() { return 22; }" });
    expect(Object.keys(exported).filter((path) => /motd|lpcc|pem|errors/.test(path))).toEqual([]);
  });

  test("--version names lpcc and the mudlib's files, and needs no data folder", async () => {
    const versionOf = async (...flags) => {
      const { cwd } = await bundle("--allow-errors", ...flags);
      const { status, stdout } = await startNode(["mud.mjs", "--version"], { cwd }).ended;
      expect([status, readdirSync(cwd)]).toEqual([0, ["mud.mjs"]]);
      return stdout;
    };
    const version = await versionOf();
    expect(version).toMatch(/^lpcc \d+\.\d+\.\d+, mudlib \S+\n$/);
    expect(await versionOf("--exclude", "motd")).not.toBe(version);
  });

  test("--status lists what a running game hides, and changes nothing", async () => {
    const { cwd } = await bundle("--allow-errors");
    const status = () => startNode(["mud.mjs", "--status"], { cwd }).ended;
    expect(await status()).toMatchObject({ status: 2, stderr: "lpcc: there is no data folder at mud-data\n" });
    const game = startNode(["mud.mjs", "--port", `${await freePort()}`, "-fedit"], { cwd });
    try {
      await game.until("up\n");
      const waiting = {
        "save/ann.o.1.lpcc-tmp": "new",
        ".waiting-saves.lpcc-tmp": JSON.stringify(["save/ann.o", "save/ann.o.1.lpcc-tmp", crc32("new")]),
      };
      writeTree(join(cwd, "mud-data"), { ...waiting, "game.c": MUDLIB["game.c"], "new.c": "" });
      expect(await status()).toMatchObject({
        status: 0,
        stdout: "changed /cmds/go.c\nsame    /game.c\ndeleted /motd\nchanged /save/ann.o\n",
      });
      expect(readTree(join(cwd, "mud-data"))).toMatchObject(waiting);
    } finally {
      game.child.kill("SIGKILL");
    }
  });

  test("its boot does not repeat the build's warnings, but gives those of a live edit", async () => {
    const careless = "int go() { int unused; 1; }";
    const cwd = newTree(inFolder("lib", { ...MUDLIB, "broken.c": "", "cmds/go.c": careless }));
    const built = await lpcc(["bundle", "lib"], { cwd });
    expect(built.stdout).toMatch(/go.c.*warning/);
    const play = async () => (await startNode(["mud.mjs", "-e", "-fgo"], { cwd }).ended).stderr;
    expect(await play()).not.toContain("Warning");
    writeTree(cwd, { "mud-data/cmds/go.c": `${careless}\n` });
    expect(await play()).toMatch(/go.c.*Warning/);
  });

  test("keeps its runtime's bytecode in the data folder that it serves, and survives damage to it", async () => {
    const { cwd } = await bundle("--allow-errors");
    const start = (...words) => startNode(["mud.mjs", "--data=live", ...words], { cwd }).ended;
    await start("--help");
    expect(readdirSync(cwd)).toEqual(["mud.mjs"]);
    await start("-e");
    const file = join(cwd, "live/.lpcc/runtime.bytecode");
    const savedAt = statSync(file).mtimeMs;
    await start("-e");
    expect(statSync(file).mtimeMs).toBe(savedAt);
    writeFileSync(file, readFileSync(file).fill(7, 5000, 50_000));
    expect((await start("-e", "-fgo")).stdout).toContain("11\n");
  });

  test("an export holds a save that was still waiting when the server was killed", async () => {
    const { cwd } = await bundle("--allow-errors");
    const line = JSON.stringify(["bob.o", "bob.o.1.lpcc-tmp", crc32("new")]);
    writeTree(cwd, {
      "mud-data/bob.o": "old",
      "mud-data/bob.o.1.lpcc-tmp": "new",
      "mud-data/.waiting-saves.lpcc-tmp": line,
    });
    await startNode(["mud.mjs", "--export", "tree"], { cwd }).ended;
    expect(readTree(join(cwd, "tree"))["bob.o"]).toBe("new");
  });

  describeSqlite("with SQLite", () => {
    test("keeps its database in the data folder", async () => {
      const { cwd, play } = await bundle("--allow-errors");
      // Node 20 needs better-sqlite3 beside the bundle.
      symlinkSync(join(REPOSITORY, "node_modules"), join(cwd, "node_modules"));
      await play("count");
      expect((await play("count")).stdout).toMatch(/^2$/m);
    });
  });

  test("sealed and minified, it lists its sources, traces errors and refuses changed code", async () => {
    const { play, file } = await bundle("--exclude", "broken.c", "--sealed", "--minify");
    expect(statSync(file).size).toBeLessThan(4_000_000);
    const { stdout, stderr } = await play("look", "divide", "edit", "go");
    expect(stdout).toMatch(/go.c 42"\n[\s\S]*game.c:3\n/);
    expect(stdout + stderr).toContain("a sealed bundle has no compiler");
  });

  test("plays and compiles after a pass through another bundler", async () => {
    const { file, cwd } = await bundle("--allow-errors");
    const passes = { "plain.mjs": ["--format=esm"], "small.cjs": ["--minify", "--legal-comments=none"] };
    for (const [name, flags] of Object.entries(passes)) {
      const words = [file, "--bundle", "--platform=node", `--outfile=${name}`, "--log-level=error", ...flags];
      execFileSync(join(REPOSITORY, "node_modules/.bin/esbuild"), words, { cwd });
      const { stdout } = await startNode([name, "--data", newTree(), "-e", "-fedit", "-fgo"], { cwd }).ended;
      expect(stdout).toContain("1\n22\n");
    }
  });

  test("keeps the saves that the next bundle excludes, also in an export before its first boot", async () => {
    const { play, cwd } = await bundle("--allow-errors");
    await play();
    await bundle("--allow-errors", "--exclude", "save", "-o", join(cwd, "mud.mjs"));
    await startNode(["mud.mjs", "--export", "tree"], { cwd }).ended;
    expect((await play()).stderr).toMatch(/kept from the last bundle.*\/save\/ann.o/);
    const save = MUDLIB["save/ann.o"];
    expect(readTree(cwd)).toMatchObject({ "tree/save/ann.o": save, "mud-data/save/ann.o": save });
    const modeForOthers = (path) => statSync(join(cwd, "mud-data", path)).mode & 0o007;
    expect(["save/ann.o", ".lpcc/bundle-copy.json"].map(modeForOthers)).toEqual([0, 0]);
  });

  test("keeps a second server out of its data folder, until the first is killed", async () => {
    const { cwd } = await bundle("--allow-errors");
    // Longer than a socket's path may be.
    const data = join(cwd, "d".repeat(120));
    const start = (...words) => startNode(["mud.mjs", "--data", data, ...words], { cwd });
    const first = start(`${await freePort()}`);
    try {
      await first.until("up\n");
      // From another container, the process id in this file leads nowhere.
      if (process.platform === "linux") rmSync(join(data, ".lpcc/lock"));
      const stderr = expect.stringContaining(`in use by process ${first.child.pid}`);
      expect(await start("-e").ended).toMatchObject({ status: 2, stderr });
    } finally {
      first.child.kill("SIGKILL");
      await first.ended;
    }
    expect((await start("-e").ended).status).toBe(0);
    expect(readdirSync(join(data, ".lpcc")).filter((name) => name.startsWith("lock"))).toEqual([]);
  });
});

describe("what goes into a bundle", () => {
  const BARE = { "master.c": MUDLIB["master.c"], "mud.args": MUDLIB["mud.args"].replace("log/debug", "debug") };
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" });

  test("no key or secret, under any name, and no earlier bundle or its data", async () => {
    const kept = {
      ...BARE,
      "tls/public": publicKey.export({ type: "spki", format: "pem" }),
      "doc/tls": 'A key starts with "-----BEGIN PRIVATE KEY-----" and is secret.',
      "save/ann.env": "colour on",
      ".environment": "forest",
    };
    const mudlib = newTree({
      ...kept,
      ...inFolder("tls", {
        "server.key~": pem,
        privkey: privateKey.export({ type: "sec1", format: "pem", cipher: "aes-128-cbc", passphrase: "word" }),
        "account.json": JSON.stringify({ key: pem }),
        binary: privateKey.export({ type: "pkcs8", format: "der" }),
        locked: privateKey.export({ type: "pkcs8", format: "der", cipher: "aes-128-cbc", passphrase: "word" }),
      }),
      ...inFolder("home", { ".env": "A=1", ".env.local": "A=1", "live.env": "A=1", ".ssh/config": "Host x" }),
    });
    symlinkSync(".env", join(mudlib, "home/settings"));
    await lpcc(["bundle", "-o", "v1.mjs"], { cwd: mudlib });
    writeTree(mudlib, { "v1-data/.lpcc/": "", "v1-data/ann.o": "password" });
    await lpcc(["bundle", "-o", "v2.mjs"], { cwd: mudlib });
    const tree = newTree();
    await startNode(["v2.mjs", "--data", newTree(), "--export", tree], { cwd: mudlib }).ended;
    expect(readTree(tree)).toEqual(kept);
  });

  test("a key in LPC code fails it, since the compiled program would hold the key", async () => {
    const mudlib = newTree({
      ...BARE,
      "key.h": `#define KEY ${JSON.stringify(pem)}\n`,
      "a.c": '#include "key.h"\nstring key = KEY;',
    });
    const result = await lpcc(["bundle", mudlib], { cwd: newTree() });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("/key.h holds a private key") });
  });

  test("what an editor excludes is compiled and bundled, and its errors pass", async () => {
    const cwd = newTree({
      "lpc-config.json": '{ "include": ["./lib"], "exclude": ["lib/attic", "lib/game.c"] }',
      ...inFolder("lib", {
        ...BARE,
        "attic/old.c": "broken",
        "attic/note": "Hi",
        "game.c": 'string read() { return read_file("/attic/note"); }',
      }),
    });
    expect((await lpcc(["bundle", "--sealed"], { cwd })).status).toBe(0);
    expect((await startNode(["mud.mjs", "-e", "-fread"], { cwd }).ended).stdout).toContain('"Hi"');
  });
});
