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
    expect(await after("// de")).toEqual([]);
    await editor.connection.sendRequest("workspace/symbol", { query: "" });
    expect(await after("void f(object ob) { ob->us")).toContain("use");
  });

  test("the outline and the folds", async () => {
    const editor = await editorWith(dialect, WORLD);
    const struct = dialect === "ldmud" ? "struct" : "class";
    await editor.type(
      "a.c",
      `/* a\n b */\n#if 1\n#define N 1\n#endif\n${struct} pair { int left; };\nint n;\nvoid f(int p) {\n  write("}");\n}\n`,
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
    const symbols = await editor.connection.sendRequest("workspace/symbol", { query: "twi" });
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
