import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { MemoryFiles } from "@lpcc/memory-host";
import fc from "fast-check";
import { GameIdentity } from "../src/saves/game-identity.ts";
import { KeptFiles } from "../src/saves/kept-files.ts";
import { Saves } from "../src/saves/saves.ts";
import { readSaves, savesText } from "../src/saves/saves-file.ts";

const PROGRAMS = ["master.c", "user.c", "room.c"];
const game = new GameIdentity(undefined, PROGRAMS);
const pageFiles = () => new MemoryFiles({ "a/x": "shipped", b: "shipped too" });
const idle = () => new Promise((done) => setTimeout(done));

function treeOf(files, path = "") {
  const names = files.list(path);
  if (!names) return decodeUtf8(files.read(path));
  return Object.fromEntries(names.map((name) => [name, treeOf(files, `${path}/${name}`)]));
}

/** Stands in for IndexedDB. */
function openSaves() {
  const storage = {
    rows: new Map(),
    writes: 0,
    failure: undefined,
    async write(entries) {
      if (this.failure) throw this.failure;
      this.writes++;
      for (const [path, entry] of entries) entry ? this.rows.set(path, entry) : this.rows.delete(path);
    },
    async replace(changes) {
      if (this.failure) throw this.failure;
      this.rows = new Map(changes);
    },
  };
  const reports = [];
  const saves = new Saves(pageFiles(), storage, { changes: new Map() }, (failure) => reports.push(failure));
  return { storage, reports, saves };
}

test("after any changes, the storage and a downloaded file each give the same tree again", async () => {
  const path = fc.constantFrom("a", "a/x", "a/y", "b", "c", "c/x", "__proto__");
  const operation = fc.constantFrom("write", "append", "rename", "copy", "remove", "makeDirectory", "removeDirectory");
  const steps = fc.array(fc.tuple(operation, path, path, fc.string({ unit: "binary" }), fc.boolean()), {
    maxLength: 20,
    size: "max",
  });
  const property = fc.asyncProperty(steps, async (steps) => {
    const { storage, saves } = openSaves();
    for (const [name, first, second, text, endsExecution] of steps) {
      try {
        saves.files[name](first, ["rename", "copy"].includes(name) ? second : encodeUtf8(text));
      } catch (error) {
        expect(error.name).toBe("HostError");
      }
      if (endsExecution) await saves.flush();
    }
    await idle();
    for (const changes of [storage.rows, readSaves(savesText(saves.files.changes, game), game)]) {
      expect(treeOf(new KeptFiles(pageFiles(), changes, () => {}))).toEqual(treeOf(saves.files));
    }
  });
  await fc.assert(property, { seed: 19 });
});

test("what one execution writes is stored together, and its temporary files not at all", async () => {
  const { storage, saves } = openSaves();
  saves.files.write("save.tmp", encodeUtf8("gold"));
  saves.files.rename("save.tmp", "save.o");
  await idle();
  expect([storage.writes, ...storage.rows.keys()]).toEqual([1, "save.o"]);
});

test("a full storage is reported and loses nothing: the next change stores all", async () => {
  const { storage, reports, saves } = openSaves();
  storage.failure = new Error("full");
  saves.files.write("one", encodeUtf8("1"));
  await idle();
  await expect(saves.replace(new Map())).rejects.toThrow("full");
  storage.failure = undefined;
  saves.files.write("two", encodeUtf8("2"));
  await idle();
  expect([...storage.rows.keys()]).toEqual(["one", "two"]);
  expect(reports).toEqual([new Error("full"), undefined]);
});

describe("a file of saves", () => {
  const FIRST_VERSION = JSON.stringify({
    format: "lpcc saves",
    version: 1,
    landmarks: PROGRAMS,
    files: [
      { path: "save/anna.o", kind: "file", modified: 5, data: "Z29sZCAz" },
      { path: "b", kind: "removed" },
    ],
    digest: "TuFdrJ_X52Q-PSJSt4Ch",
  });

  test("of version 1 is read, even where the page no longer has its folder", () => {
    const files = new KeptFiles(pageFiles(), readSaves(FIRST_VERSION, game), () => {});
    expect(treeOf(files)).toEqual({ a: { x: "shipped" }, save: { "anna.o": "gold 3" } });
  });

  test.each([
    ["", "not a whole file"],
    ["null", "not a whole file"],
    [FIRST_VERSION.slice(0, -1), "not a whole file"],
    [FIRST_VERSION.replace("Z29s", "Z29t"), "damaged"],
    [FIRST_VERSION.replace('"version":1', '"version":2'), "newer page"],
    [savesText(new Map([["../x", { kind: "removed" }]]), game), "its entry for ../x is damaged"],
    [savesText(new Map(), new GameIdentity(undefined, ["master.c", "ship.c", "sea.c"])), "another game"],
  ])("is refused with the cause (%#)", (text, cause) => {
    expect(() => readSaves(text, game)).toThrow(cause);
  });

  test("goes by the game's name where there is one", () => {
    const text = savesText(new Map(), new GameIdentity("Gull Point", PROGRAMS));
    expect(readSaves(text, new GameIdentity("Gull Point", ["rewritten.c"])).size).toBe(0);
    expect(() => readSaves(text, new GameIdentity("Other", PROGRAMS))).toThrow("another game");
  });
});
