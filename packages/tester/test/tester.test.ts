import { execFileSync } from "node:child_process";
import { openProject } from "@lpcc/project";
import { newTree } from "@lpcc/test-files";
import { bareMudlib, DIALECTS } from "@lpcc/test-worlds";
import { runTests } from "../src/index.ts";

function mudlibWith(dialect, files) {
  return newTree({ ...bareMudlib(dialect), "lpcc.json": JSON.stringify({ dialect }), ...files });
}

/** The message of each test's failure, or null, by the test's name. */
async function verdicts(target, options = {}) {
  const { files } = await runTests(openProject({ target }), options);
  return Object.fromEntries(
    files.flatMap(({ tests }) => tests).map(({ name, failure }) => [name, failure?.message ?? null]),
  );
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("an uncaught error in a timer fails the test, unless the test expects it", async () => {
    const source = `int zero;
      void divide() { zero = 1 / zero; }
      void guarded() { catch(divide()); }
      void test_uncaught() { call_out("divide", 1); advance_time(5); }
      void test_caught() { call_out("guarded", 1); advance_time(5); }
      void test_expected() { call_out("divide", 1); expect_error((: advance_time(5) :), "zero"); }
      void test_another() { call_out("divide", 1); expect_error((: advance_time(5) :), "index"); }`;
    expect(await verdicts(mudlibWith(dialect, { "a.test.c": source }))).toEqual({
      test_uncaught: expect.stringMatching(/^Uncaught in the game: .*Division by zero/),
      test_caught: null,
      test_expected: null,
      test_another: "Another error was raised.",
    });
  });

  test("the time that a test lets pass is not billed to it", async () => {
    const source = "void test_it() { advance_time(3600); for (int i = 0; i < 50000; i++) time(); }";
    expect(await verdicts(mudlibWith(dialect, { "a.test.c": source }))).toEqual({ test_it: null });
  });

  test("a test file is loaded on the master's behalf", async () => {
    const source = "object loader = previous_object(); void test_it() { expect_true(loader == master()); }";
    expect(await verdicts(mudlibWith(dialect, { "a.test.c": source }))).toEqual({ test_it: null });
  });

  test("chance and time are the same in every run, until the options change them", async () => {
    const source = 'void test_it() { expect_true(0, sprintf("%d %d", random(1000000), time())); }';
    const folder = mudlibWith(dialect, { "a.test.c": source });
    const seen = async (options) => (await verdicts(folder, options)).test_it.split(" ");
    const usual = await seen();
    expect([await seen(), usual[1]]).toEqual([usual, `${Date.UTC(2030, 0, 1, 12) / 1000}`]);
    expect(await seen({ seed: 2, startTime: 5000 })).toEqual([expect.not.stringMatching(`^${usual[0]}$`), "5"]);
  });
});

const hasGit = (() => {
  try {
    return execFileSync("git", ["--version"]).length > 0;
  } catch {
    return false;
  }
})();

test.each(hasGit ? [false, true] : [false])(
  "a test does not see what git ignores (in a checkout: %s)",
  async (isCheckout) => {
    const folder = mudlibWith("ldmud", {
      ".gitignore": "/data/\n*.log\n",
      "data/ann.o": "",
      "room/a.log": "",
      "room/hall.c": "",
      "a.test.c": `void test_it() {
      expect_equal(({ file_size("/data"), get_dir("/room/") }), ({ -1, ({ "hall.c" }) }));
      mkdir("/data");
      expect_equal(get_dir("/data/"), ({}));
    }`,
    });
    if (isCheckout) execFileSync("git", ["init", "-q"], { cwd: folder });
    expect(await verdicts(folder)).toEqual({ test_it: null });
  },
);

test("lpcc.json can say which files are tests", async () => {
  const folder = mudlibWith("ldmud", {
    "lpcc.json": '{ "dialect": "ldmud", "testFiles": ["tests"] }',
    "tests/one.c": "void test_one() {}",
    "tests/notes.txt": "",
  });
  expect(await verdicts(folder)).toEqual({ test_one: null });
});

test("coverage counts branches and the files that no test loaded, in the folder that was named", async () => {
  const target = mudlibWith("ldmud", {
    "room/door.c":
      "int open(int key) {\n if (key) return 1;\n switch (key) { case 0: return key ? 2 : 3; default: return 4; }\n}",
    "room/idle.c": "int f() { return 1; }",
    "room/broken.c": "int f() { return gone; }",
    "a.test.c": 'void test_it() { "/room/door"->open(0); }',
  });
  const { covered, uncounted } = await runTests(openProject({ target }), { coverage: ["room"] });
  const rows = (kind) =>
    covered.filter((site) => site.kind === kind).map(({ path, line, way, count }) => [path, line, way, count]);
  expect(
    rows("branch")
      .map(([, ...rest]) => rest.join())
      .sort(),
  ).toEqual(["2,0,0", "2,1,1", "3,0,0", "3,0,1", "3,1,0", "3,1,1"]);
  expect(rows("function")).toEqual([
    ["room/door.c", 1, undefined, 1],
    ["room/idle.c", 1, undefined, 0],
  ]);
  expect(uncounted).toEqual(["room/broken.c"]);
});
