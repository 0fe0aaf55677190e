import { DIALECTS, editorWith, WORLD } from "./editor.ts";

const renamed = (files, from, to) => Object.fromEntries(files.map((path) => [path, WORLD[path].replaceAll(from, to)]));

describe.each(DIALECTS)("%s", (dialect) => {
  test("a rename reaches overrides, calls, strings and headers", async () => {
    const editor = await editorWith(dialect, WORLD);
    const rename = async (cursor) =>
      editor.applied(await editor.ask("rename", "room/well.c", cursor, { newName: "other" }));
    expect(await rename("int d|ig")).toEqual(renamed(["std/room.c", "room/well.c", "obj/spade.c"], "dig", "other"));
    expect(await rename("de|pth")).toEqual(renamed(["std/room.c", "room/well.c"], "depth", "other"));
    expect(await rename("TW|ICE")).toEqual(renamed(["include/world.h", "room/well.c"], "TWICE", "other"));
    expect(await rename("void t|ick")).toEqual(renamed(["room/well.c"], "tick", "other"));
    expect(await rename("int m|etres")).toEqual(renamed(["room/well.c"], "metres", "other"));
    expect(editor.messages).toEqual([]);
  });

  const DOUBTFUL = { ...WORLD, "obj/dog.c": "void dig() {}\n#if 0\nvoid f() { dig(); }\n#endif\n" };

  test("a rename that cannot be sure leaves those places, and names them", async () => {
    const editor = await editorWith(dialect, DOUBTFUL);
    const texts = editor.applied(await editor.ask("rename", "std/room.c", "int d|ig", { newName: "delve" }));
    expect(texts["obj/spade.c"]).toBe(WORLD["obj/spade.c"].replace("dig", "delve"));
    expect(editor.messages).toEqual([
      "This rename is not sure. dig was left as it is at /obj/spade.c:3, /obj/dog.c:3.",
    ]);
  });

  test("an editor that can ask gets those places to confirm", async () => {
    const capabilities = { workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } } };
    const editor = await editorWith(dialect, DOUBTFUL, { capabilities });
    const { documentChanges, changeAnnotations } = await editor.ask("rename", "std/room.c", "int d|ig", {
      newName: "delve",
    });
    const asked = documentChanges.flatMap(({ textDocument: { uri }, edits }) =>
      edits.flatMap(({ range, annotationId }) =>
        changeAnnotations[annotationId]?.needsConfirmation ? { uri, range } : [],
      ),
    );
    expect(editor.places(asked)).toEqual(["obj/dog.c:3", "obj/spade.c:3"]);
  });

  test("a rename is sure of a test's calls on a known object, from either side", async () => {
    const test = `void test_it() {
  object well = clone_object("/room/well");
  expect_equal(well->dig(1, ""), "/room/well"->dig(1, ""));
}
`;
    const editor = await editorWith(dialect, { ...WORLD, "obj/dog.c": "void dig() {}\n", "well.test.c": test });
    for (const [path, cursor] of [
      ["room/well.c", "int d|ig"],
      ["well.test.c", "well->d|ig"],
    ]) {
      const texts = editor.applied(await editor.ask("rename", path, cursor, { newName: "delve" }));
      expect(texts["well.test.c"]).toBe(test.replaceAll("dig", "delve"));
    }
  });

  test("a rename that would break the code is refused", async () => {
    const editor = await editorWith(dialect, WORLD);
    const rename = (path, cursor, newName) => editor.ask("rename", path, cursor, { newName });
    await expect(rename("room/well.c", "call_|out", "x")).rejects.toThrow("not declared in a file of the mudlib");
    await expect(rename("room/well.c", "int to|tal", "while")).rejects.toThrow("cannot be a name");
    await expect(rename("room/well.c", "int to|tal", "depth")).rejects.toThrow("already has a meaning");
    await expect(rename("std/room.c", "int d|ig", "tick")).rejects.toThrow("already has a meaning in /room/well.c");
    await expect(rename("std/room.c", "void cr|eate", "x")).rejects.toThrow("The driver calls create()");
    await expect(editor.ask("prepareRename", "obj/spade.c", "where->d|ig")).rejects.toThrow("It is not known which");
  });

  test.each([
    ["undefined-variable", "int count;\nint f() { return cuont; }\n", "int count;\nint f() { return count; }\n"],
    ["inherit-not-found", 'inherit "/std/rom";\n', 'inherit "/std/room";\n'],
    ["missing-include", '#include "/include/wrld.h"\n', '#include "/include/world.h"\n'],
    ["missing-object", 'void f() { clone_object("/spade"); }\n', 'void f() { clone_object("/obj/spade"); }\n'],
    [
      "undefined-variable",
      "string f() { return ROOM; }\n",
      '#include "/include/world.h"\nstring f() { return ROOM; }\n',
    ],
    [
      "missing-object",
      'void f() { clone_object("/x"); }\n',
      '// lpcc-ignore missing-object\nvoid f() { clone_object("/x"); }\n',
    ],
  ])("a quick fix mends %s in %j", async (code, broken, mended) => {
    const editor = await editorWith(dialect, WORLD);
    await editor.type("a.c", broken);
    const [{ edit }] = await editor.ask("codeAction", "a.c", "|", {
      context: { diagnostics: await editor.shows("a.c", [code]) },
    });
    expect(editor.applied(edit)).toEqual({ "a.c": mended });
    await editor.type("a.c", mended);
    await editor.shows("a.c", []);
  });

  test("a quick fix adds the missing ::create()", async () => {
    const editor = await editorWith(dialect, WORLD);
    const fixes = () => editor.ask("codeAction", "a.c", "cr|eate", { context: { diagnostics: [] } });
    await editor.type("a.c", 'inherit "/std/room";\nvoid create() {\n\tdepth = 2;\n}\n');
    const mended = editor.applied((await fixes())[0].edit)["a.c"];
    expect(mended).toBe('inherit "/std/room";\nvoid create() {\n\t::create();\n\tdepth = 2;\n}\n');
    await editor.type("a.c", mended);
    expect(await fixes()).toEqual([]);
  });
});

describe("a rename in a closed file under BYTE_STRINGS", () => {
  const GBK = [0xc3, 0xc5, 0xc3, 0xc5];
  async function renameWith(characters, settings) {
    const heir = [
      Buffer.from('inherit "/a";\n/* '),
      Buffer.from(characters),
      Buffer.from(" */ int g() { return n; }\n"),
    ];
    const editor = await editorWith(
      "fluffos",
      { "a.c": "int n;\n", "heir.c": Buffer.concat(heir) },
      { settings: { legacy: true, options: { BYTE_STRINGS: "" }, ...settings } },
    );
    const { changes } = await editor.ask("rename", "a.c", "int |n", { newName: "m" });
    return { starts: changes[editor.uri("heir.c")]?.map(({ range }) => range.start), messages: editor.messages };
  }

  test.each([
    ["门门", {}],
    [GBK, { encoding: "gbk" }],
  ])("counts characters, not bytes: %j", async (characters, settings) => {
    expect(await renameWith(characters, settings)).toEqual({ starts: [{ line: 1, character: 26 }], messages: [] });
  });

  test("leaves a place whose column depends on an unknown encoding", async () => {
    expect(await renameWith(GBK, {})).toEqual({ starts: undefined, messages: [expect.stringContaining("/heir.c:2")] });
  });
});
