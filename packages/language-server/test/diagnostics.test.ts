import { writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import { DIALECTS, editorWith, WORLD } from "./editor.ts";

describe.each(DIALECTS)("%s", (dialect) => {
  test("unsaved text is checked, and columns count UTF-16 units", async () => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("new.c", "int f() {\r\n  /* 😀门 */ return nothing;\r\n}\r\n");
    const [{ range }] = await editor.shows("new.c", ["undefined-variable"]);
    expect(range).toEqual({ start: { line: 1, character: 19 }, end: { line: 1, character: 26 } });
    await editor.type("new.c", "int f() { return 1; }\n");
    await editor.shows("new.c", []);
  });

  test("an edit to a parent or a header reaches the open files that depend on it", async () => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("room/well.c");
    await editor.shows("room/well.c", []);
    await editor.type("std/room.c", WORLD["std/room.c"].replaceAll("depth", "height"));
    await editor.shows("room/well.c", ["undefined-variable"]);
    await editor.close("std/room.c");
    await editor.shows("room/well.c", []);
    await editor.type("include/world.h", `${WORLD["include/world.h"]}#error no\n`);
    await editor.until(() => editor.published.get("room/well.c").length > 0);
    const [{ code, message, range }] = editor.published.get("room/well.c");
    expect([message, range.start.line]).toEqual([expect.stringContaining("In /include/world.h"), 0]);
    await editor.shows("include/world.h", [code]);
  });

  test("the whole-mudlib warnings follow the disk", async () => {
    const editor = await editorWith(dialect, { "a.c": 'void f() { clone_object("/obj/lamp"); }\n' });
    await editor.type("a.c");
    await editor.shows("a.c", ["missing-object"]);
    writeTree(editor.root, { "obj/lamp.c": "" });
    await editor.shows("a.c", []);
  });

  test("a header is checked as a part of a program that still includes it", async () => {
    const includer = 'int n;\n#include "part.h"\n';
    const editor = await editorWith(dialect, { "a.c": includer, "part.h": "int f() { return n + m; }\n" });
    await editor.type("part.h");
    await editor.shows("part.h", ["undefined-variable"]);
    writeTree(editor.root, { "a.c": null, "b.c": `int m;\n${includer}` });
    await editor.shows("part.h", []);
    await editor.indexed();
    expect(editor.places(await editor.ask("definition", "part.h", "+ |m"))).toEqual(["b.c:1"]);
  });

  test("a fragment shows no false errors while the mudlib is still being read", async () => {
    const others = Array.from({ length: 50 }, (_, number) => [`${number}.c`, ""]);
    const editor = await editorWith(dialect, {
      ...Object.fromEntries(others),
      "part.c": "int f() { return n; }\n",
      "whole.c": 'int n;\n#include "part.c"\n',
    });
    const first = new Promise((done) => editor.connection.onNotification("textDocument/publishDiagnostics", done));
    await editor.type("part.c");
    expect((await first).diagnostics).toEqual([]);
  });

  test("a program that another includes is read as its part only if it needs to be", async () => {
    const editor = await editorWith(dialect, {
      "a.c": 'int n;\n#include "part.c"\n',
      "part.c": "int f() { return 1; }\n",
    });
    await editor.type("part.c");
    await editor.indexed();
    await editor.type("part.c", "int f() { return 1 + }\n");
    await editor.shows("part.c", ["syntax-error"]);
    await editor.type("part.c", "int f() { return 1 + n; }\n");
    await editor.shows("part.c", []);
  });

  test("a master that does not boot is reported, and files are still checked", async () => {
    const editor = await editorWith(dialect, { "master.c": "int broken( {", "a.c": "int f() { return x; }\n" });
    await editor.type("a.c");
    await editor.shows("a.c", ["undefined-variable"]);
    expect(editor.messages).toEqual([expect.stringContaining("The master did not boot")]);
  });

  test("broken settings are reported, and take effect once they are mended", async () => {
    const editor = await editorWith(dialect, { "lpcc.json": "{", "a.c": "int f() { return x; }\n" });
    await editor.type("a.c");
    await editor.until(() => editor.messages.length > 0);
    expect(editor.messages).toEqual([expect.stringContaining("lpcc.json")]);
    writeTree(editor.root, { "lpcc.json": JSON.stringify({ dialect, master: "master" }) });
    await editor.connection.sendNotification("textDocument/didSave", { textDocument: { uri: editor.uri("a.c") } });
    await editor.shows("a.c", ["undefined-variable"]);
  });

  test("simul_efuns are known, and their file is not checked against itself", async () => {
    const master = `${bareMudlib(dialect)["master.c"]}string get_simul_efun() { load_object("/sefun"); return "/sefun"; }\n`;
    const files = {
      "master.c": master,
      "sefun.c": "nomask int shout_it() { return 1; }\n",
      "a.c": "int f() { return shout_it(); }\n",
    };
    const config = "name : t\nmudlib directory : .\nmaster file : /master\nsimulated efun file : /sefun\n";
    const editor = await (dialect === "ldmud"
      ? editorWith(dialect, files)
      : editorWith(dialect, { ...files, "mud.cfg": config }, { settings: { config: "mud.cfg" } }));
    await editor.type("sefun.c", `\n${files["sefun.c"]}`);
    await editor.shows("sefun.c", []);
    expect(editor.places(await editor.ask("definition", "a.c", "sh|out"))).toEqual(["sefun.c:2"]);
    expect((await editor.ask("completion", "a.c", "shout_|")).items[0].label).toBe("shout_it");
  });

  test("a test file has the efuns of tests", async () => {
    const editor = await editorWith(dialect, { "a.test.c": "void test_it() { expect_equal(1, 1); }\n" });
    await editor.type("a.test.c");
    await editor.shows("a.test.c", []);
  });

  test.each([
    ["gbk", [0xc3, 0xc5, 0xc3, 0xc5]],
    ["latin1", [0xe4, 0xf6]],
  ])("a source in %s has its places in characters", async (encoding, bytes) => {
    const parent = Buffer.concat([Buffer.from("/* "), Buffer.from(bytes), Buffer.from(" */ int f() { return 1; }\n")]);
    const heir = 'inherit "/parent";\n/* 门ä */ int g() { return f(); }\n';
    const editor = await editorWith(dialect, { "parent.c": parent }, { settings: { encoding } });
    await editor.type("heir.c", heir);
    await editor.shows("heir.c", []);
    expect((await editor.ask("definition", "heir.c", "|f()"))[0].range.start).toEqual({ line: 0, character: 13 });
  });

  test("a header that changes on the disk reaches its includers, whatever its name", async () => {
    const editor = await editorWith(dialect, { "a.c": '#include "n.inc"\nint f() { return N; }\n', "n.inc": "" });
    await editor.type("a.c", `${editor.textOf("a.c")}void g() { clone_object("/x"); }\n`);
    await editor.shows("a.c", ["undefined-variable"]);
    await editor.indexed();
    await editor.type("b.c", 'void g() { clone_object("/x"); }\n');
    await editor.shows("b.c", ["missing-object"]);
    writeTree(editor.root, { "n.inc": "#define N 1\n" });
    await editor.shows("a.c", ["missing-object"]);
  });

  test("a parent that changes or goes on the disk reaches its heirs and the index", async () => {
    const editor = await editorWith(dialect, WORLD);
    const definers = async () => editor.places(await editor.ask("definition", "obj/spade.c", "where->d|ig"));
    await editor.type("room/well.c");
    expect(await definers()).toEqual(["room/well.c:3", "std/room.c:4"]);
    writeTree(editor.root, { "std/room.c": `\n${WORLD["std/room.c"].replaceAll("depth", "height")}` });
    await editor.shows("room/well.c", ["undefined-variable"]);
    expect(await definers()).toEqual(["room/well.c:3", "std/room.c:5"]);
    writeTree(editor.root, { "std/room.c": null });
    await editor.shows("room/well.c", ["inherit-not-found"]);
    expect(await definers()).toEqual(["room/well.c:3"]);
  });

  test("a master that is mended on the disk boots", async () => {
    const editor = await editorWith(dialect, { "master.c": "int broken( {" });
    await editor.type("master.c");
    await editor.until(() => editor.published.get("master.c")?.some(({ code }) => code === "master-not-booted"));
    const mended = bareMudlib(dialect)["master.c"];
    writeTree(editor.root, { "master.c": mended });
    await editor.type("master.c", mended);
    await editor.shows("master.c", []);
  });

  test("a missing ; shows where it belongs", async () => {
    const editor = await editorWith(dialect, { "a.c": "int f() {\n  write(1)\n\n  return 1;\n}\n" });
    await editor.type("a.c");
    const [{ range }] = await editor.shows("a.c", ["syntax-error"]);
    expect(range.start).toEqual({ line: 1, character: 10 });
  });

  test("the help names a header whose unsaved text defines the macro", async () => {
    const editor = await editorWith(dialect, { "a.c": "int f() { return LIMIT; }\n", "limits.h": "" });
    await editor.type("a.c");
    await editor.shows("a.c", ["undefined-variable"]);
    await editor.type("limits.h", "#define LIMIT 3\n");
    const message = () => editor.published.get("a.c")[0].message;
    await editor.until(() => message().includes("limits.h"));
    expect(message()).toContain("LIMIT is defined in /limits.h");
  });

  test("a header that the whole mudlib misses is not taken for a misspelt one", async () => {
    const includers = Array.from({ length: 21 }, (_, number) => [`${number}.c`, '#include "metals.h"\n']);
    const editor = await editorWith(dialect, { ...Object.fromEntries(includers), "metal.h": "" });
    await editor.type("0.c");
    const message = () => editor.published.get("0.c")?.[0].message;
    await editor.until(() => message()?.includes("--preload"));
    expect(message()).toContain("--preload");
  });

  test("programs that inherit each other are reported, and still have names", async () => {
    const editor = await editorWith(dialect, { "a.c": 'inherit "/b";\nint n;\n', "b.c": 'inherit "/a";\n' });
    await editor.type("a.c");
    await editor.shows("a.c", ["inherit-cycle"]);
    expect(await editor.ask("documentSymbol", "b.c")).toEqual([]);
    expect((await editor.indexed()).map(({ name }) => name)).toContain("n");
  });
});
