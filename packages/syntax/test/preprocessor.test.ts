import { decodeSource, parse } from "@lpcc/syntax";
import fc from "fast-check";
import iconv from "iconv-lite";
import { errorsOf, hostWith, lastValue, PROFILES, parseText } from "./support.ts";

const BOTH = ["ldmud", "fluffos"] as const;
const inBoth = (rows: string[][]) => BOTH.flatMap((dialect) => rows.map((row) => [dialect, ...row]));

test.each([
  ...inBoth([
    ["#define A 1 + B\n#define B 2", "A * 3", "(1 + (2 * 3))"],
    ["#define F(a, b) b", "F(({ 1, 2 }), F(',', \")\"))", '")"'],
    ["#define CALL(f) f(2)\n#define SQ(x) x * x", "CALL(SQ)", "(2 * 2)"],
    ["#define G F\n#define F(x) x", "G(1)", "1"],
    ["#define A 1 /* a\nb */ + \\\n 2 // c", "A", "(1 + 2)"],
    ["#define F(n) n.5", "F(1)", "FloatLiteral(1.5)"],
    ["#define F(a) +a", "F(+)x", "Update(++ prefix x)"],
    ["#define int string", "(int)a", "Cast(string a)"],
    ["#define HERE __LINE__\n#line 40", "({ HERE, __FILE__, __DIR__ })", 'ArrayLiteral([40 "/room/a.c" "/room/"])'],
    ['#if 0\n"/*\n#if 1\n#bad\n#else\n#endif\n#elif 2\n#define A 1\n#else\n#define A 2\n#endif', "A", "1"],
    ["#define A 1\n#undef A", "A", "A"],
    ["", '"at " __HOST_NAME__', '("at " + RuntimeMacro(__HOST_NAME__ string))'],
  ]),
  ["ldmud", '#define F(x) "x" + #\'x', "F(a)", '("a" + NamedClosure(a))'],
  ["ldmud", "#define F(x) x", "F(m[1, 2])", "Index(m 1 start 2)"],
  ["ldmud", "#define N 5", "N.0", "FloatLiteral(5)"],
  ["ldmud", "#define A\\\n(1)", "A", "1"],
  ["ldmud", "#undef __VERSION__\n#define __VERSION__ 2", "__VERSION__ + __PATH__(1)", '(2 + "/")'],
  ["old ldmud", "", "__FILE__", '"room/a.c"'],
  ["fluffos", '#define F(x) "x" #x', 'F(a  + "b")', '"xa  + \\"b\\""'],
  ["fluffos", "#define S(x) #x\n#define X(x) S(x)\n#define N 4", "S(N) X(a/N N)", '"Na/4 4"'],
  ["fluffos", "#define J(a, b) a ## b\n#define ab 3", "J(a, b) + J(1, 2)", "(3 + 12)"],
  ["fluffos", "#define self (self + 1)\n#define F(x) x", "self + F", "((self + 1) + F)"],
  ["fluffos", "  #  define A 1\n#define A 2", "A", "2"],
])("%s: with %j, %s", (variant, directives, use, tree) => {
  expect(lastValue(variant, `${directives}\nmixed x = ${use};`)).toBe(tree);
});

test.each([
  ...inBoth([
    ["(1 << 40) > 1 << 31 && 9007199254740993 % 2", "1"],
    ["-7 / 2 == -3 && ~0 == -1", "1"],
    ["9223372036854775807 + 1 < 0", "1"],
    ["UNKNOWN || 0 ? 1 : 0", "0"],
    ["defined(__VERSION__) && !defined(NO)", "1"],
  ]),
  ["ldmud", '__VERSION__ > "0." "9" && __HOST_NAME__ == "home"', "1"],
  ["ldmud", "010 == 8 && __EFUN_DEFINED__(sizeof) && !__EFUN_DEFINED__(no)", "1"],
  ["fluffos", "010 == 10 && efun_defined(sizeof) && defined __PORT__", "1"],
])("%s: #if %s", (variant, condition, outcome) => {
  expect(lastValue(variant, `#if ${condition}\nint x = 1;\n#else\nint x = 0;\n#endif`)).toBe(outcome);
});

