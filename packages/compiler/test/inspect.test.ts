import { compile } from "@lpcc/compiler";
import { inspect } from "@lpcc/compiler/inspect";
import { efunsOf } from "@lpcc/dialects/efuns";
import { decodeSource } from "@lpcc/syntax";
import fc from "fast-check";
import { PROFILES } from "./check-source.ts";

const DIALECTS = ["ldmud", "fluffos"];

const HEADER = `// The most that anyone can carry.
#define LIMIT 20
#define TWICE(x) ((x) + (x))
#define BANK "/daemon/bank"
int weigh(int amount);`;

const BASE = `#include "limits.h"
/**
 * What it weighs.
 *
 * In grams.
 */
int weigh(int amount) { return amount; }
int coins; /* not about the next line */
void reset_coins() { coins = 0; }`;

function hostFor(path, files, dialect) {
  const profile = PROFILES[dialect];
  const scopeOf = (other) => (other in files ? inspect(...programOf(other, files, dialect)).checked.scope : undefined);
  const simulEfuns = path === "sefun.c" ? undefined : scopeOf("sefun.c");
  return {
    profile,
    path,
    predefinedMacros: new Map([["__VERSION__", { body: '"1"' }]]),
    findInclude: ({ name }) =>
      name in files ? { kind: "found", file: decodeSource(name, files[name]) } : { kind: "missing" },
    isEfun: (name) => efunsOf(profile).has(name),
    inherit: ({ name }) => scopeOf(`${name.slice(1)}.c`) ?? { code: "inherit-not-found", message: "No such parent" },
    simulEfun: (name) => simulEfuns?.findFunction(name),
    simulEfunStructs: () =>
      (simulEfuns?.structs() ?? []).map(({ declaration }) => ({ declaration, program: "sefun.c", isVisible: true })),
    permitsEfunOverride: () => "granted",
  };
}

const programOf = (path, files, dialect) => [decodeSource(path, files[path]), hostFor(path, files, dialect)];

/** Inspects main.c. A `‸` in it is the cursor. */
function open(dialect, marked, others = {}) {
  const files = { "limits.h": HEADER, "base.c": BASE, ...others, "main.c": marked.replace("‸", "") };
  const before = marked.split("‸")[0].split("\n");
  const cursor = { path: "main.c", line: before.length, column: before.at(-1).length + 1 };
  const inspection = inspect(...programOf("main.c", files, dialect));
  const textOf = ({ path, line, column, endLine, endColumn }) => {
    const lines = files[path].split("\n").slice(line - 1, endLine);
    lines.push(lines.pop().slice(0, endColumn - 1));
    return lines.join("\n").slice(column - 1);
  };
  const declarationOf = (symbol) =>
    (symbol.program ? inspect(...programOf(symbol.program, files, dialect)) : inspection).symbols.declarationOf(symbol);
  /** Each name that main.c uses, as "text -> where it is declared", or its kind where that is in no file. */
  const resolved = () =>
    inspection.symbols
      .occurrencesIn("main.c")
      .filter(({ role }) => role === "use" || role === "write")
      .map(({ range, symbol }) => {
        const target = declarationOf(symbol)?.range;
        return `${textOf(range)} -> ${target ? `${target.path}:${target.line}` : (symbol.path ?? symbol.kind)}`;
      });
  const errors = inspection.diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
  return { ...inspection, files, cursor, textOf, declarationOf, resolved, errors };
}

