import { HostError } from "@lpcc/host";
import { Bytes, Float, LpcSymbol, Mapping, narrowInt, QuotedArray } from "@lpcc/runtime";
import { boot, callLpc, DIALECTS, runLpc, toPlain } from "@lpcc/test-worlds";
import { guardedCall } from "@lpcc/world";
import fc from "fast-check";

const RUNS = { seed: 1, numRuns: 300 };

const PLAYER = `
  int level;
  mixed stored;
  mixed *state() { return ({ level, stored }); }
  int restore(string name) { return restore_object(name); }
  mixed through_file(mixed value) { stored = value; save_object("/ann"); stored = 0; restore_object("/ann"); return stored; }
#ifdef __LDMUD__
  string save(mixed value, int version) { return save_value(value, version); }
  mixed load(string text) { return restore_value(text); }
#else
  string save(mixed value) { return save_variable(value); }
  mixed load(string text) { return restore_variable(text); }
#endif
`;

const ints = fc.oneof(fc.integer(), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(narrowInt));
const awkwardCharacters = fc.constantFrom(...'"\\\n\r\t,:;(){}[]<>#0aä😀');
const strings = fc.oneof(fc.string({ unit: awkwardCharacters }), fc.string({ unit: "grapheme" }));

function mappingOf(width, rows) {
  const mapping = new Mapping(width);
  for (const [key, row] of rows) mapping.setRow(key, row);
  return mapping;
}

function valuesOf(leaves, widths) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.oneof(ints, strings, ...leaves), tie("array"), tie("mapping")),
    array: fc.array(tie("value"), { maxLength: 4 }),
    mapping: fc
      .tuple(widths, fc.array(fc.tuple(fc.oneof(ints, strings), tie("array")), { maxLength: 4 }))
      .map(([width, rows]) => mappingOf(width, rows)),
  })).value;
}

const VALUES = {
  ldmud: valuesOf(
    [
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => new Float(value)),
      fc.uint8Array().map((bytes) => new Bytes(bytes)),
      strings.map((name) => new LpcSymbol(name, 2)),
      fc.array(ints).map((items) => new QuotedArray(items)),
    ],
    fc.nat(3),
  ),
  // Six decimals are saved, which holds sixty-fourths exactly.
  fluffos: valuesOf([fc.integer().map((value) => new Float(value / 64))], fc.constant(1)),
};

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.string({ unit: awkwardCharacters, maxLength: 2 })), {
  minLength: 1,
  maxLength: 3,
});

function mutate(text, changes) {
  return changes.reduce((result, [position, removed, inserted]) => {
    const start = position % (result.length + 1);
    return result.slice(0, start) + inserted + result.slice(start + removed);
  }, text);
}

describe.each(DIALECTS)("%s", (dialect) => {
  const game = boot({ dialect, files: { "player.c": PLAYER } });
  const call = (name, ...args) => callLpc(game, "/player", name, ...args);
  const write = (path, text) => game.host.files.write(path, new TextEncoder().encode(text));

  test("many strings and long ones come back from a file, wherever the writer's buffers end", () => {
    const repeated = fc.tuple(strings, fc.constantFrom(1, 1, 700, 9000)).map(([text, count]) => text.repeat(count));
    const lists = fc.tuple(fc.array(repeated, { maxLength: 4 }), fc.constantFrom("", "a", 'b"\n'), fc.nat(2900));
    fc.assert(
      fc.property(lists, ([texts, filler, count]) => {
        const value = [...texts.map((text) => text.slice(0, 20_000).toWellFormed()), new Array(count).fill(filler)];
        expect(call("through_file", value)).toEqual(value);
      }),
      { ...RUNS, numRuns: 60 },
    );
  });

  test("halves of a pair of surrogates in two strings stay apart", () => {
    const expected = dialect === "ldmud" ? ["a\ud83d", "\ude00b"] : ["a\ufffd", "\ufffdb"];
    expect(call("through_file", ["a\ud83d", "\ude00b"])).toEqual(expected);
  });

  test("a value comes back from its text as it was", () => {
    fc.assert(
      fc.property(VALUES[dialect], fc.constantFrom(2, 3), (value, version) => {
        const text = call("save", value, version);
        expect(call("load", text)).toEqual(toPlain(value));
      }),
      RUNS,
    );
  });

  test("a value comes back from a file as it was", () => {
    fc.assert(
      fc.property(VALUES[dialect], (value) => {
        expect(call("through_file", value)).toEqual(toPlain(value));
      }),
      RUNS,
    );
  });

  test("a mutated file is restored, or gives an error that names it and the line", () => {
    const { world } = game.driver;
    fc.assert(
      fc.property(VALUES[dialect], edits, (value, changes) => {
        call("through_file", value);
        write("/ann.o", mutate(new TextDecoder().decode(game.host.files.read("/ann.o")), changes));
        const outcome = guardedCall(world, () =>
          world.calls.apply(game.driver.loadObject("/player"), "restore", ["/ann"]),
        );
        expect("value" in outcome ? "restored" : outcome.message).toMatch(/^restored$|ann\.o line \d+/);
      }),
      { ...RUNS, numRuns: 600 },
    );
  });

  test("a damaged file names the line that is damaged", () => {
    write("/bob.o", '#3:2\r\nlevel 7\r\nstored ({"open,})\r\n');
    expect(() => call("restore", "/bob")).toThrow(/bob\.o line 3/);
  });
});

