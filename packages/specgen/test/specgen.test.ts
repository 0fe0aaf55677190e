import { readdirSync, readFileSync } from "node:fs";
import { appliesOf, efunsOf, formatOverload, headersOf, parseSignature } from "@lpcc/dialects/efuns";
import { generate as generateAll } from "@lpcc/specgen";

const specGrammar = {
  path: "grammar/spec.peggy",
  text: readFileSync(new URL("../../../grammar/spec.peggy", import.meta.url), "utf8"),
};

/** The text of the generated file whose path ends in `wanted`. */
function generate(wanted, { spec = "", other = "", template }) {
  const specs = [
    { path: "a.spec", text: spec },
    { path: "b.spec", text: other },
  ];
  const sources = { specGrammar, specs, template: template && { path: "lpc.peggy", text: template } };
  return [...generateAll(sources, true)].find(({ path }) => path.endsWith(wanted)).text;
}

const EFUNS = `
section "Demo";
#if LDMUD
/// Splits.
string* cut(string, string);
bytes* cut(bytes, bytes);
#ifdef LEGACY
alias chop = cut deprecated "Use cut().";
#endif
int find(mixed&, object|null default: this_object, mixed|mixed& ...);
#elif defined(PACKAGE_X) && !NO_X
void store(buffer, void|int64);
#else
void swap(object) unsupported "It needs a swapper.";
#endif`;

describe("efun specs", () => {
  test("give each implementation a type, and none to aliases and unsupported efuns", () => {
    const ldmud = generate("ldmud/src/generated/efuns.ts", { spec: EFUNS });
    expect(ldmud).toContain("cut: (driver: Driver, argument1: string | lpc.Bytes, argument2: string | lpc.Bytes)");
    expect(ldmud).toContain(
      "argument1: lpc.Reference, argument2: lpc.LpcObject | 0, ...rest: (lpc.Value | lpc.Reference)[]",
    );
    expect(ldmud).not.toContain("chop");
    const fluffos = generate("fluffos/src/generated/efuns.ts", { spec: EFUNS });
    expect(fluffos).toContain("store: (driver: Driver, argument1: lpc.ByteBuffer, argument2?: lpc.Int) => void");
    expect(fluffos).not.toMatch(/cut|swap/);
  });

  test("give guards that test each overload as a whole", () => {
    expect(generate("ldmud/src/generated/guards.ts", { spec: EFUNS })).toContain(
      'typeof argument1 === "string" && typeof argument2 === "string" || argument1 instanceof Bytes && argument2 instanceof Bytes',
    );
  });

  test("give the reference, with conditions and notes", () => {
    const ldmud = generate("efuns-ldmud.md", { spec: EFUNS });
    expect(ldmud).toContain("| `string* cut(string, string)`<br>`bytes* cut(bytes, bytes)` | Splits. |");
    expect(ldmud).toContain("Another name for `cut`. Needs `--legacy`. *Deprecated:* Use cut().");
    const fluffos = generate("efuns-fluffos.md", { spec: EFUNS });
    expect(fluffos).toContain("| `void store(buffer, void\\|int)` | Needs `PACKAGE_X` and no `NO_X`. |");
    expect(fluffos).toContain("**Not supported.** It needs a swapper.");
  });
});

const HEADER = `header "h.h";\nconst A = 1 << 40 | 2;\nconst B = -(A & 3) * 2;\nhook H_X = 7 : closure;\napply create;`;

test("header constants are worked out, beyond 32 bits too", () => {
  const constants = generate("ldmud/constants.ts", { spec: HEADER });
  expect(constants).toContain("export const A = 1099511627778;\nexport const B = -4;\nexport const H_X = 7;");
  expect(constants).toContain('export type LdmudApply = "create";');
});

test("the template gives each dialect its own parser, with tables from the specs", () => {
  const template = `%start S\n%if LDMUD\nS = "a" { return %hookmap; }\n%else\nS = "b" { return %typemap; }\n%endif`;
  const spec = `${HEADER}\nkeyword status = int;`;
  expect(generate("ldmud-parser.js", { spec, template })).toContain('new Map([["H_X",7]])');
  const fluffos = generate("fluffos-parser.js", { spec, template });
  expect(fluffos).toContain('new Map([["status","int"]])');
  expect(fluffos).not.toContain("H_X");
});