describe.each(DIALECTS)("%s", (dialect) => {
  const record = dialect === "ldmud" ? "struct" : "class";
  const point = `${record} point { int x, y; }${dialect === "ldmud" ? ";" : ""}`;

  test("a file with three errors still resolves every other name", () => {
    const { errors, resolved } = open(
      dialect,
      `inherit "/base";
#include "limits.h"
${point}
string title;
int first(int count) {
  int total = misspelt(count, LIMIT);
  object owner = this_player() +;
  title = ({ total });
  return sizeof(title) + weigh(coins) + !owner;
}
int second(${record} point where) {
  call_out("first", 1);
  BANK->deposit(::weigh(where->x), shout());
  return first(TWICE(where->y));
}`,
      { "sefun.c": "\nint shout() { return 1; }" },
    );
    expect(errors).toEqual(["syntax-error", "undefined-function", "assignment-type"]);
    expect(resolved()).toEqual([
      "/base -> base.c",
      '"limits.h" -> limits.h',
      "count -> main.c:5",
      "LIMIT -> limits.h:2",
      "this_player -> efun",
      "title -> main.c:4",
      "total -> main.c:6",
      "sizeof -> efun",
      "title -> main.c:4",
      "weigh -> base.c:7",
      "coins -> base.c:8",
      "owner -> main.c:7",
      "point -> main.c:3",
      "call_out -> efun",
      "first -> main.c:5",
      "BANK -> file",
      "BANK -> limits.h:4",
      "deposit -> method",
      "weigh -> base.c:7",
      "where -> main.c:11",
      "x -> main.c:3",
      "shout -> sefun.c:2",
      "first -> main.c:5",
      "TWICE -> limits.h:3",
      "where -> main.c:11",
      "y -> main.c:3",
    ]);
  });

  test.each([
    ["a missing header", '#include "absent.h"\nint a;\nint f() { return a + GONE; }', "missing-include"],
    ["a missing parent", 'inherit "/absent";\nint a;\nint f() { return a + gone(); }', "inherit-not-found"],
    ["a missing semicolon", "\nint a\nint f() { return a; }", "syntax-error"],
    ["a broken parameter list", "int f(\nint a, +) { return a; }", "syntax-error"],
    ["an open macro call", "#define F(x) x\nint a;\nint f() { return a + F(", "macro-arguments"],
    ["an open comment", "\nint a;\nint f() { return a; /* ", "unterminated-comment"],
  ])("names resolve despite %s", (_, source, code) => {
    const { errors, resolved } = open(dialect, source);
    expect(errors).toEqual([code]);
    expect(resolved()).toContain("a -> main.c:2");
  });

  test("an invalid node keeps what stands inside it", () => {
    const [{ body }] = open(dialect, "void f(int a) { gone(a); lost = 1; }").checked.functions;
    expect(body.map(({ expression }) => expression)).toMatchObject([
      { kind: "invalid", parts: [{ kind: "local" }] },
      { kind: "invalid", parts: [{ kind: "invalid" }, { kind: "int" }] },
    ]);
  });

  test("a half-typed call keeps its left side in the tree", () => {
    const [{ body }] = open(dialect, "void f(object ob) {\n  ob->\n}").checked.functions;
    expect(body.at(-1).expression).toMatchObject({ kind: "invalid", parts: [{ local: { name: "ob" } }] });
  });

  test.each([
    "where->‸",
    "where->‸;",
    "where->‸\n  return;",
    "where->‸\n  f(0);",
    "where->y‸",
    "int a = 1 + where->‸",
    "if (where->‸) { return; }",
    "write(to_int(where->‸",
  ])("the members are known in %j", (line) => {
    const { symbols, cursor } = open(dialect, `${point}\nvoid f(${record} point where) {\n  ${line}\n}\nvoid g() {}`);
    expect(symbols.receiverAt(cursor).members.map(({ name }) => name)).toEqual(["x", "y"]);
  });

  test("the locals in sight are those of the blocks around the cursor", () => {
    const { symbols, cursor } = open(
      dialect,
      "void f(int a) { { int gone; } int b; for (int i = 0; ; ) { a = ‸ } int later; }",
    );
    expect(symbols.localsAt(cursor).map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      "parameter a",
      "local b",
      "local i",
    ]);
  });

  test("the program's symbols take in parents, headers and efuns", () => {
    const { symbols } = open(dialect, 'inherit "/base";\n#include "limits.h"');
    expect(symbols.programSymbols().map(({ id }) => id)).toEqual(
      expect.arrayContaining(["function base.c weigh", "global base.c coins", "macro limits.h LIMIT", "efun sizeof"]),
    );
  });

  test("a plain call means the override, even one defined further down", () => {
    const source = 'inherit "/base";\nvoid f() { reset_coins(); ::reset_coins(); }\nvoid reset_coins() {}';
    expect(open(dialect, source).resolved().slice(1)).toEqual(["reset_coins -> main.c:3", "reset_coins -> base.c:9"]);
  });

  test("declarations keep their doc comments and parameter names", () => {
    const { symbols, declarationOf } = open(
      dialect,
      'inherit "/base";\n#include "limits.h"\nint f() { reset_coins(); return weigh(LIMIT); }',
    );
    const declared = (name) =>
      declarationOf(symbols.occurrencesIn("main.c").find(({ symbol }) => symbol.name === name).symbol);
    expect(declared("weigh")).toMatchObject({ doc: "What it weighs.\n\nIn grams.", parameters: ["amount"] });
    expect(declared("LIMIT").doc).toBe("The most that anyone can carry.");
    expect(declared("reset_coins").doc).toBeUndefined();
  });

  test("a long function has its true end", () => {
    const source = `void ‸f(int a) {\n${"  a = a + 1;\n".repeat(500)}}`;
    const { symbols, cursor, textOf, files } = open(dialect, source);
    expect(textOf(symbols.occurrencesAt(cursor)[0].extent)).toBe(files["main.c"]);
  });

  test("macros are found in directives, and show their expansion", () => {
    const source =
      '#include "limits.h"\n#if defined(BANK) && LIMIT>LIMIT\nleft out\n#endif\nint a = ‸TWICE(LIMIT);\n#undef BANK\n';
    const { symbols, cursor, parsed, resolved, textOf } = open(dialect, source);
    const [use] = symbols.occurrencesAt(cursor);
    expect(
      resolved()
        .map((entry) => entry.split(" ")[0])
        .join(" "),
    ).toBe('"limits.h" BANK LIMIT LIMIT TWICE LIMIT BANK');
    expect([textOf(use.extent), parsed.sources.expansionOf(use.extent)]).toEqual(["TWICE(LIMIT)", "((20) + (20))"]);
    expect(parsed.trace.inactive.map(textOf)).toEqual(["left out"]);
  });

  test("a name that comes from a macro cannot be renamed where the macro is used", () => {
    const { symbols, cursor } = open(dialect, "int a;\n#define A a\nint f() { return ‸A; }");
    expect(symbols.occurrencesAt(cursor).map(({ symbol, isVerbatim }) => [symbol.kind, isVerbatim])).toEqual([
      ["macro", true],
      ["global", false],
    ]);
  });

  test("moving code does not change the interface", () => {
    const interfaceOf = (source) => open(dialect, source).checked.interface;
    expect(interfaceOf("// Doc.\n\nint f(int b) { return b + 1; }")).toEqual(interfaceOf("int f(int a) { return a; }"));
  });

  test("any damaged text has a tree, the diagnostics of a build, and names where they are written", () => {
    const whole = `inherit "/base";\n#include "limits.h"\n${point}\nmapping m = ([ 1: "a" ]);
int f(${record} point p, object ob) {
  foreach (int i in ({ 1, LIMIT })) if (i > p->x) coins += TWICE(i); else continue;
  switch (weigh(2)) { case 1: ob->tell(m[1][0..1], (: $1 + coins :)); break; default: catch(f(0, 0)); }
  return sscanf("a", "%d", coins) ? !function (int n) { return n; } : 0;
}`;
    const offset = fc.nat(whole.length);
    const damage = fc.tuple(
      offset,
      fc.nat(40),
      fc.constantFrom("", "->", "(", "{", "}", ";", ",", '"', "int ", "\n#if 0\n"),
    );
    const holds = (damages) => {
      const source = damages.reduce(
        (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length),
        whole,
      );
      const { diagnostics, symbols, files, textOf } = open(dialect, source);
      expect(diagnostics).toEqual(compile(...programOf("main.c", files, dialect)).diagnostics);
      const written = symbols.occurrencesIn("main.c").filter(({ isVerbatim }) => isVerbatim);
      expect(written.map(({ range }) => textOf(range))).toEqual(written.map(({ symbol }) => symbol.name));
    };
    fc.assert(fc.property(fc.array(damage, { maxLength: 3 }), holds), { seed: 13, numRuns: 200 });
  });
});

