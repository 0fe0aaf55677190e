import { boot, LpcError } from "@lpcc/api";
import { newTree, readTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import fc from "fast-check";

const FILES = {
  "thing.c": `int rung;
    mixed same(mixed value) { return value; }
    int is_float(mixed value) { return floatp(value); }
    void ring() { rung++; }
    int ring_later() { call_out("ring", 4); return rung; }
    mixed handle() { return (: $1 + 1 :); }
    void vanish() { destruct(this_object()); }
    int divide(int n) { return 1 / n; }
    int fail() { return divide(0); }`,
};

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  test("values come back as they went in", async () => {
    const thing = (await boot(FILES, { dialect })).load("/thing");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.maxSafeInteger(),
        fc.bigInt(2n ** 53n, 2n ** 63n - 1n),
        fc.integer().map((n) => n + 0.5),
        fc.string({ unit: "grapheme" }),
        fc.uint8Array(),
        fc.array(tie("value")),
        fc.array(fc.tuple(fc.string(), tie("value"))).map((entries) => new Map(entries)),
      ),
    }));
    fc.assert(
      fc.property(value, (each) => expect(thing.call("same", each)).toEqual(each)),
      { seed: 1, numRuns: 100 },
    );
    const cyclic = [thing, thing.call("handle")];
    cyclic.push(cyclic);
    const copy = thing.call("same", cyclic);
    expect([copy[0] === thing, copy[1] === cyclic[1], copy[2] === copy]).toEqual([true, true, true]);
    expect(thing.call("same", { a: true })).toEqual(new Map([["a", 1]]));
    expect([2, new Number(2)].map((n) => thing.call("is_float", n))).toEqual([0, 1]);
    expect(() => thing.call("same", new Date())).toThrow("LPC has no value for a Date");
  });

  test("errors carry an LPC trace, and the world goes on", async () => {
    const world = await boot(FILES, { dialect });
    const thing = world.load("/thing");
    const trace = [
      { path: "thing.c", line: 8, function: "divide" },
      { path: "thing.c", line: 9, function: "fail" },
    ];
    expect(() => thing.call("fail")).toThrow(
      expect.objectContaining({ message: expect.stringMatching(/by zero/), trace }),
    );
    expect(() => thing.call("nothing")).toThrow("/thing has no function nothing()");
    expect(() => world.load("/nothing")).toThrow(LpcError);
    expect(thing.call("ring_later")).toBe(0);
    world.advance(10_000);
    expect(thing.call("ring_later")).toBe(1);
    thing.call("vanish");
    expect(thing).toMatchObject({ name: "/thing", destructed: true });
    await world.close();
    expect(() => world.load("/thing")).toThrow("closed");
  });

  test("an object's functions are its public ones, and take floats where they declare them", async () => {
    const world = await boot(
      {
        "base.c": "int inherited() { return 1; } protected int guarded() { return 2; } int promised();",
        "heir.c": `inherit "/base"; int count;
          private int own() { return 3; }
          int next() { return ++count; }
          mixed floats(float x, float *list, mixed other) { return ({ floatp(x), floatp(list[0]), floatp(other) }); }`,
      },
      { dialect },
    );
    const [first, second] = [world.clone("/heir"), world.clone("/heir")];
    expect(Object.keys(first.functions).sort()).toEqual(["floats", "inherited", "next"]);
    expect([first.functions.next(), first.functions.next(), second.functions.next()]).toEqual([1, 2, 1]);
    expect(first.functions.floats(2, [2], 2)).toEqual([1, 1, 0]);
    expect(first.name).toMatch(/^\/heir#\d+$/);
    expect(() => world.clone("/nothing")).toThrow(LpcError);
  });

  test("a struct is read as a copy, and handed back as itself", async () => {
    const [word, dot, make] = dialect === "ldmud" ? ["struct", ".", "(<node>)"] : ["class", "->", "new(class node)"];
    const source = `${word} node { int __proto__; mixed next; }; ${word} node kept;
      mixed make() { kept = ${make}; kept${dot}__proto__ = 4; kept${dot}next = kept; return kept; }
      int is_kept(mixed other) { return other == kept; }`;
    const { functions } = (await boot({ "a.c": source }, { dialect })).load("/a");
    const node = functions.make();
    expect(Object.entries(node)).toEqual([
      ["__proto__", 4],
      ["next", node],
    ]);
    expect([node.kind, functions.is_kept(node), Object.isFrozen(node)]).toEqual(["struct", 1, true]);
  });

  test("a world evaluates expressions and statements", async () => {
    const world = await boot(FILES, { dialect });
    expect(world.evaluate('({ 1 + 2, "/thing"->same("x") })')).toEqual([3, "x"]);
    expect(world.evaluate("int n = 4; return (: $1 * 2 :);")(21)).toBe(42);
    expect(world.evaluate('sizeof(get_dir("/lpcc*"))')).toBe(0);
    expect(() => world.evaluate("1 + nothing")).toThrow(/^<eval>:1:5: .*nothing/);
    const trace = expect.arrayContaining([expect.objectContaining({ path: "<eval>", line: 2 })]);
    expect(() => world.evaluate("int zero;\nreturn 1 / zero;")).toThrow(expect.objectContaining({ trace }));
  });

  test("a scripted player plays", async () => {
    const files = {
      "master.c": `${bareMudlib(dialect)["master.c"]} object connect() { return clone_object("/login"); }`,
      "login.c": `void hear(string name) { write("Hello, " + name + ".\\n"); destruct(this_object()); }
        int logon() { write("Name: "); input_to("hear"); return 1; }`,
    };
    const world = await boot(files, { dialect });
    const player = world.connect();
    expect([player.read(), player.connected]).toEqual([expect.stringContaining("Name: "), true]);
    expect([player.type("Ann"), player.connected]).toEqual(["Hello, Ann.\n", false]);
    expect(() => player.type("look")).toThrow("no longer connected");
    expect(() => world.connect(9)).toThrow("has not opened the port 9");
  });

  test("an efun in JavaScript is checked like any other", async () => {
    const efuns = {
      "float magnify(int, int default: 10)": (n, factor) => n * factor,
      "void refuse()": () => {
        throw new Error("no");
      },
    };
    const source = "mixed f(mixed n) { return ({ magnify(n), floatp(magnify(n, 2)), catch(refuse()) }); }";
    const world = await boot({ "a.c": source, "b.c": "mixed f() { return magnify(); }" }, { dialect, efuns });
    expect(world.load("/a").call("f", 3)).toEqual([30, 1, "*refuse(): no\n"]);
    expect(() => world.load("/a").call("f", "3")).toThrow(/Bad arg.* 1 to magnify/);
    expect(() => world.load("/b")).toThrow(LpcError);
    await expect(boot({}, { dialect, efuns: { "int time()": () => 0 } })).rejects.toThrow("already an efun named time");
  });
});

test("a world from a folder leaves the folder alone", async () => {
  const files = { ...bareMudlib("fluffos"), "a.c": 'string f() { write_file("/x", "kept"); return read_file("/x"); }' };
  const folder = newTree(files);
  expect((await boot(folder)).load("/a").call("f")).toBe("kept");
  expect(readTree(folder)).toEqual(files);
});