test.each([
  [{ spec: "\nint f(strng);" }, 'a.spec:2: "strng" is not a type.'],
  [{ spec: "int f(int)\nint g();" }, "a.spec:2: Expected"],
  [{ spec: "int f(int);\nint f(int);" }, "a.spec:2: f is already declared at a.spec:1."],
  [{ spec: "int f(int);\nint g();\nint f(string);" }, "a.spec:3: f is already declared at a.spec:1."],
  [
    { spec: "#if X\nint f();\n#endif", other: "#if Y\nint f();\n#endif" },
    "b.spec:2: f is already declared at a.spec:2.",
  ],
  [{ spec: "int f(void|int, int);" }, "a.spec:1: A required parameter of f follows an optional one."],
  [{ spec: "int f(int ..., int);" }, 'a.spec:1: Only the last parameter of f can take "...".'],
  [{ spec: "\nalias f = g;" }, "a.spec:2: f is an alias of g, which is not declared."],
  [{ spec: "#if A\n#if B\n#endif" }, 'a.spec:1: This "if" has no "endif".'],
  [{ spec: "#if A\n#else\n#elif B\n#endif" }, 'a.spec:3: This "elif" follows an "else".'],
  [{ spec: "\n#endif" }, 'a.spec:2: This "endif" has no "if".'],
  [{ spec: "const A = 1;" }, "a.spec:1: This needs a line"],
  [{ spec: 'header "h";\nconst A = B;' }, "a.spec:2: B is not defined above this line."],
  [{ spec: 'header "h";\nhook A = 1 : int;\nhook B = 1 : int;' }, "a.spec:3: B has the same number as A."],
  [{ spec: "apply a;\napply a;" }, "a.spec:2: a is already declared at a.spec:1."],
  [{ template: '%if FLUFFOS\nS = "a"\n%else\nS = Missing\n%endif' }, 'lpc.peggy:4: Rule "Missing" is not defined'],
  [{ template: '%if LDMUD\nS = "a"' }, 'lpc.peggy:1: This "if" has no "endif".'],
  [{ template: "\n%if OLD_ED\n%endif" }, "lpc.peggy:2: There is one parser per dialect"],
  [{ template: "%fi LDMUD" }, "lpc.peggy:1: %fi is not a directive."],
])("a mistake names its file and line: %j", (sources, message) => {
  expect(() => generate("", sources)).toThrow(message);
});

describe("the generated tables", () => {
  const profile = (dialect, more) => ({ dialect, legacy: false, options: {}, ...more });

  test("follow the profile's options and legacy flag", () => {
    expect(efunsOf(profile("ldmud")).has("map_array")).toBe(false);
    expect(efunsOf(profile("ldmud", { legacy: true })).get("map_array").deprecated).toBe("Use map().");
    expect(efunsOf(profile("fluffos")).has("sin")).toBe(false);
    expect(efunsOf(profile("fluffos", { options: { PACKAGE_MATH: "" } })).has("sin")).toBe(true);
  });

  test("hold the driver's headers and applies", () => {
    expect(headersOf(profile("ldmud")).get("strings.h")).toContain("#define TRIM_BOTH 3\n");
    expect(appliesOf(profile("fluffos")).has("valid_write")).toBe(true);
  });

  test("take added efuns, whose prototypes are parsed at run time", () => {
    const added = efunsOf(profile("fluffos", { addedEfuns: ["int roll(int, int default: 6)"] })).get("roll");
    expect(added).toMatchObject({ minArguments: 1, maxArguments: 2 });
    expect(formatOverload("roll", added.overloads[0], "fluffos")).toBe("int roll(int, int = 6)");
    expect(() => parseSignature("int roll(dice)")).toThrow(
      '"int roll(dice)" is not an efun signature. "dice" is not a type.',
    );
  });
});

test.each(["ldmud", "fluffos"])("docs/efuns-%s.md is what `npm run generate -- --reference` writes", (dialect) => {
  const read = (path) => ({ path, text: readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8") });
  const names = readdirSync(new URL("../../../grammar", import.meta.url), { recursive: true }).sort();
  const specs = names.filter((name) => name.endsWith(".spec")).map((name) => read(`grammar/${name}`));
  const page = read(`docs/efuns-${dialect}.md`);
  expect([...generateAll({ specGrammar, specs }, true)].find(({ path }) => path === page.path).text).toBe(page.text);
});