test("a struct's inherited member belongs to its base, and a captured local to its function", () => {
  const source = "struct a { int x; };\nstruct b (a) { int y; };\nmixed f(struct b s) {\n  return (: s.x :); }";
  expect(open("ldmud", source).resolved().slice(-2)).toEqual(["s -> main.c:3", "x -> main.c:1"]);
});

test("a class of the simul_efun object is declared there", () => {
  const { resolved } = open("fluffos", "mixed f() { return new(class pair, left: 1); }", {
    "sefun.c": "class pair {\n int left; }",
  });
  expect(resolved()).toEqual(["pair -> sefun.c:1", "left -> sefun.c:2"]);
});

test("salvage gives up on text that would take exponential time", () => {
  const source = `void f(mixed x) { ${"x[function () { ".repeat(40)}${"} + ".repeat(40)}; }`;
  expect(open("fluffos", source).checked.functions).toHaveLength(1);
});

test("new() is a use of clone_object, which a rename must leave alone", () => {
  const { symbols, cursor } = open("fluffos", 'mixed f() { return ‸new("/base"); }', {
    "sefun.c": "object clone_object(string path) {}",
  });
  expect(symbols.occurrencesAt(cursor)).toMatchObject([
    { symbol: { id: "function sefun.c clone_object" }, isVerbatim: false },
  ]);
});
