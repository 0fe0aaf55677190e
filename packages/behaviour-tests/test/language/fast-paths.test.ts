import { Mapping } from "@lpcc/runtime";
import { boot, callLpc, DIALECTS, testSnippets } from "@lpcc/test-worlds";
import fc from "fast-check";
import { KeySite } from "../../../runtime/src/values/mapping.ts";

const SEEDED = { seed: 245, numRuns: 300 };

const prelude = `
#ifdef __LDMUD__
#define FIND(list, item) member(list, item)
#define ROUND_TRIP(value) restore_value(save_value(value))
#define REST varargs mixed *rest
#else
#define FIND(list, item) member_array(item, list)
#define ROUND_TRIP(value) restore_variable(save_variable(value))
#define REST mixed *rest...
#endif
  mixed any(mixed value) { return value; }
  mixed *all(REST) { return rest; }
  object gone() { object ob = clone_object("/thing"); destruct(ob); return ob; }`;

describe.each(DIALECTS)("each fast path gives what the general one would", (dialect) => {
  testSnippets({ dialect, prelude, files: { "thing.c": "" } }, [
    // Searching.
    [
      'mixed *a = ({ 1, "1", 1.0, 0 }); return ({ FIND(a, "1"), FIND(a, 1.0), FIND(a, 0), FIND(a, 2) });',
      [1, 2, 3, -1],
    ],
    ['object ob = clone_object("/thing"); mixed *a = ({ 5, ob }); destruct(ob); return FIND(a, 0);', 1],
    ['object ob = clone_object("/thing"); mixed *a = ({ 5, 0 }); destruct(ob); return FIND(a, ob);', 1],
    ["mixed *text = any(\"abc\"); return FIND(text, 'c');", 2],
    ["mixed *none = any(5); return FIND(none, 1);", /Bad arg/i],
    ['string s = "a"; return ({ "b", s + "b", "ab", "c" }) - ({ "ab" });', ["b", "c"]],
    ["return ({ 0, 1, gone() }) - ({ 0 });", [1]],

    // Ranges and indexes.
    [
      "int *a = ({ 1, 2, 3 }); return ({ a[1..], a[3..], a[9..], a[1..1], a[2..0], a[1..9] });",
      [[2, 3], [], [], [2], [], [2, 3]],
    ],
    ['string s = "a😀c"; return ({ s[1..], s[0..1], s[2..2] });', ["😀c", "a😀", "c"]],
    ["int *a = ({ 1, 2, 3 }); return ({ a[<1], a[<3] });", [3, 1]],
    ["int *a = ({ 1, 2, 3 }); return a[<any(4)];", /bounds/],
    ["int *a = ({ 1, 2, 3 }); return a[<any(0)];", /bounds/],

    // Appending in place must not show in an array that is shared.
    [
      "mixed *a = ({}), *b; for (int i = 0; i < 3; i++) { a += ({ i, i }); if (i == 1) b = a; } return b;",
      [0, 0, 1, 1],
    ],
    [
      "mixed *a = ({}), *b; for (int i = 0; i < 3; i++) { b = a; a = a + ({ i }); } return ({ a, b });",
      [
        [0, 1, 2],
        [0, 1],
      ],
    ],
    ["int *a = ({}), *b = ({ 7 }); for (int i = 0; i < 3; i++) a += b; return ({ a, b });", [[7, 7, 7], [7]]],
    ["int *a = ({ 1 }); for (int i = 0; i < 3; i++) a += a; return sizeof(a);", 8],
    ["int *a = ({}); for (int i = 0; i < 3; i++) a += ({ FIND(a, -1), sizeof(a) }); return a;", [-1, 0, 0, 2, 0, 4]],
    [
      'int *a = ({}), *b = ({ 1 }); for (int i = 0; i < 3; i++) { a += b; b = any(i ? "x" : b); } return a;',
      /Bad .*arg/i,
    ],

    // A call passes on as many arguments as it was given.
    [
      "object me = this_object(); return ({ me->all(), me->all(1), me->all(0, 0, 0), me->all(1, 2, 3, 4) });",
      [[], [1], [0, 0, 0], [1, 2, 3, 4]],
    ],
    ['string name = "all"; return call_other(this_object(), name, 1, 2, 3);', [1, 2, 3]],
    ["int *a = ({ 1, 2, 3, 4 }); return this_object()->all(a...);", [1, 2, 3, 4]],
    [
      "({ this_object(), this_object() })->all(1, 2)",
      [
        [1, 2],
        [1, 2],
      ],
    ],

    // A literal format.
    ['return sprintf("%d %d", gone(), 2);', "0 2"],
    ['return sprintf("%d %d", 1);', /More arguments/],

    // A save that is longer than the buffer, with a string that is longer too.
    [
      `string long = "é\\"\\n"; mixed *a = ({});
       for (int i = 0; i < 15; i++) long += long;
       for (int i = 0; i < 2000; i++) a += ({ "entry \\\\ number " + i + " of the list of entries" });
       mixed *back = ROUND_TRIP(({ a, long, a, -5 }));
       return ({ implode(back[2], ",") == implode(a, ","), back[1] == long, back[3] });`,
      [1, 1, -5],
    ],
  ]);
});

describe("sorting by the built-in order", () => {
  testSnippets({ dialect: "fluffos" }, [
    ['sort_array(({ "b", "", "ab", "B" }), 1)', ["", "B", "ab", "b"]],
    ['sort_array(({ "b", "", "ab", "B" }), -1)', ["b", "ab", "B", ""]],
    ['sort_array(({ "😀", "Ａ" }), 1)', ["Ａ", "😀"]],
    ['sort_array(({ "a", 1 }), 1)', /homogeneous/],
  ]);
});

test.each(DIALECTS)("%s: a shift by a variable count keeps every bit", (dialect) => {
  const source = "int left(int a, int n) { return a << n; } int right(int a, int n) { return a >> n; }";
  const world = boot({ dialect, files: { "test.c": source } });
  const value = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer(), fc.maxSafeInteger());
  fc.assert(
    fc.property(value, fc.nat(40), (a, count) => {
      const shifted = (name) => BigInt(callLpc(world, "/test", name, a, count));
      expect(shifted("left")).toBe(BigInt.asIntN(64, BigInt(a) << BigInt(count)));
      expect(shifted("right")).toBe(BigInt(a) >> BigInt(count));
    }),
    SEEDED,
  );
});

test("a site finds its key in mappings that share a growing table", () => {
  const step = fc.tuple(fc.constantFrom("set", "delete", "copy"), fc.nat(2), fc.constantFrom(..."abcde"), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const mappings = [new Mapping(), new Mapping(), new Mapping()];
      const site = new KeySite("c");
      for (const [action, which, key, value] of steps) {
        if (action === "copy") mappings[value % 3] = mappings[which].copy();
        else mappings[which][action](key, value);
        for (const mapping of mappings) expect(mapping.getAt(site)).toBe(mapping.get("c"));
      }
    }),
    SEEDED,
  );
});