test("fluffos: a damaged file keeps the lines before the damage, and clears the other variables", () => {
  const game = boot({ dialect: "fluffos", files: { "player.c": PLAYER, "bob.o": "level 7\nstored ([1,])\n" } });
  callLpc(game, "/player", "through_file", "kept");
  expect(() => callLpc(game, "/player", "restore", "/bob")).toThrow("Illegal mapping format while restoring stored");
  expect(callLpc(game, "/player", "state")).toEqual([7, 0]);
});

test.each(DIALECTS)("%s: a save on a full disk is logged, even if the mudlib ignores it", (dialect) => {
  const game = boot({ dialect, files: { "player.c": 'int level = 1; void save() { catch(save_object("/ann")); }' } });
  game.host.files.replace = () => {
    throw new HostError("ENOSPC", "No space left on device");
  };
  callLpc(game, "/player", "save");
  expect(game.host.process.output + game.host.process.errors).toMatch(/ann\.o.*No space left on device/);
});

test("ldmud: a lightweight object keeps private variables of one name apart", () => {
  const parent = (name, amount) =>
    `#pragma lightweight\nprivate int count; void fill_${name}() { count = ${amount}; } int ${name}() { return count; }`;
  const files = {
    "purse.c": parent("coins", 70),
    "quiver.c": parent("arrows", 12),
    "kit.c": '#pragma lightweight\ninherit "/purse"; inherit "/quiver";',
    "test.c": `int *run() {
      lwobject kit = new_lwobject("/kit");
      kit->fill_coins(); kit->fill_arrows();
      kit = restore_value(save_value(kit));
      return ({ kit->coins(), kit->arrows() });
    }`,
  };
  expect(callLpc(boot({ dialect: "ldmud", files }), "/test", "run")).toEqual([70, 12]);
});

test("ldmud: a restore unties variables that its save does not tie", () => {
  const source = `int a; mixed b;
    int *run() { b = &a; restore_object("#3:2\\na 3\\nb 4\\n"); return ({ a, b }); }`;
  expect(runLpc(source, { dialect: "ldmud" })).toEqual([3, 4]);
});

test("ldmud: inline closures that release 0.1.0 saved come back", () => {
  const source = `
    closure adder(int n) { return function int(int x) { return x + n; }; }
    closure doubler() { return (: $1 * 2 :); }
    int *run() {
      return map(restore_value("#3:2\\n({#l:<function>$1,#c:<function>:1:({3,}),})\\n"), #'funcall, 10);
    }`;
  expect(runLpc(source, { dialect: "ldmud" })).toEqual([20, 13]);
});

describe("ldmud: an inline closure", () => {
  const SAVED = "#3:2\n({#c:__inline_std_p_a_c_1_#0000:1:({7,}),#l:__inline_test_c_3_#0001,})\n";
  const files = { "std/p-a.c": "closure inherited(int n) { return (: n :); }" };
  const source = `inherit "/std/p-a";
    closure first = (: 1 :);
    string save() { return save_value(({ inherited(7), (: 2 :) })); }
    int *load(string text) { return map(restore_value(text), #'funcall); }`;
  const call = (text, ...args) =>
    callLpc(boot({ dialect: "ldmud", files: { ...files, "test.c": text } }), "/test", ...args);

  test("has the name that LDMud gives it", () => {
    expect([call(source, "save"), call(source, "load", SAVED)]).toEqual([SAVED, [7, 2]]);
  });

  test("becomes 0 when a closure is added before it", () => {
    const edited = source.replace("closure first", "closure added = (: 0 :); closure first");
    expect(call(edited, "load", SAVED)).toEqual([7, 0]);
  });
});
