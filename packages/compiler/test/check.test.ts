import { arrayOf, intersectionOf, isSubtype, sameType, unionOf } from "@lpcc/dialects/types";
import fc from "fast-check";
import { checkFile, PROFILES } from "./check-source.ts";
import { BOTH, FLUFFOS, LDMUD, PARENTS } from "./verdicts.ts";

const { ldmud, fluffos } = PROFILES;
const checkSource = (source, profile) => checkFile("main.c", { ...PARENTS, "main.c": source }, profile);
const found = (source, profile, severity) =>
  checkSource(source, profile).diagnostics.filter((diagnostic) => diagnostic.severity === severity);
const verdict = (source, profile) =>
  found(source, profile, "error")
    .map(({ code }) => code)
    .join(", ") || "ok";

describe.each([
  ["ldmud", ldmud, LDMUD],
  ["fluffos", fluffos, FLUFFOS],
])("%s", (_, profile, own) => {
  test.each([...BOTH, ...own].map((row) => row.slice(0, 2)))("%s: %s", (source, expected) => {
    expect(verdict(source, profile)).toBe(expected);
  });

  test("editing a body leaves the interface as it was", () => {
    const interfaceOf = (source) => JSON.stringify(checkSource(source, profile).checked.interface);
    expect(interfaceOf("int a = 1; int f(int b) { return 1; }")).toBe(
      interfaceOf("\n\nint a = 2; int f(int c) { int d = c; return d; }"),
    );
  });

  test("programs spliced from two others get a verdict, never a crash", () => {
    const words = fc.constantFrom(...[...BOTH, ...own].map(([source]) => source.split(" ")));
    const property = fc.property(words, words, fc.nat(20), fc.nat(20), (first, second, cut, resume) => {
      const source = [...first.slice(0, cut), ...second.slice(resume)].join(" ");
      const { checked, diagnostics } = checkSource(source, profile);
      expect(checked === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("long chains are checked without deep recursion", () => {
    const sum = Array(20_000).fill("a").join(" + ");
    const branches = Array.from({ length: 5_000 }, (_, index) => `if (a == ${index}) return 1;`).join(" else ");
    expect(verdict(`int f(int a) { ${branches} return ${sum}; }`, profile)).toBe("ok");
  });
});

test.each(FLUFFOS.filter((row) => row[2]).map(([source]) => source))(
  "--legacy takes, and is suggested for, %s",
  (source) => {
    expect(found(source, fluffos, "error")[0].help).toContain("--legacy");
    expect(verdict(source, { ...fluffos, legacy: true })).toBe("ok");
  },
);

test.each([
  ["void f(int count) { cuont++; }", "Did you mean count?"],
  ["int f() { return sizeoff(0); }", "Did you mean sizeof?"],
  ['inherit "/base"; int f() { return lsat() + pairs(); }', "Did you mean pair?"],
  ["struct a { int width; }; int f(struct a b) { return b.widht; }", "Did you mean width?"],
])("%s suggests a spelling", (source, help) => {
  expect(found(source, ldmud, "error").at(-1).help).toBe(help);
});

test.each(
  [
    [ldmud, "int f() {}", "missing-return"],
    [ldmud, 'int f(int a) { switch (a) { case 1: return 1; default: raise_error("x"); } }', ""],
    [ldmud, "#pragma warn_dead_code\nvoid f() { return; f(); }", "unreachable-code"],
    [ldmud, "#pragma warn_unused_variables\nvoid f() { int a = 1; }", "unused-variable"],
    [ldmud, "#pragma warn_unused_values\nvoid f() { 1; }", "unused-value"],
    [ldmud, "#pragma warn_applied_functions\nstring id(string a) { return a; }", "unfit-apply"],
    [ldmud, "deprecated void g() {} void f() { g(); }", "deprecated"],
    [ldmud, "int f(mixed a) { return (int)a; }", "useless-cast"],
    [ldmud, "void f(float a) { if (a) return; }", "float-condition"],
    [fluffos, "void f() { int a; }", "unused-variable"],
    [fluffos, "int f(); string f() { return 0; }", "inconsistent-declaration"],
    [fluffos, "#pragma no_warnings\nvoid f() { int a; }", ""],
    [fluffos, "void f(int a) { a == 1; }", "unused-value"],
    [fluffos, "int f(int *a) { return a[-1]; }", "negative-index"],
  ].map(([profile, ...row]) => [...row, profile]),
)("%s warns of: %s", (source, code, profile) => {
  expect(
    found(source, profile, "warning")
      .map((warning) => warning.code)
      .join(),
  ).toBe(code);
});

test("a call of a pure efun is dropped when its value is", () => {
  const { functions } = checkSource("void f() { get_garbage(); }", {
    ...fluffos,
    options: { PACKAGE_CONTRIB: "" },
  }).checked;
  expect(functions[0].body).toEqual([]);
});

describe("types", () => {
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("int", "string", "float", "object", "mixed", { kind: "program", of: "object", program: "/a" }),
      tie("type").map(arrayOf),
      fc.tuple(tie("type"), tie("type")).map(([left, right]) => unionOf(left, right)),
    ),
  }));

  test("a union holds both sides, an intersection lies in both, and order does not matter", () => {
    const property = fc.property(type, type, (left, right) => {
      const [union, common] = [unionOf(left, right), intersectionOf(left, right)];
      expect(isSubtype(left, union) && isSubtype(right, union) && sameType(union, unionOf(right, left))).toBe(true);
      if (common === undefined) expect(intersectionOf(right, left)).toBeUndefined();
      else expect(isSubtype(common, left) && isSubtype(common, right)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("of thousands of undefined names all are reported, and only the first get a suggestion", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(1000 + index)).join("\n");
  const source = `${lines(2000, (n) => `int gvar${n};`)} void run() { ${lines(2000, (n) => `hvar${n} = run${n}();`)} }`;
  const { diagnostics } = checkFile("main.c", { "main.c": source }, PROFILES.fluffos);
  expect(diagnostics).toHaveLength(4000);
  expect(diagnostics[0].help).toBe("Did you mean gvar1000?");
  expect(diagnostics.slice(100).filter(({ help }) => help)).toEqual([]);
});
