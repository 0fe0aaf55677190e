import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { newTree } from "@lpcc/test-files";
import { mudlibNear } from "../src/index.ts";

const MASTER = "void inaugurate_master() {} string get_master_uid() {}";

test("a mudlib is found from its folders, and not from the C beside it", () => {
  const tree = newTree({ "lib/secure/master.c": MASTER, "lib/room/well.c": "", "driver/main.c": "" });
  const lib = join(tree, "lib");
  for (const folder of ["", "secure", "room"])
    expect(mudlibNear(join(lib, folder))).toMatchObject({ home: lib, root: lib });
  expect(mudlibNear(join(tree, "driver"))).toBeUndefined();
});

test("a program in C with a master.c is no mudlib, unless its settings say so", () => {
  const files = { "master.c": "static void error_handler(int code) {}" };
  expect(mudlibNear(newTree(files), true)).toBeUndefined();
  expect(mudlibNear(newTree({ ...files, "lpcc.json": "{}" }))).toBeDefined();
});

test("a broken lpcc.json does not hide its mudlib", () => {
  const tree = newTree({ "secure/master.c": MASTER, "lpcc.json": "{" });
  expect(mudlibNear(tree)?.root).toBe(tree);
  expect(mudlibNear(join(tree, "secure"))?.root).toBe(tree);
});

test("the root keeps the link that led to it", () => {
  const link = join(newTree(), "link");
  symlinkSync(newTree({ "lib/secure/master.c": MASTER, "lpcc.json": '{ "mudlib": "lib" }' }), link);
  expect(mudlibNear(join(link, "lib/secure"))).toMatchObject({ home: link, root: join(link, "lib") });
});

test("plugins are noted, and not run", () => {
  const files = { "secure/master.c": MASTER, "dice.mjs": "throw new Error('It ran.');" };
  expect(mudlibNear(newTree(files)).hasPlugins).toBe(false);
  expect(mudlibNear(newTree({ ...files, "lpcc.json": '{ "plugins": ["./dice.mjs"] }' })).hasPlugins).toBe(true);
});