test.each(BOTH)("%s: #if agrees with bigint arithmetic", (dialect) => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.nat().map((value) => `${value}n`),
      fc.tuple(tie("term"), fc.constantFrom(..."+-*&|^"), tie("term")).map((parts) => parts.join(" ")),
      tie("term").map((inner) => `~(${inner})`),
    ),
  }));
  const property = fc.property(term, (expression) => {
    const lowBits = BigInt.asUintN(62, new Function(`return ${expression}`)());
    const condition = `((${expression.replaceAll("n", "")}) & 0x3fffffffffffffff) == ${lowBits}`;
    expect(errorsOf(dialect, `#if !(${condition})\n#error\n#endif`)).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n}+M${n}\n`).join("");

test.each([
  ...inBoth([
    ["#endif", "1:1 unbalanced-conditional"],
    ["\n#if 0\nint a;", "2:1 unbalanced-conditional"],
    ["#if 1\nint a;", "1:1 unbalanced-conditional"],
    ["#if 1 / 0\n#endif", "1:1 bad-condition"],
    ["#if (1\n#endif", "1:1 bad-condition"],
    ["#nonsense", "1:1 unknown-directive"],
    ["#error stop", "1:1 error-directive"],
    ["#define __VERSION__ 2", "1:1 predefined-macro"],
    ["#define F(1+) 2", "1:1 bad-directive"],
    ["#include nothing", "1:1 bad-directive"],
    ['#include "gone.h"\nint a = MACRO "b";', "1:1 missing-include"],
    ["#define F(a) a\nint a = F(1;", "2:9 macro-arguments"],
    [`#define M0 1\n${doubling}int x = M40;`, "42:9 expansion-too-large"],
    [`#define F(a) a a\nint x = ${"F(".repeat(40)}1${")".repeat(40)};`, expect.stringContaining("expansion-too-large")],
    ["\0", "1:1 invalid-encoding"],
  ]),
  ["ldmud", "#define A 1\n#define A 2", "2:1 macro-redefined"],
  ["ldmud", "#define A A\nint a = A;", "2:9 macro-too-deep"],
  ["ldmud", "#define A(x) A(x)\nint a = A(1);", "2:9 macro-too-deep"],
  ["ldmud", "#pragma pedantic\n#line 5 and more", "2:1 directive-trailing-text"],
  ["ldmud", "#define F(a) a\nint a = F(1, 2);", "2:9 macro-arguments"],
  ["ldmud", "#define F(a) a\nint F;", "2:5 macro-arguments"],
  ["ldmud", "#define J(a, b) a##b\nint J(a, b);", "2:5 illegal-character"],
  ["ldmud", " #define A", "1:2 illegal-character"],
  ["ldmud", "#pragma pedantic\n#if 1\n#endif A", "3:1 directive-trailing-text"],
  ["fluffos", "#undef __VERSION__", "1:1 predefined-macro"],
])("%s refuses case %#", (variant, source, error) => {
  expect(errorsOf(variant, source)).toEqual([error]);
});

describe("includes", () => {
  const files = {
    "sys/a.h": '#ifndef A\n#define A\n#include "b.h"\n#endif',
    "sys/b.h": "#define BAD (1 +)\n#define OUTER BAD\nint b = OUTER;",
    "sys/loop.h": "#include <loop.h>",
    "sys/good.h": "#define GOOD 1",
  };

  test("an error names its place, its macros and its includes", () => {
    const [{ location, related }] = parseText("ldmud", "\n#include <a.h>", { files }).diagnostics;
    expect(location).toEqual({ path: "sys/b.h", line: 3, column: 9, length: 5, sourceLine: "int b = OUTER;" });
    expect(related.map(({ message, location: { path, line } }) => `${path}:${line} ${message}`)).toEqual([
      "sys/b.h:1 In the macro BAD, defined here",
      "sys/b.h:2 In the macro OUTER, defined here",
      "sys/a.h:3 Included from here",
      "room/a.c:2 Included from here",
    ]);
  });

  test.each([
    ["F(1 /* it's */ + 2)", 1],
    ["F(1 /* it's */)", 1],
    ["F(1 /* it is */) /* it's */", 0],
  ])("a comment that FluffOS would read as a macro's argument is not portable: %s", (call, count) => {
    expect(parseText("fluffos", `#define F(a) (a)\nint a = ${call};`).portability).toHaveLength(count);
  });

  test("a macro's argument keeps its own place", () => {
    expect(errorsOf("fluffos", "#define F(a) (a)\nint a = F(1 +\n  ;);")).toEqual(["3:3 syntax-error"]);
  });

  test("a cycle is named once", () => {
    const messages = parseText("fluffos", "#include <loop.h>", { files }).diagnostics.map(({ message }) => message);
    expect(messages).toEqual(["A file includes itself without end: sys/loop.h -> sys/loop.h"]);
  });

  test("the global and the automatic include come first, and move no line", () => {
    expect(lastValue("fluffos", "int a = GOOD + __LINE__;", { files, globalInclude: "<good.h>" })).toBe("(1 + 1)");
    const autoInclude = (included) => (included ? "#define INNER 3\n" : "#define OUTER 2\n");
    const source = '#define NAME "good.h"\n#include "../sys/" NAME\nint a = OUTER + INNER + __LINE__;';
    expect(lastValue("ldmud", source, { files, autoInclude })).toBe("(2 + 3 + 3)");
  });

  test("a header that was scanned for one program follows the macros of the next", () => {
    const header = decodeSource("h.h", "#ifdef A\nint a;\n#else\nint b;\n#endif");
    const host = hostWith({ findInclude: () => ({ kind: "found", file: header }) });
    const declared = (prefix: string) =>
      parse(decodeSource("a.c", `${prefix}\n#include "h.h"`), PROFILES.ldmud, host).tree.declarations[0].variables[0]
        .name.text;
    expect(["", "#define A", ""].map(declared)).toEqual(["b", "a", "b"]);
  });

  test("the dependencies hold what was looked for, and a run-time macro only where a constant was needed", () => {
    const source =
      "#include <good.h>\n#include <no.h>\n#if defined(X) || efun_defined(f)\n#endif\nmixed a = __PORT__ + __VERSION__;";
    const { includes, macros, efuns } = parseText("fluffos", source, { files }).dependencies;
    expect(includes.map(({ name, path }) => [name, path])).toEqual([
      ["good.h", "sys/good.h"],
      ["no.h", undefined],
    ]);
    expect([...macros, ...efuns]).toEqual([
      ["X", undefined],
      ["__VERSION__", '"1.0"'],
      ["f", false],
    ]);
    const inCase = parseText("fluffos", "f() { switch (1) { case __PORT__: } }").dependencies;
    expect(inCase.macros.get("__PORT__")).toBe("4000");
  });
});

