import fc from "fast-check";
import { start } from "./edited-world.ts";

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  const family = {
    "base.c": "int hp = 5; int f() { return hp; }",
    "middle.c": 'inherit "/base"; int own = 2; int g() { return hp * own; }',
    "leaf.c": 'inherit "/middle"; int h() { return f() + hp + own; } int size() { return sizeof(({ 1 })); }',
  };
  const loaded = (files = family) => {
    const game = start(dialect, files);
    game.call("leaf", "h");
    return game;
  };

  test("a new function or variable compiles no heir", () => {
    const { call, save, compiled } = loaded();
    save({ "base.c": "int first = 70; int added() { return first; } int hp; int f() { return hp; }" });
    expect(compiled).toEqual(["base.c"]);
    expect(["added", "g", "h"].map((name) => call("leaf", name))).toEqual([70, 10, 12]);
  });

  test("an heir is compiled if a new function hides an efun that it calls", () => {
    const { call, save, compiled } = loaded();
    save({ "base.c": `${family["base.c"]} int sizeof(mixed list) { return 99; }` });
    expect(compiled).toEqual(["base.c", "leaf.c"]);
    expect(call("leaf", "size")).toBe(99);
  });

  test("a new nomask function is refused if an heir or another parent of one has it", () => {
    const { save } = loaded({
      ...family,
      "other.c": "nomask int shared() { return 1; }",
      "leaf.c": 'inherit "/middle"; inherit "/other"; int h() { return 1; }',
    });
    for (const name of ["h", "shared"]) {
      expect(save({ "base.c": `${family["base.c"]} nomask int ${name}() { return 2; }` }).refused).toEqual(["base.c"]);
    }
  });

  test("a stored module is checked against the parents as they are after an edit", () => {
    const { call, save } = loaded({
      ...family,
      "late.c": 'inherit "/middle"; int size() { return sizeof(({ 1 })); } void leave() { destruct(this_object()); }',
    });
    call("late", "leave");
    save({ "base.c": `${family["base.c"]} int sizeof(mixed list) { return 99; }` });
    expect(call("late", "size")).toBe(99);
  });

  test("after any edit of a parent, the heirs behave as if they had been compiled anew", () => {
    const member = (...forms) => fc.constantFrom("", ...forms);
    const parent = fc
      .tuple(
        member("int a;", "private int a;", "nosave int b; int a;", "string a;"),
        member("int c;", "nomask int d;"),
        member("int f() { return 1; }", "private int f() { return 2; }", "nomask int f() { return 3; }"),
        member("int g(int n) { return 4; }", "nomask int g() { return 5; }", "int abs(int n) { return 6; }"),
      )
      .map((members) => members.join("\n"));
    const heir = fc.constantFrom(
      "mixed run() { return a; }",
      "int d; mixed run() { c = 7; return ({ c, d }); }",
      "mixed run() { return ::f(); }",
      "int g() { return 8; } mixed run() { return g(); }",
      "mixed run() { return ({ abs(-9), this_object()->f() }); }",
    );
    fc.assert(
      fc.property(parent, parent, parent, heir, (before, after, second, body) => {
        const files = {
          "base.c": before,
          "second.c": second,
          "middle.c": 'inherit "/base";',
          "leaf.c": `inherit "/middle"; inherit "/second"; ${body} int compiles() { return 1; }`,
        };
        const edited = start(dialect, files);
        fc.pre(edited.call("leaf", "compiles") === 1);
        const fresh = start(dialect, { ...files, "base.c": after });
        const compiles = fresh.call("leaf", "compiles") === 1;
        expect(edited.save({ "base.c": after }).refused).toEqual(compiles ? [] : ["base.c"]);
        if (compiles) expect(edited.call("leaf", "run")).toEqual(fresh.call("leaf", "run"));
      }),
      { seed: 17, numRuns: 60 },
    );
  });
});
