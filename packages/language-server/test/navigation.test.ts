import { DIALECTS, editorWith, WORLD } from "./editor.ts";

describe.each(DIALECTS)("%s", (dialect) => {
  test("a definition is found through inherits, includes, strings and ->", async () => {
    const editor = await editorWith(dialect, WORLD);
    const at = async (path, cursor) => editor.places(await editor.ask("definition", path, cursor));
    expect(await at("room/well.c", "(to|tal")).toEqual(["room/well.c:4"]);
    expect(await at("room/well.c", "de|pth")).toEqual(["std/room.c:1"]);
    expect(await at("room/well.c", "::d|ig")).toEqual(["std/room.c:4"]);
    expect(await at("room/well.c", "TW|ICE")).toEqual(["include/world.h:3"]);
    expect(await at("room/well.c", '"ti|ck"')).toEqual(["room/well.c:7"]);
    expect(await at("obj/spade.c", '"->d|ig')).toEqual(["room/well.c:3"]);
    expect(await at("obj/spade.c", "where->d|ig")).toEqual(["room/well.c:3", "std/room.c:4"]);
    await editor.type("a.c", 'inherit "/std/room";\nvoid create() { room::create(); }\n');
    expect(await at("a.c", "ro|om::")).toEqual(["std/room.c:1"]);
  });

  test("a file that was never opened has an outline, which the test explorer relies on", async () => {
    const editor = await editorWith(dialect, { "a.test.c": "void test_one() { expect_true(1); }" });
    const textDocument = { uri: editor.uri("a.test.c") };
    const outline = await editor.connection.sendRequest("textDocument/documentSymbol", { textDocument });
    expect(outline.map(({ name }) => name)).toEqual(["test_one"]);
  });

  test("paths are links", async () => {
    const editor = await editorWith(dialect, WORLD);
    const targets = async (path) => (await editor.ask("documentLink", path)).map(({ target }) => editor.path(target));
    expect(await targets("room/well.c")).toEqual(["include/world.h", "std/room.c"]);
    expect(await targets("obj/spade.c")).toEqual(["room/well.c", "std/room.c"]);
  });

  test("a path is followed also where it is joined from pieces", async () => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("a.c", '#define ROOMS "/room/"\nmapping exits = ([ "down": ROOMS "well" ]);\n');
    expect(editor.places(await editor.ask("definition", "a.c", '"we|ll"'))).toEqual(["room/well.c:1"]);
    const uses = await editor.ask("references", "a.c", '"we|ll"', { context: { includeDeclaration: true } });
    expect(editor.places(uses)).toEqual(["a.c:2", "obj/spade.c:2"]);
  });

  test.each([
    ['load_object("/room/well")->dig(1);', ["room/well.c:3"]],
    ['object ob = clone_object("/std/room"); ob->dig(1);', ["std/room.c:4"]],
    ['object ob; ob = find_object("/std/room"); ob->dig(1); ob = 0;', ["std/room.c:4"]],
    ['object ob = clone_object("/std/room"); ob = who; ob->dig(1);', ["room/well.c:3", "std/room.c:4"]],
    ['if (!who) who = clone_object("/std/room"); who->dig(1);', ["room/well.c:3", "std/room.c:4"]],
    ["this_object()->dig(1);", ["std/room.c:4"]],
  ])("the object is known as far as the text tells: %s", async (code, places) => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("a.c", `inherit "/std/room";\nvoid f(object who) { ${code} }\n`);
    expect(editor.places(await editor.ask("definition", "a.c", "->d|ig"))).toEqual(places);
  });

  test("a parent with a syntax error still gives its names to its heirs", async () => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("std/room.c", `${WORLD["std/room.c"]}void f() { if (dep }\n`);
    const uses = await editor.ask("references", "std/room.c", "int de|pth", { context: { includeDeclaration: false } });
    expect(editor.places(uses)).toContain("room/well.c:5");
    expect((await editor.ask("completion", "room/well.c", "+ dep|")).items[0].label).toBe("depth");
    await editor.shows("room/well.c", ["parent-failed"]);
  });

  test("references take in test files, and highlights stay in the file", async () => {
    const editor = await editorWith(dialect, {
      ...WORLD,
      "well.test.c": 'void test_it() { expect_equal("/room/well"->tick(), 0); }\n',
    });
    const uses = await editor.ask("references", "room/well.c", "void t|ick", {
      context: { includeDeclaration: false },
    });
    expect(editor.places(uses)).toEqual(["room/well.c:7", "well.test.c:1"]);
    const marks = await editor.ask("documentHighlight", "room/well.c", "(to|tal");
    expect(marks.map(({ range, kind }) => [range.start.line, kind])).toEqual([
      [3, 3],
      [4, 2],
    ]);
  });

  test("the completion in focus gets its comment and the names of its parameters", async () => {
    const editor = await editorWith(dialect, WORLD);
    const [item] = (await editor.ask("completion", "room/well.c", "::di|")).items;
    expect(await editor.connection.sendRequest("completionItem/resolve", item)).toMatchObject({
      detail: "int dig(int metres, string tool)",
      documentation: { value: expect.stringContaining("Digs") },
    });
  });

  test("a hover shows the declaration, its comment, the reference and an expansion", async () => {
    const editor = await editorWith(dialect, WORLD);
    const at = async (cursor) => (await editor.ask("hover", "room/well.c", cursor)).contents.value;
    expect(await at("::d|ig")).toBe(
      "```lpc\nint dig(int metres, string tool)\n```\n\nDigs \\<metres\\> down.\n\nFrom `/std/room.c`",
    );
    expect(await at("TW|ICE")).toMatch(/#define TWICE\(x\).*Expands to:.*\(\(metres\) \* 2\)/s);
    expect(await at("call_|out")).toMatch(/call_out\(.*```\n\n\w+/s);
  });

  test("signature help follows an unfinished call", async () => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("a.c", 'inherit "/std/room";\nvoid f() { dig(sizeof(({ 1, 2 })), "a, b" ');
    const { signatures, activeParameter } = await editor.ask("signatureHelp", "a.c", 'b" |');
    const [{ label, parameters }] = signatures;
    expect(label.slice(...parameters[activeParameter].label)).toBe("string tool");
  });

  test("completion works in code that does not parse", async () => {
    const editor = await editorWith(dialect, WORLD);
    const struct = dialect === "ldmud" ? "struct" : "class";
    const after = async (code) => {
      await editor.type("include/a.c", `inherit "/std/room";\n${struct} pair { int left; int right; };\n${code}`);
      return (await editor.ask("completion", "include/a.c", `${code}|`)).items.map(({ label }) => label);
    };
    expect(await after("void f(int deed) { int dent; if (de")).toEqual(
      expect.arrayContaining(["deed", "dent", "depth", "destruct"]),
    );
    expect(await after(`void f(${struct} pair p) { p->`)).toEqual(["right", "left"]);
    expect((await after('void f() { "/room/well"->')).sort()).toEqual(["create", "dig", "tick"]);
    expect((await after("void f() { ::")).sort()).toEqual(["create", "dig"]);
    expect(await after('void f() { load_object("/room/')).toEqual(["well"]);
    expect(await after('#include "')).toContain("world.h");
    expect(await after("string s = __")).toEqual(expect.arrayContaining(["__DIR__", "__VERSION__"]));
    expect(await after("// de")).toEqual([]);
    await editor.indexed();
    expect(await after("void f(object ob) { ob->us")).toContain("use");
    await editor.type("obj/spade.c", "void wield() {}\n");
    await editor.indexed();
    expect(await after("void f(object ob) { ob->us")).not.toContain("use");
  });

  test("the outline and the folds", async () => {
    const editor = await editorWith(dialect, WORLD);
    const struct = dialect === "ldmud" ? "struct" : "class";
    await editor.type(
      "a.c",
      `/* a\n b */\n#if 1\n#define N 1\n#endif\n${struct} pair { int left; };\nint n;\nvoid f(int p) {\n  write("}");\n}\n// #region\n// #endregion\n`,
    );
    const outline = await editor.ask("documentSymbol", "a.c");
    expect(outline.map(({ name, children = [] }) => [name, ...children.map((child) => child.name)])).toEqual([
      ["N"],
      ["pair", "left"],
      ["n"],
      ["f"],
    ]);
    const folds = await editor.ask("foldingRange", "a.c");
    expect(folds.map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
      [0, 1],
      [2, 3],
      [7, 8],
      [10, 11],
    ]);
  });

  test("references, implementations, symbols and heirs span the mudlib, unsaved text included", async () => {
    const editor = await editorWith(dialect, WORLD);
    const uses = async (cursor) =>
      editor.places(await editor.ask("references", "std/room.c", cursor, { context: { includeDeclaration: false } }));
    expect(await uses("int d|ig")).toEqual(["obj/spade.c:2", "obj/spade.c:3", "room/well.c:5"]);
    await editor.type("room/well.c", `\n${WORLD["room/well.c"]}`);
    expect(await uses("int de|pth")).toEqual(["room/well.c:6", "std/room.c:2", "std/room.c:4"]);
    expect(editor.places(await editor.ask("implementation", "std/room.c", "int d|ig"))).toEqual([
      "room/well.c:4",
      "std/room.c:4",
    ]);
    const symbols = await editor.connection.sendRequest("workspace/symbol", { query: "twce" });
    expect(editor.places(symbols.map(({ location }) => location))).toEqual(["include/world.h:3"]);
    const [item] = await editor.ask("prepareTypeHierarchy", "std/room.c");
    const [heir] = await editor.connection.sendRequest("typeHierarchy/subtypes", { item });
    expect(heir.name).toBe("/room/well.c");
    expect(await editor.connection.sendRequest("typeHierarchy/supertypes", { item: heir })).toEqual([item]);
  });

  test("semantic tokens colour names, and grey out an inactive branch", async () => {
    const editor = await editorWith(dialect, { "a.c": "#if 0\nint old;\n#else\nint n;\n#endif\n" });
    const { data } = await editor.ask("semanticTokens/full", "a.c");
    expect(data).toEqual([1, 0, 8, 0, 0, 2, 4, 1, 1, 0b1001]);
  });
});
