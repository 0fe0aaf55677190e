import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { HostError } from "@lpcc/host";
import { digest } from "@lpcc/launcher/modules";
import { DiskFiles } from "@lpcc/node-host";
import { inFolder, newTree, readTree, writeTree } from "@lpcc/test-files";
import fc from "fast-check";
import { Archive } from "../../launcher/src/bundled/archive.ts";
import { chooseDataFolder, DataFolder } from "../../launcher/src/bundled/data-folder.ts";
import { LayeredFiles } from "../../launcher/src/bundled/layered-files.ts";
import { upgrade } from "../../launcher/src/bundled/upgrade.ts";
import { ArchiveWriter } from "../src/bundle/archive-writer.ts";
import { pathExpressions, pathMatcher } from "../src/mudlib-tree.ts";

function archiveOf(files, { folders = [], exclude = [], ignored = [], sealed = false, time = 1000 } = {}) {
  const writer = new ArchiveWriter([]);
  const isExcluded = pathMatcher(exclude);
  const entries = Object.entries(files)
    .filter(([path]) => !isExcluded(path))
    .map(([path, text]) => {
      const content = sealed && path.endsWith(".c") ? [] : [writer.add(Buffer.from(text))];
      return [path, [text.length, time, digest(text), ...content]];
    });
  const leftOut = { patterns: pathExpressions(exclude), paths: ignored.map(digest) };
  return new Archive(writer.finish({ folders, files: entries, modules: [] }, leftOut));
}

async function boot(archive, data) {
  const folder = new DataFolder(data);
  const tree = new LayeredFiles(archive, folder, []);
  return { tree, notes: await upgrade(archive, folder, tree) };
}

const newData = (files = {}) => newTree({ ".lpcc/": "", ...files });
const gameFilesIn = (data) =>
  Object.fromEntries(Object.entries(readTree(data)).filter(([path]) => !path.startsWith(".lpcc/")));

/** What the game sees, by path. */
function contents(tree, path = "") {
  const names = tree.list(path);
  if (!names) return { [path.slice(1)]: `${Buffer.from(tree.read(path) ?? "sealed")}` };
  return Object.assign({}, ...names.map((name) => contents(tree, `${path}/${name}`)));
}

test("the bundle and its data folder behave as one plain folder, also after a restart", () => {
  const files = { a: "1", "d/a": "2", "d/e/a": "3" };
  const archive = archiveOf(files, { folders: ["d", "d/e", "e"] });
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
  const outline = (tree, path = "") =>
    tree
      .list(path)
      ?.sort()
      .map((name) => [name, outline(tree, `${path}/${name}`)]) ??
    `${tree.stat(path).size} ${Buffer.from(tree.read(path))}`;
  const property = fc.property(fc.array(change, { maxLength: 12, size: "max" }), (changes) => {
    const plain = new DiskFiles(newTree({ ...files, "e/": "" }));
    const data = newData();
    const open = () => new LayeredFiles(archive, new DataFolder(data), []);
    const tree = open();
    expect(changes.map((each) => succeeds(tree, each))).toEqual(changes.map((each) => succeeds(plain, each)));
    expect(outline(open())).toEqual(outline(plain));
  });
  fc.assert(property, { seed: 6, numRuns: 80 });
});

/** The rules of docs/bundling.md, on plain objects. */
class Model {
  deleted = new Set();
  everShipped = new Set();
  bundle = { shipped: {} };

  constructor(live) {
    this.live = { ...live };
  }

  view() {
    const shown = Object.entries(this.bundle.shipped)
      .filter(([path]) => !this.deleted.has(path))
      .map(([path, text]) => [path, this.bundle.sealed && path.endsWith(".c") ? "sealed" : text]);
    return { ...Object.fromEntries(shown), ...this.live };
  }

  remove(path) {
    delete this.live[path];
    if (this.everShipped.has(path)) this.deleted.add(path);
  }

  deploy(next) {
    for (const [path, text] of Object.entries(this.view())) {
      const isSave = path.endsWith(".o");
      const isKept = next.shipped[path]
        ? isSave && next.shipped[path] !== text && next.time < this.bundle.time
        : isSave || (next.isExcluded(path) && !path.endsWith(".c"));
      if (isKept) this.live[path] = text;
    }
    for (const path of Object.keys(next.shipped)) this.everShipped.add(path);
    if (JSON.stringify(next.shipped) !== JSON.stringify(this.bundle.shipped)) this.bundle = next;
    else this.bundle = { ...next, time: this.bundle.time };
  }
}