test("a pragma applies from its place on", () => {
  const { tree, pragmas, diagnostics } = parseText("ldmud", "int a;\n#pragma strong_types, rtt_check\nint b;");
  expect(pragmas.map(({ name }) => name)).toEqual(["strong_types"]);
  expect(tree.declarations.map(({ span }) => span >= pragmas[0].span)).toEqual([false, true]);
  expect(diagnostics.map(({ help }) => help)).toEqual(["Did you mean rtt_checks?"]);
});

test("the host can expand a macro while the program is read", () => {
  let expand = null;
  const seen = [];
  const findInclude = () => {
    seen.push(expand("F", "(1, b)"), expand("__LINE__", ""), expand("NONE", ""));
    return { kind: "missing" };
  };
  const watchMacros = (given) => {
    expand = given;
  };
  parseText("ldmud", '#define F(x, y) y+x\n#include "a"', { watchMacros, findInclude });
  expect(seen).toEqual([" b+1", "2", undefined]);
});

describe("files as people save them", () => {
  const source = (word: string) => `#define A \\\n 1\n// ${word}\nmixed x = A + "${word}" + __LINE__;\n`;
  const bytes = (text: string, encoding = "utf8") => iconv.encode(text, encoding);

  test.each([
    ["CRLF", "é", bytes(source("é").replaceAll("\n", "\r\n")), undefined, true],
    ["CR", "é", bytes(source("é").replaceAll("\n", "\r")), undefined, false],
    ["a BOM", "é", bytes(`\ufeff${source("é")}`), "latin1", false],
    ["UTF-16LE", "é", bytes(`\ufeff${source("é")}`, "utf16le"), undefined, false],
    ["UTF-16BE", "é", bytes(`\ufeff${source("é")}`, "utf16be"), undefined, false],
    ["no final newline", "é", bytes(source("é").trimEnd()), undefined, true],
    ["Ctrl-Z", "é", bytes(`${source("é")}\x1a\r\n`), undefined, false],
    ["Latin-1", "é", bytes(source("é"), "latin1"), "latin1", false],
    ["UTF-8 in a Latin-1 tree", "é", bytes(source("é")), "latin1", true],
    ["GBK", "门", bytes(source("门"), "gbk"), "gbk", false],
    ["Big5 that ends in a backslash byte", "功", bytes(source("功"), "big5"), "big5", false],
  ])("%s", (_, word, content, fallback, isPortable) => {
    const setup = { encodings: { fallback } };
    expect(lastValue("fluffos", content, setup)).toBe(`(1 + "${word}" + 4)`);
    expect(parseText("fluffos", content, setup).portability).toHaveLength(isPortable ? 0 : 1);
  });

  test("bad bytes pass in a comment, and name --encoding in a string", () => {
    const { diagnostics } = parseText("fluffos", bytes(source("é"), "latin1"));
    expect(diagnostics.map(({ location, help }) => [location.line, help])).toEqual([
      [4, expect.stringContaining("--encoding")],
    ]);
  });

  test("what the mudlib declares wins, and an unknown encoding is named", () => {
    expect(lastValue("ldmud", bytes('string s = "é";'), { encodings: { declared: "ISO-8859-1" } })).toBe('"Ã©"');
    expect(errorsOf("ldmud", bytes("int a;"), { encodings: { declared: "klingon" } })).toEqual([
      "1:1 unknown-encoding",
    ]);
  });
});

test("a condition that only compares a run-time macro depends on the comparison, not on the value", () => {
  const dependenciesOf = (condition: string) => parseText("ldmud", `#if ${condition}\n#endif`).dependencies;
  const compared = dependenciesOf("1 && (__PORT__ < 5000)");
  expect([compared.comparisons, compared.macros.size]).toEqual([[{ name: "__PORT__", operator: "<", value: 5000 }], 0]);
  expect(dependenciesOf("__PORT__ < 5000 - 2000").macros.get("__PORT__")).toBe("4000");
  expect(lastValue("ldmud", "#if __PORT__ == 4000\nint a = 1;\n#endif")).toBe("1");
});

test("a file that does not decode gives one error, which names the encoding that was tried", () => {
  const content = Buffer.from('string a = "\xbe ";\nstring b = "\xbe ";', "latin1");
  const { diagnostics } = parseText("fluffos", content, { encodings: { fallback: "gbk" } });
  expect(diagnostics.map(({ message }) => message)).toEqual(["This text is not valid gbk"]);
});
