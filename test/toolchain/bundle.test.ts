import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { HostError } from "@lpcc/host";
import { DiskFiles } from "@lpcc/node-host";
import fc from "fast-check";
import { ArchiveWriter } from "../../packages/builder/src/bundle/archive-writer.ts";
import { Archive } from "../../packages/launcher/src/bundled/archive.ts";
import { DataFolder } from "../../packages/launcher/src/bundled/data-folder.ts";
import { LayeredFiles } from "../../packages/launcher/src/bundled/layered-files.ts";
import { reconcile } from "../../packages/launcher/src/bundled/upgrade.ts";
import { digest } from "../../packages/launcher/src/modules/digest.ts";
import { lpcc, newTree, readTree, startNode } from "../support/trees.ts";
import { bareMudlib } from "../support/worlds.ts";

function layered(files, folders, data) {
  const writer = new ArchiveWriter([]);
  const entries = Object.entries(files).map(([path, text]) => [
    path,
    [text.length, 1000, digest(text), writer.add(Buffer.from(text))],
  ]);
  const archive = new Archive(writer.finish({ folders, files: entries, modules: [] }));
  const folder = new DataFolder(data);
  const tree = new LayeredFiles(archive, folder, []);
  return { tree, notes: () => reconcile(archive, folder, tree) };
}

function contents(tree, path = "") {
  const names = tree.list(path);
  if (!names) return `${tree.stat(path).size} ${Buffer.from(tree.read(path))}`;
  return Object.fromEntries(names.map((name) => [name, contents(tree, `${path}/${name}`)]));
}

test("the bundle and its data folder behave as one plain folder, also after a restart", () => {
  const files = { a: "1", "d/a": "2", "d/e/a": "3" };
  const path = fc.constantFrom("a", "b", "d", "e", "d/a", "d/b", "d/e", "d/e/a", "e/a", "b/a");
  const change = fc.oneof(
    fc.tuple(fc.constantFrom("write", "append", "replace"), path, fc.constant(Buffer.from("x"))),
    fc.tuple(fc.constantFrom("remove", "makeDirectory", "removeDirectory"), path),
    fc.tuple(fc.constant("rename"), path, path),
  );
  const succeeds = (tree, [name, ...args]) => {
    try {
      tree[name](...args);
      return true;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return false;
    }
  };
  const property = fc.property(fc.array(change, { maxLength: 12, size: "max" }), (changes) => {
    const plain = new DiskFiles(newTree({ ...files, "e/": "" }));
    const data = newTree({ ".lpcc/": "" });
    const open = () => layered(files, ["d", "d/e", "e"], data).tree;
    const tree = open();
    expect(changes.map((each) => succeeds(tree, each))).toEqual(changes.map((each) => succeeds(plain, each)));
    expect(contents(open())).toEqual(contents(plain));
  });
  fc.assert(property, { seed: 6, numRuns: 80 });
});

test("a newer bundle wins where the game changed nothing, and says where both did", () => {
  const data = newTree({ ".lpcc/": "", copied: "old" });
  const all = (text) => ({ shipped: text, copied: text, edited: text, deleted: text, same: "old" });
  const first = layered(all("old"), [], data);
  expect(first.notes()).toEqual([]);
  for (const path of ["edited", "same"]) first.tree.write(path, Buffer.from("own"));
  first.tree.remove("deleted");
  const second = layered(all("new"), [], data);
  expect(second.notes()).toEqual([
    expect.stringMatching(/^\/edited .*both/),
    expect.stringMatching(/^\/deleted .*stays deleted/),
  ]);
  expect(contents(second.tree)).toEqual({ shipped: "3 new", copied: "3 new", edited: "3 own", same: "3 own" });
  expect(second.notes()).toEqual([]);
});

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
    expect(stdout).toMatch(/\/cmds\/ +0.0 kB {2}1 file[\s\S]*TLS key\): \/key.pem\n.*ignored by git\): \/log\/errors/);
    expect(stderr).toMatch(/1 save file.*\/save\/ann.o/);
    expect(readFileSync((await bundle("--allow-errors")).file).equals(readFileSync(file))).toBe(true);

    const first = await play("look", "go", "count", "edit");
    expect(first.stdout).toContain('broken.c cmds empty game.c log master.c motd mud.args save go.c 42"\n11\n1\n1\n');
    expect(first.stderr).not.toContain("compiled");
    const second = await play("go", "count");
    expect(second.stdout).toContain("22\n2\n");
    expect(second.stderr).toContain("compiled /cmds/go.c");

    await startNode(["mud.mjs", "--export", "tree"], { cwd }).ended;
    const exported = readTree(join(cwd, "tree"));
    expect(exported).toMatchObject({ "game.c": MUDLIB["game.c"], "cmds/go.c": "int go() { return 22; }" });
    expect(Object.keys(exported).filter((path) => /motd|lpcc|pem|errors/.test(path))).toEqual([]);
  });

  test("sealed and minified, it lists its sources, traces errors and refuses changed code", async () => {
    const { play, file, cwd } = await bundle("--exclude", "broken.c", "--sealed", "--minify");
    expect(statSync(file).size).toBeLessThan(4_000_000);
    const { stdout, stderr } = await play("look", "divide", "edit", "go");
    expect(stdout).toMatch(/go.c 42"\n[\s\S]*game.c:3\n/);
    expect(stdout + stderr).toContain("a sealed bundle has no compiler");

    const holder = new DataFolder(join(cwd, "mud-data"));
    holder.lock();
    expect(await play()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`in use by process ${process.pid}`),
    });
  });
});
