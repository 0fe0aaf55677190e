import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { EXTENSION_ID } from "@lpcc/project/vscode";
import { STARTER_FILES } from "@lpcc/stdlib";
import { inFolder, newTree, REPOSITORY } from "@lpcc/test-files";
import { unzipSync } from "fflate";
import { findLpcc } from "../src/find-lpcc.ts";
import { runLpcc } from "../src/run-lpcc.ts";
import { planTests } from "../src/test-plan.ts";

describe("which lpcc runs", () => {
  const PACKAGE = { "scripts/lpcc.js": "", "dist/main.js": "" };
  const tree = newTree({
    ...inFolder("project/node_modules/lpcc", PACKAGE),
    ...inFolder("global/lpcc", PACKAGE),
    "fluffos/bin/lpcc": "",
    "checkout/scripts/lpcc.js": "",
    "project/lib/": "",
    "other/": "",
  });
  mkdirSync(join(tree, "bin"));
  symlinkSync(join(tree, "global/lpcc/scripts/lpcc.js"), join(tree, "bin/lpcc"));
  const scriptFor = (home, programs, named) => {
    const path = programs.map((folder) => join(tree, folder)).join(delimiter);
    const search = {
      home: join(tree, home),
      path,
      named: named && join(tree, named),
      included: join(tree, "included"),
    };
    return findLpcc(search).args[0].slice(tree.length + 1);
  };

  test("the setting's, the project's, the global one, and last the extension's", () => {
    expect(scriptFor("project/lib", ["bin"], "global/lpcc")).toBe("global/lpcc/scripts/lpcc.js");
    expect(scriptFor("project/lib", ["bin"])).toBe("project/node_modules/lpcc/scripts/lpcc.js");
    expect(scriptFor("other", ["fluffos/bin", "bin"])).toBe("global/lpcc/scripts/lpcc.js");
    expect(scriptFor("other", ["fluffos/bin"])).toBe("included/scripts/lpcc.js");
  });

  test("the extension's copy does not take a mudlib with plugins", () => {
    expect(() => findLpcc({ home: join(tree, "other"), path: "", hasPlugins: true })).toThrow("need an installed lpcc");
  });

  test("a setting that leads to none says what to do", () => {
    expect(() => scriptFor("project", [], "other")).toThrow("Correct the setting lpcc.path");
    expect(() => scriptFor("project", [], "checkout")).toThrow('Run "npm ci" there');
  });
});

describe("the packed extension", () => {
  const vsix = join(newTree(), "lpcc.vsix");
  execFileSync(process.execPath, [join(REPOSITORY, "packages/vscode/pack.mjs"), vsix]);
  const files = unzipSync(new Uint8Array(readFileSync(vsix)));
  const extension = join(newTree(files), "extension");
  const mudlib = newTree({
    ...STARTER_FILES,
    "lpcc.json": '{ "dialect": "ldmud", "exclude": ["world"] }',
    "a.test.c": "void test_one() {}\nvoid test_one_more() {\n  expect_equal(1, 2);\n}",
    "room/b.test.c": "void test_two() {}",
    "room/broken.test.c": "\nvoid test_three() { missing++; }",
  });
  async function linesOf(...args) {
    const lpcc = findLpcc({ home: mudlib, named: undefined, included: join(extension, "lpcc"), path: "" });
    const lines = [];
    await runLpcc(lpcc, mudlib, ["test", mudlib, ...args], { onLine: (line) => lines.push(line) });
    return lines;
  }
  const resultsOf = async (wanted) => {
    const steps = await Promise.all(planTests(wanted).map(({ args }) => linesOf("--format", "json", ...args)));
    return steps.flat().map((line) => JSON.parse(line));
  };

  test("has the name that lpcc init recommends, and each file that its manifest names", () => {
    const text = readFileSync(join(extension, "package.json"), "utf8");
    const { publisher, name } = JSON.parse(text);
    expect(`${publisher}.${name}`).toBe(EXTENSION_ID);
    const named = [...text.matchAll(/"\.\/(.*?)"/g)].map(([, path]) => `extension/${path}`);
    expect(named).toHaveLength(3);
    expect(Object.keys(files)).toEqual(expect.arrayContaining(named));
  });

  test("lists the test files with its own lpcc", async () => {
    expect(await linesOf("--list")).toEqual(["a.test.c", "room/b.test.c", "room/broken.test.c"]);
  });

  test("runs only the chosen tests", async () => {
    const results = await resultsOf([
      { path: "a.test.c", names: ["test_one"] },
      { path: "room/b.test.c" },
      { path: "room/broken.test.c", names: [] },
    ]);
    expect(results.flatMap(({ tests }) => tests.map(({ name }) => name))).toEqual(["test_two", "test_one"]);
  });

  test("learns the line of a failure, and of an error that keeps a file from loading", async () => {
    const [failing, broken] = await resultsOf([{ path: "a.test.c" }, { path: "room/broken.test.c" }]);
    expect(failing.tests[1].failure).toMatchObject({
      expected: "2",
      actual: "1",
      trace: [{ path: "a.test.c", line: 3 }],
    });
    expect(failing.tests[1].output).toBe("");
    expect(broken.errors).toEqual([
      { path: "room/broken.test.c", line: 2, message: expect.stringContaining("missing") },
    ]);
  });

  test("passes on lpcc's words when it gives up", async () => {
    await expect(linesOf("absent.test.c")).rejects.toThrow("there is no test file at absent.test.c");
  });
});
