import fs from "node:fs";
import { basename, join } from "node:path";
import { jest } from "@jest/globals";
import { attempt, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { MemoryFiles } from "@lpcc/memory-host";
import { DiskFiles } from "@lpcc/node-host";
import { newTree, readTree } from "@lpcc/test-files";
import { boot, callLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

const { platform } = process;
const onPosix = platform === "win32" ? test.skip : test;
const onLinux = platform === "linux" ? test : test.skip;

beforeEach(() => {
  jest.useFakeTimers({ doNotFake: ["performance", "nextTick"] });
});

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
  Object.defineProperty(process, "platform", { value: platform });
});

const save = (files, path, text, mode?) => files.replace(path, encodeUtf8(text), mode);
const systemError = (code) => Object.assign(new Error(code), { code });
const shown = (root) => Object.fromEntries(Object.entries(readTree(root)).filter(([path]) => !path.endsWith("-tmp")));

/** Files whose first save has used up the time that the game may wait, so that all further ones are queued. */
function busyFiles(root, log = () => {}) {
  const files = new DiskFiles(root).startSaveQueue(log);
  jest.spyOn(performance, "now").mockReturnValue(500).mockReturnValueOnce(0);
  save(files, "first", "");
  files.remove("first");
  return files;
}

describe("a queued save", () => {
  test("is read at once, and replaces the old file only after a sync that the game does not wait for", async () => {
    const root = newTree({ "ann.o": "old" });
    const files = busyFiles(root);
    const waits = jest.spyOn(fs, "fsyncSync");
    const seenAtSync = [];
    jest.spyOn(fs.promises, "open").mockImplementation(async (path) => ({
      sync: async () => seenAtSync.push([basename(path), shown(root)]),
      close: async () => {},
    }));
    save(files, "ann.o", "new");
    save(files, "bob.o", "born");
    expect([decodeUtf8(files.read("ann.o")), files.stat("bob.o").size]).toEqual(["new", 4]);
    expect(files.list("").sort()).toEqual(["ann.o", "bob.o"]);
    await files.flush();
    expect(seenAtSync).toEqual([
      [expect.stringMatching(/^\.ann\.o/), { "ann.o": "old" }],
      [expect.stringMatching(/^\.bob\.o/), { "ann.o": "new" }],
      ["tree", { "ann.o": "new", "bob.o": "born" }],
    ]);
    expect(waits).not.toHaveBeenCalled();
    expect(readTree(root)).toEqual({ "ann.o": "new", "bob.o": "born" });
  });

  test("is finished by the next start after a kill, unless it is damaged or outdated", () => {
    const root = newTree({ "ann.o": "old", "bob.o": "old", "cy.o": "old" });
    const killed = busyFiles(root);
    save(killed, "ann.o", "first");
    for (const name of ["ann.o", "bob.o", "cy.o"]) save(killed, name, "new");
    const waitingForBob = fs.readdirSync(root).find((name) => name.startsWith(".bob.o"));
    fs.writeFileSync(join(root, waitingForBob), "\0\0\0");
    fs.writeFileSync(join(root, "cy.o"), "from a backup");
    fs.utimesSync(join(root, "cy.o"), new Date(), new Date(Date.now() + 60_000));
    new DiskFiles(root).startSaveQueue(() => {});
    expect(readTree(root)).toEqual({ "ann.o": "new", "bob.o": "old", "cy.o": "from a backup" });
  });

  test.each([
    ["whole", () => {}, "5"],
    ["half written", (path) => fs.writeFileSync(path, "533"), "4444"],
  ])("takes the file of an earlier one, and a kill that leaves it %s loses no other save", (_, harm, expected) => {
    const root = newTree({ "ann.o": "old" });
    const killed = busyFiles(root);
    for (const text of ["1", "22", "333", "4444", "5"]) save(killed, "ann.o", text);
    const temporaries = fs.readdirSync(root).filter((name) => name.startsWith(".ann.o"));
    expect([temporaries.length, decodeUtf8(killed.read("ann.o"))]).toEqual([2, "5"]);
    harm(join(root, temporaries.sort()[0]));
    new DiskFiles(root).startSaveQueue(() => {});
    expect(readTree(root)).toEqual({ "ann.o": expected });
  });

  test("that cannot be synced is logged, kept, and tried again", async () => {
    const root = newTree({ "ann.o": "old" });
    const log = jest.fn();
    const files = busyFiles(root, log);
    jest.spyOn(fs.promises, "open").mockRejectedValueOnce(systemError("ENOSPC"));
    save(files, "ann.o", "new");
    await files.flush();
    expect(log.mock.calls).toEqual([[expect.stringMatching(/ann\.o: ENOSPC/)]]);
    expect([shown(root), decodeUtf8(files.read("ann.o"))]).toEqual([{ "ann.o": "old" }, "new"]);
    await files.flush();
    expect(readTree(root)).toEqual({ "ann.o": "new" });
  });

  onPosix("is found through a link to its folder", () => {
    const root = newTree({ "players/ann.o": "old" });
    fs.symlinkSync("players", join(root, "alias"));
    const files = busyFiles(root);
    save(files, "players/ann.o", "new");
    expect(decodeUtf8(files.read("alias/ann.o"))).toBe("new");
  });

  test("cannot be told from a plain write, whatever the game does and whenever it is killed", async () => {
    const path = fc.constantFrom("a", "b", "d", "d/a", "e", "e/a");
    const data = fc.uint8Array({ minLength: 1, maxLength: 3 });
    const step = fc.oneof(
      { weight: 5, arbitrary: fc.tuple(fc.constant("replace"), path, data) },
      fc.tuple(fc.constantFrom("write", "append"), path, data),
      fc.tuple(fc.constantFrom("remove", "makeDirectory", "removeDirectory"), path),
      fc.tuple(fc.constant("rename"), path, path),
      { weight: 2, arbitrary: fc.tuple(fc.constant("endOneSync")) },
    );
    const contents = (files, folder = "") =>
      files
        .list(folder)
        ?.sort()
        .map((name) => [name, contents(files, `${folder}/${name}`)]) ?? [...files.read(folder)];
    jest.spyOn(fs, "fsyncSync").mockImplementation(() => {});
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 14, size: "max" }),
      fc.boolean(),
      async (steps, isKilled) => {
        const root = newTree({ "d/a": "1" });
        const [files, model] = [busyFiles(root), new MemoryFiles({ "d/a": "1" })];
        // A sync ends only when the test lets it, so that the steps meet saves in every state.
        const syncs = [];
        const sync = () => new Promise((done) => syncs.push(done));
        jest.spyOn(fs.promises, "open").mockResolvedValue({ sync, close: async () => {} });
        const endOneSync = async () => {
          syncs.shift()?.();
          await jest.advanceTimersByTimeAsync(0);
        };
        for (const [name, ...args] of steps) {
          if (name === "endOneSync") await endOneSync();
          else expect(!attempt(() => files[name](...args))).toBe(!attempt(() => model[name](...args)));
          expect(contents(files)).toEqual(contents(model));
        }
        if (isKilled) new DiskFiles(root).startSaveQueue(() => {});
        else
          do await endOneSync();
          while (syncs.length > 0);
        jest.clearAllTimers();
        expect(contents(new DiskFiles(root))).toEqual(contents(model));
        expect(readTree(root)).toEqual(shown(root));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 100 });
  }, 60_000);
});