test("after any plays, upgrades and rollbacks, with any excludes, all that the game saved is there", async () => {
  const first = { "p/ann.o": "a", "p/bob.o": "b", "p/home.c": "h", "mail/1": "m", "room.c": "r", motd: "t" };
  const path = fc.constantFrom(...Object.keys(first), "p/cy.o", "mail/2");
  const step = fc.oneof(
    fc.record({ play: fc.constantFrom("replace", "append", "remove", "rename"), path, to: path }),
    fc.record({
      fromLiveGame: fc.boolean(),
      edited: fc.array(path, { maxLength: 3 }),
      removed: fc.array(path, { maxLength: 2 }),
      exclude: fc.subarray(["p", "*.o", "mail", "motd"], { maxLength: 2 }),
      sealed: fc.boolean(),
    }),
    fc.record({ rollBackTo: fc.nat(), stopsCleanly: fc.boolean() }),
  );
  const steps = fc.array(step, { maxLength: 14, size: "max" });
  const property = fc.asyncProperty(fc.constantFrom({}, first), steps, async (liveMudlib, steps) => {
    const data = newData(liveMudlib);
    const model = new Model(liveMudlib);
    const bundles = [];
    let tree = null;
    const deploy = async (bundle) => {
      const before = gameFilesIn(data);
      ({ tree } = await boot(bundle.archive, data));
      model.deploy(bundle);
      expect(gameFilesIn(data)).toMatchObject(before);
    };
    const release = (files, { exclude = [], sealed = false }) => {
      const [time, isExcluded] = [1000 * (bundles.length + 1), pathMatcher(exclude)];
      const all = Object.entries(files).sort();
      const shipped = Object.fromEntries(all.filter(([path]) => !isExcluded(path)));
      const archive = archiveOf(shipped, { folders: ["p", "mail"], exclude, sealed, time });
      bundles.push({ archive, shipped, isExcluded, sealed, time });
      return deploy(bundles.at(-1));
    };
    await release(first, {});
    for (const [index, { play, path, to, ...step }] of steps.entries()) {
      const [old, text] = [model.view()[path], `<${index}>`];
      if (play === "replace" || (play === "append" && old !== "sealed")) {
        tree[play](path, Buffer.from(text));
        model.live[path] = play === "append" ? (old ?? "") + text : text;
      } else if (play === "remove" && old) {
        tree.remove(path);
        model.remove(path);
      } else if (play === "rename" && old && old !== "sealed") {
        tree.rename(path, to);
        if (path !== to) {
          model.remove(path);
          model.live[to] = old;
        }
      } else if (step.edited) {
        const files = { ...first, ...(step.fromLiveGame && model.live) };
        for (const edited of step.edited) files[edited] = text;
        for (const removed of step.removed) delete files[removed];
        await release(files, step);
      } else if (!play) {
        if (step.stopsCleanly) await tree.flush();
        await deploy(bundles[step.rollBackTo % bundles.length]);
      }
      expect(contents(tree)).toEqual(model.view());
      expect(gameFilesIn(data)).toEqual(model.live);
    }
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
});

test("the first boot of a bundle says which of its changes the game does not see", async () => {
  const data = newData({ copied: "old" });
  const all = (text) => ({ shipped: text, copied: text, edited: text, deleted: text, same: "old" });
  const first = await boot(archiveOf({ ...all("old"), retired: "old", ignored: "old" }), data);
  expect(first.notes).toEqual([]);
  for (const path of ["edited", "same"]) first.tree.write(path, Buffer.from("own"));
  first.tree.remove("deleted");
  const next = archiveOf(all("new"), { ignored: ["ignored"] });
  const second = await boot(next, data);
  expect(second.notes).toEqual([
    expect.stringMatching(/^\/copied .*differs/),
    expect.stringMatching(/^\/edited .*both/),
    expect.stringMatching(/^\/deleted .*stays deleted/),
    expect.stringMatching(/^kept .*: \/ignored$/),
    "no longer in the bundle: /retired",
  ]);
  expect(contents(second.tree)).toEqual({ shipped: "new", copied: "old", edited: "own", same: "own", ignored: "old" });
  expect((await boot(next, data)).notes).toEqual([]);
});

test("a deletion only appends to a journal, which survives a line cut short", async () => {
  const archive = archiveOf({ a: "1", b: "2", c: "3", d: "4" });
  const data = newData();
  const journal = join(data, ".lpcc/deleted.log");
  const { tree } = await boot(archive, data);
  tree.remove("a");
  const before = readTree(data);
  tree.remove("b");
  expect(readTree(data)).toEqual({ ...before, ".lpcc/deleted.log": expect.any(String) });
  expect(statSync(journal).size).toBe(2 * before[".lpcc/deleted.log"].length);

  writeTree(data, { ".lpcc/deleted.log": readFileSync(journal, "utf8").slice(0, -3) });
  const restarted = (await boot(archive, data)).tree;
  restarted.remove("c");
  expect(contents((await boot(archive, data)).tree)).toEqual({ b: "2", d: "4" });
  await restarted.flush();
  expect(Object.keys(readTree(data))).not.toContain(".lpcc/deleted.log");
  expect(contents((await boot(archive, data)).tree)).toEqual({ b: "2", d: "4" });
});

describe("a data folder of lpcc 0.1", () => {
  const save = (level) => `#/master.c\nlevel ${level}\n`;
  const MUDLIB = {
    motd: "Hello",
    "old/note": "note",
    ...inFolder("players", { "ann.o": save(20), "bob.o": save(20), "cy.o": save(20) }),
  };
  // As that release left it, after a game had saved Ann, deleted Cy, renamed /old and appended to /motd.
  const LEFT = {
    "players/ann.o": save(50),
    "new/note": "note",
    motd: "Hello!",
    ".lpcc/bundle.json": '{"version":1,"id":"lByVV8yAn0_24ROKJztM"}\n',
    ".lpcc/deleted.json": '{"version":1,"paths":["old","old/note","players/cy.o"]}\n',
    ".lpcc/bundle-files.json":
      '{"version":1,"files":[["master.c","XDgDhN1e6WavnKOahkHj"],["motd","9_-ei3uy4Jtwk1pdeF4M"],["old/note","xRBItzJdYOMm0Zqc--_y"],["players/ann.o","x0C6PnGZc5-oZfeH5CxO"],["players/bob.o","x0C6PnGZc5-oZfeH5CxO"],["players/cy.o","x0C6PnGZc5-oZfeH5CxO"]]}\n',
  };
  const WORLD = { motd: "Hello!", "new/note": "note", "players/ann.o": save(50), "players/bob.o": save(20) };
  const bundle = (...exclude) => archiveOf(MUDLIB, { folders: ["old", "players"], exclude });

  test("opens whole, and stays whole when the saves are then excluded", async () => {
    const data = newTree(LEFT);
    expect(contents((await boot(bundle(), data)).tree)).toEqual(WORLD);
    expect(contents((await boot(bundle("players"), data)).tree)).toEqual(WORLD);
    // With this file, a bundle of 0.1 would overwrite live files after a rollback.
    expect(Object.keys(readTree(data))).not.toContain(".lpcc/bundle-files.json");
  });

  test("is refused, untouched, while a save exists only in the old bundle", async () => {
    const data = newTree(LEFT);
    await expect(boot(bundle("players"), data)).rejects.toThrow(/only the last one had: \/players\/bob.o\.\n/);
    expect(readTree(data)).toEqual(LEFT);
    writeTree(data, { "players/bob.o": save(20) });
    expect(contents((await boot(bundle("players"), data)).tree)).toEqual(WORLD);
  });
});

test("a renamed bundle asks which data folder to use, and another game does not", async () => {
  const place = newTree({ "v1-data/.lpcc/": "" });
  const game = archiveOf({ "master.c": "", "a.c": "", "b.c": "" });
  await boot(game, chooseDataFolder(join(place, "v1.mjs"), game));
  expect(() => chooseDataFolder(join(place, "v2.mjs"), game)).toThrow(/--data \S*v1-data .*\n.*--data \S*v2-data /);
  const other = archiveOf({ "master.c": "", "x.c": "", "y.c": "" });
  expect(chooseDataFolder(join(place, "other.mjs"), other)).toBe(join(place, "other-data"));
});
