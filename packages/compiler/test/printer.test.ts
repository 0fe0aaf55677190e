import { generate } from "@babel/generator";
import type * as t from "@babel/types";
import { decode } from "@jridgewell/sourcemap-codec";
import { valueTraits } from "@lpcc/dialects/value-traits";
import { decodeSource, parse } from "@lpcc/syntax";
import { analyse } from "../src/analysis/index.ts";
import { check } from "../src/check/index.ts";
import { print } from "../src/emit/print.ts";
import * as js from "../src/lower/js.ts";
import { lowerModule } from "../src/lower/module.ts";

const COMMON = `#include "far.h"
int big = 9223372036854775807;
string *words = ({ "größe 😀", "tab\\t\\"quoted\\" \\\\", "\\e[0m" });
varargs mixed work(int n, object ob, float f) {
  mapping m = ([ "größe": far(), 2: ({}) ]);
  for (int i = 0; i < n; i++) { if (i % 2) continue; else if (i > 9) break; m[i] = - -i; }
  do { n -= 1 - (n << 2); } while (!--n);
  while (n && (f = f * 1.5e300) || !ob) n = n ? -1 : ~n;
  foreach (string word in words) switch (word) { case "a": case "b": break; default: n++; }
  switch (n) { case 0..4: if (f) break; n = sizeof(0); }
  if (catch(ob->act("é", m[1][2..<1], words...))) return sscanf("a b", "a %d", n);
  return map(words, (: $1 + "!" :));
}
`;
const PROGRAMS = {
  ldmud: `${COMMON} async void wait(int n = 1, varargs mixed *rest) { n += yield(&n); await(wait()); }`,
  fluffos: `${COMMON} mixed rest(int &n, mixed *all...) { return all[0]?.name ?? time_expression(n++); }`,
};

function lower(dialect: keyof typeof PROGRAMS): t.Program {
  const profile = { dialect, legacy: false, options: {} };
  const host = {
    profile,
    path: "test.c",
    predefinedMacros: new Map(),
    findInclude: () => ({ kind: "found", file: decodeSource("far.h", "int far() {\n  return time();\n}") }),
    isEfun: () => false,
    simulEfun: () => undefined,
  };
  const parsed = parse(decodeSource("test.c", PROGRAMS[dialect]), profile, host);
  const { checked, diagnostics } = check(parsed, host);
  expect([...parsed.diagnostics, ...diagnostics].filter(({ severity }) => severity === "error")).toEqual([]);
  const functions = new Map(checked.functions.map((definition) => [definition.name, definition]));
  functions.set("__INIT", checked.initializer);
  return lowerModule(functions, {
    facts: analyse(checked, profile),
    sources: parsed.sources,
    traits: valueTraits(profile),
  });
}

const OPTIONS = { sourceMaps: true, sourceFileName: "test.c", jsescOption: { minimal: true } };

/** Babel also starts a segment at each name. */
function changesOfPlace(mappings: string): number[][][] {
  return decode(mappings).map((line) =>
    line
      .map((segment) => segment.slice(0, 4))
      .filter((segment, index, all) => `${segment.slice(1)}` !== `${all[index - 1]?.slice(1)}`),
  );
}

test.each(["ldmud", "fluffos"] as const)("%s: the code and its places are those of Babel's own printer", (dialect) => {
  const program = lower(dialect);
  const { code, map } = print(program);
  const expected = generate(program, OPTIONS);
  expect(code).toBe(expected.code);
  expect(map.sources).toEqual(expected.map.sources);
  expect(decode(map.mappings)).toEqual(changesOfPlace(expected.map.mappings));
});

test("tokens that would join stay apart", () => {
  const x = js.identifier("x");
  const expressions = [
    js.unary("-", js.number(-1)),
    js.unary("-", js.update("--", x, true)),
    js.unary("+", js.update("++", x, true)),
    js.not(js.update("--", x, true)),
    js.member(js.number(1), "length"),
    js.member(js.object([]), "length"),
    js.construct(js.call(x, []), []),
    js.call(js.optionalMember(x, "f"), []),
  ];
  const program: t.Program = { ...js.block(expressions.map(js.statement)), type: "Program", sourceType: "module" };
  expect(print(program).code).toBe(generate(program, OPTIONS).code);
});
