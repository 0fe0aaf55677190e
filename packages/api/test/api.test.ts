import { boot, LpcError } from "@lpcc/api";
import { INSTALLED } from "@lpcc/launcher";
import { createCompiler } from "@lpcc/loader/compiling";
import { newTree, readTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import fc from "fast-check";

// These tests run the sources, beside which there is no built compiler to load.
INSTALLED.compiler = createCompiler;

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
