import { DIALECTS, float, testSnippets } from "@lpcc/test-worlds";

const prelude = `
  int counter; mixed *shared = ({}); string trail = "";
  mixed any(mixed value) { return value; }
  mixed noted(string mark, mixed value) { trail += mark; return value; }
  int bump() { counter += 10; return 1; }`;

describe.each(DIALECTS)("operators that both dialects share", (dialect) => {
  testSnippets({ dialect, prelude }, [
    // Each fast path, at the edge where it must give way.
    ["int a = 9007199254740991; return a + 1 - a;", 1],
    ["int a = 9007199254740991; a++; return a;", 9007199254740992n],
    ["int a = -9007199254740991; a--; return a;", -9007199254740992n],
    ["int a = 94906267; return a * a;", 9007199515875289n],
    [
      "int a = 2147483647; a++; return ({ a / 2, a % 7, a & 3, a | 1, a >> 1 });",
      [1073741824, 2, 0, 2147483649, 1073741824],
    ],
    ["int a = -2147483648, b = -1; return ({ a / b, a % b });", [2147483648, 0]],
    ["int a = -7; return ({ a / 2, a % 2, a >> 1, a & 255, a << 31 });", [-3, -1, -4, 249, -15032385536]],
    [
      "int a = 1 << 40; return ({ a & (a + 5), a ^ -1, (-a) | 3, a << 13 });",
      [2 ** 40, -(2 ** 40) - 1, 3 - 2 ** 40, 2n ** 53n],
    ],
    ['int a = 0, b = -5; return "" + a * b;', "0"],
    ['int a = 0, b = -5; float f = 1.0; return sprintf("%.1f", f * (a * b));', "0.0"],
    ["int a = 5, b = 0; return a / b;", /Division by zero/],
    ["int a = 5, b = 0; return a % b;", /Modulus by zero/],

    // A declared type proves nothing.
    ['int a = any("x"); return a + 1;', "x1"],
    ["int a = any(1.5); return ({ a * 2, a < 2, a == 1 });", [float(3), 1, 0]],
    ["int a = any(2.0); return a == 2;", 1],
    ["float f = any(7); float g = any(2); return f / g;", 3],
    ['int *list = any("abc"); list[0] = 65; return ({ list, list[1], sizeof(list) });', ["Abc", 98, 3]],
    ["string text = any(({ 4, 5 })); return ({ text[1], sizeof(text) });", [5, 2]],
    ["mapping m = any(({ 4, 5 })); m[0] = 6; return m;", [6, 5]],

    // A formula on floats is computed in one piece.
    ["float x = 1.5, y = 0.25; int n = 2; return x + y * n - x / y;", float(-4)],
    ["float x = 1.0, zero = 0.0; return x / (x / zero);", /Division by/],
    ["float x = 3.0; int n = 2; return x + 1 / n;", float(3)],
    ["float x = 3.0; x *= 2; x -= 0.5; x /= 2; return x;", float(2.75)],

    // Each operand is evaluated once, and in order.
    ["int i = 1; return i + (i = 10) + i;", 21],
    ["int i = 1; return i < (i = 0);", 0],
    ["int i = 1; i += i++; return i;", 3],
    ["float f = 1.0; return f + (f = 4.0) * f;", float(17)],
    ["int *a = ({ 1, 2 }); return a[(a = ({ 7, 8 }))[0] - 7];", dialect === "ldmud" ? 1 : 7],
    ["counter = 1; counter += bump(); return counter;", 12],
    ["int a = 3, b = 4; return (a * b + 1) * 100 + any(a * 5 + b * 6) + (a + b) * 1000;", 8339],
    ['trail = ""; noted("a", 0) || noted("b", "") || noted("c", 1); return trail;', "ab"],
    ['return ({ any("") || "other", any(0) && 1, any(2) && "last" });', ["", 0, "last"]],

    // Appending in place must never show through another name.
    [
      "int *a = ({}), *b; for (int i = 0; i < 4; i++) { a += ({ i }); if (i == 1) b = a; } return ({ a, b });",
      [
        [0, 1, 2, 3],
        [0, 1],
      ],
    ],
    ["int *a = ({ 1 }), *b = a; for (int i = 0; i < 3; i++) a += ({ i }); return b;", [1]],
    ["mixed *a = ({}); for (int i = 0; i < 2; i++) a += ({ a }); return a;", [[], [[]]]],
    ["int *a = ({ 1, 2 }); foreach (int x in a) a += ({ x }); return a;", [1, 2, 1, 2]],
    [
      "int *a = ({}); shared = ({}); for (int i = 0; i < 3; i++) { a += ({ i }); shared += ({ a }); } return shared;",
      [[0], [0, 1], [0, 1, 2]],
    ],
    ["int *a = ({}), *b; for (int i = 0; i < 3; i++) { a += ({ i }); a = b = a[0..]; } a[0] = 9; return b;", [9, 1, 2]],

    // Text is a value, however deep it lies.
    ['mapping m = ([ "k": ({ "cat" }) ]); m["k"][0][0] = \'b\'; return m["k"];', ["bat"]],
    ['string *a = ({ "abc" }); a[0][1..1] = "--"; a[0][<1]++; return a;', ["a--d"]],

    // Mappings that share their keys stay apart.
    [
      'mapping a = ([ "x": 1 ]), b = a + ([ "y": 2 ]), c = a + ([ "z": 3 ]); a["w"] = 4; return ({ sizeof(a), b["z"], c["y"], b["w"], c["z"] });',
      [2, 0, 0, 0, 3],
    ],

    ["switch (any(7)) { case 1..5: return 1; case 6..9: return 2; case 10: return 3; } return 4;", 2],
    [
      "int n; for (int i = 0; i < 5; i++) switch (i) { case 1: continue; case 3: break; default: n += i; } return n;",
      6,
    ],
  ]);
});

describe("names that mean something to JavaScript", () => {
  const names = [
    "constructor",
    "__proto__",
    "eval",
    "arguments",
    "process",
    "undefined",
    "this",
    "link",
    "let",
    "typeof_",
  ];
  for (const dialect of DIALECTS) {
    const prelude = names
      .map((name, index) => `int ${name} = ${index}; int ${name}(int n) { return n + ${name}; }`)
      .join("\n");
    testSnippets(
      { dialect, prelude },
      names.map((name, index) => [
        `int outer = ${name}(10), far = this_object()->${name}(20); { int ${name} = 5; return ({ outer, far, ${name}, ([ "${name}": 1 ])["${name}"] }); }`,
        [10 + index, 20 + index, 5, 1],
      ]),
    );
  }
});

testSnippets({ dialect: "ldmud" }, [["float big = 1.0e308; return 1.0 / (big * big);", /Numeric overflow/]]);

testSnippets({ dialect: "fluffos" }, [
  ['int *seen = ({}); foreach (int c in "a\\r\\ne\\u0301🇺🇸") seen += ({ c }); return seen;', [97, 13, 101, -1]],
  ['string s = "a🇺🇸"; s[1] = 65; return s;', /multi-codepoint/],
  ['strsrch("abc", (1 << 32) + 98)', 1],
  ['strsrch("abc", 1 << 32)', 0],
]);
