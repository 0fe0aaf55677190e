import { Script } from "node:vm";
import * as t from "@babel/types";
import { valueTraits } from "@lpcc/dialects/value-traits";
import { decodeSource, parse } from "@lpcc/syntax";
import { boot, callLpc, DIALECTS, runLpc } from "@lpcc/test-worlds";
import { SourceMapConsumer } from "source-map";
import { analyse } from "../../../compiler/src/analysis/index.ts";
import { check } from "../../../compiler/src/check/index.ts";
import { print } from "../../../compiler/src/emit/print.ts";
import { lowerModule } from "../../../compiler/src/lower/module.ts";

const SOURCE = `int hp = 10;
mixed hurt(int amount, object by) {
  mapping notes = ([ "hits": 1 ]);
  string word;
  hp -= amount;
  foreach (int n in ({ 1, 2 })) notes["hits"] += n * -1;
  switch (hp) { case 0..4: word = "weak"; break; default: sscanf("a b", "a %s", word); }
  catch(by->add_prop("hits", 1.5 * hp));
  return map(({ word }), (: $1 + "!" :));
}`;

function lower(dialect) {
  const profile = { dialect, legacy: false, options: {} };
  const host = {
    profile,
    path: "test.c",
    predefinedMacros: new Map(),
    isEfun: () => false,
    simulEfun: () => undefined,
  };
  const parsed = parse(decodeSource("test.c", SOURCE), profile, host);
  const { checked } = check(parsed, host);
  const functions = new Map(checked.functions.map((definition) => [definition.name, definition]));
  return lowerModule(functions, {
    facts: analyse(checked, profile),
    sources: parsed.sources,
    traits: valueTraits(profile),
  });
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("the lowering builds a valid Babel tree", () => {
    let nodes = 0;
    t.traverseFast(lower(dialect), (node) => {
      nodes++;
      for (const key of t.VISITOR_KEYS[node.type]) if (node[key] !== undefined) t.validate(node, key, node[key]);
    });
    expect(nodes).toBeGreaterThan(200);
  });

  test("a module keeps the LPC names, and its map leads back to the LPC lines", async () => {
    const { code, map } = print(lower(dialect));
    expect(() => new Script(code.replace("export default", "0,"))).not.toThrow();
    expect(code).toMatch(/function hurt\(\$self, \$depth, amount = \w+, by = \w+\)/);
    const lines = code.split("\n");
    const line = lines.findIndex((text) => text.includes("$callOther($depth"));
    const position = { line: line + 1, column: lines[line].indexOf("$callOther") };
    const original = await SourceMapConsumer.with({ version: 3, file: "test.mjs", ...map }, null, (consumer) =>
      consumer.originalPositionFor(position),
    );
    expect(original).toMatchObject({ source: "test.c", line: 8 });
  });

  test("no string or key becomes JavaScript syntax", () => {
    const hostile = [
      '"); process.exit(1); ("',
      "`\x24{x}`",
      "*/ //# sourceMappingURL=x",
      "\u2028\u2029",
      "</script>",
      "__proto__",
    ];
    const literals = hostile.map((text) => `"${text.replaceAll('"', '\\"')}"`);
    const uses = literals.map(
      (literal) =>
        `([ ${literal}: ${literal} ])[${literal}], this_object()->echo(call_other(this_object(), ${literal}))`,
    );
    const source = `mixed echo(mixed value) { return value; } mixed run() { return ({ ${uses.join(", ")} }); }`;
    expect(runLpc(source, { dialect })).toEqual(hostile.flatMap((text) => [text, 0]));
  });

  test("a trace has each function and line, through objects, parents, closures and catch", () => {
    const files = {
      "base.c": "int fail(int n) {\n  return 1 / n;\n}",
      "far.c": 'inherit "/base";\nint relay() {\n  return map(({ 0 }), (: fail($1) :))[0];\n}',
      "test.c": 'int inner() {\n  return "/far"->relay();\n}\nint run() {\n  catch(inner());\n  return inner();\n}',
    };
    let trace = [];
    try {
      callLpc(boot({ dialect, files }), "/test", "run");
    } catch (error) {
      ({ trace } = error);
    }
    expect(trace.map(({ path, line }) => `${path}:${line}`)).toEqual([
      "base.c:2",
      "far.c:3",
      "far.c:3",
      "test.c:2",
      "test.c:6",
    ]);
    expect(trace.map((entry) => entry.function).filter((name) => /^\w+$/.test(name))).toEqual([
      "fail",
      "relay",
      "inner",
      "run",
    ]);
  });
});

test("two worlds in one process share nothing", () => {
  const files = { "test.c": "int count; int next() { return ++count; }" };
  const [first, second] = [boot({ dialect: "ldmud", files }), boot({ dialect: "fluffos", files })];
  expect([first, first, second].map((world) => callLpc(world, "/test", "next"))).toEqual([1, 2, 1]);
});