describe("on Windows", () => {
  beforeEach(() => Object.defineProperty(process, "platform", { value: "win32" }));

  test("a save is synced through a handle that can write, and a refused rename is tried again", () => {
    const root = newTree({ "ann.o": "old" });
    const open = jest.spyOn(fs, "openSync");
    jest.spyOn(fs, "renameSync").mockImplementationOnce(() => {
      throw systemError("EPERM");
    });
    save(new DiskFiles(root), "ann.o", "new");
    expect(open.mock.calls.map(([, flags]) => flags)).toEqual(["w", "r+"]);
    expect(readTree(root)).toEqual({ "ann.o": "new" });
  });
});

onPosix.each([
  ["at once", (root) => new DiskFiles(root)],
  ["from the queue", busyFiles],
])("a save that is written %s keeps its mode, and a new one gets the mode given", async (_, open) => {
  const root = newTree({ "private.o": "", "shared.o": "" });
  fs.chmodSync(join(root, "private.o"), 0o600);
  fs.chmodSync(join(root, "shared.o"), 0o666);
  const files = open(root);
  const names = ["private.o", "shared.o", "new.o"];
  for (const name of names) save(files, name, "x", 0o640);
  await files.flush();
  expect(names.map((name) => fs.statSync(join(root, name)).mode & 0o777)).toEqual([
    0o600,
    0o666,
    0o640 & ~process.umask(),
  ]);
});

test.each([
  ["ldmud", 0o640],
  ["fluffos", undefined],
])("%s asks for its C driver's mode for a new save", (dialect, mode) => {
  const game = boot({ dialect, files: { "player.c": 'int level = 1; void save() { save_object("/ann"); }' } });
  const replace = jest.spyOn(game.host.files, "replace");
  callLpc(game, "/player", "save");
  expect(replace.mock.calls.map((args) => args[2])).toEqual([mode]);
});

describe("a file name that is not UTF-8", () => {
  const latin1 = (root, path) => Buffer.concat([Buffer.from(`${root}/`), Buffer.from(path, "latin1")]);

  onLinux("leads back to its file", () => {
    const root = newTree();
    fs.mkdirSync(latin1(root, "höhle"));
    fs.writeFileSync(latin1(root, "höhle/grün.o"), "old");
    const files = new DiskFiles(root);
    const [folder] = files.list("");
    const path = `${folder}/${files.list(folder)[0]}`;
    expect([files.stat(path).size, decodeUtf8(files.read(path))]).toEqual([3, "old"]);
    save(files, path, "new");
    files.rename(path, `${path}ld`);
    expect(fs.readFileSync(latin1(root, "höhle/grün.old"), "utf8")).toBe("new");
    files.remove(`${path}ld`);
    files.removeDirectory(folder);
    expect(fs.readdirSync(root)).toEqual([]);
  });

  test("is no second name for a hidden file", () => {
    const root = newTree({ "schlüssel.pem": "secret" });
    expect(new DiskFiles(root, [join(root, "schlüssel.pem")]).read("schl\udcc3\udcbcssel.pem")).toBeUndefined();
  });
});
