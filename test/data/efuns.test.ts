import { testSnippets } from "../support/lpc.ts";
import { testExamples } from "./examples.ts";

testExamples("ldmud", ["collections", "values", "saving"]);
testExamples("fluffos", ["collections", "values", "saving"]);
testExamples("ldmud", ["legacy"], { legacy: true });

describe.each([
  ["ldmud", "save_value", "restore_value", '"#3:2\\n"'],
  ["fluffos", "save_variable", "restore_variable", '""'],
])("%s: a value without bounds is an LPC error", (dialect, save, restore, header) => {
  const prelude = `
    mixed nested(int depth) { mixed value = ({}); while (depth--) value = ({ value }); return value; }
    string times(string text, int doublings) { while (doublings--) text += text; return text; }`;
  testSnippets({ dialect, prelude }, [
    [`${save}(nested(20000))`, /nested/],
    [`${restore}(${header} + times("({", 15))`, /nested|Illegal array format/],
    ['string text = times("x", 16); return implode(allocate(4999, text), text);', /too long|length exceeded/],
  ]);
});

testSnippets({ dialect: "ldmud" }, [
  ["int base = 5; return funcall(restore_value(save_value(function int(int x) { return base + x; })), 1);", 6],
  ["mixed value = ({}); foreach (int level : 20000) value = ({ value }); return deep_copy(value);", /nested/],
  ["mixed *cycle = ({ 0 }); cycle[0] = cycle; return json_serialize(cycle);", /nested/],
  ['json_parse("[" * 20000)', /nested/],
  ['xml_parse("<a>" * 20000)', /nested/],
  ['explode("," * 100000, ",")', /Illegal array size/],
  ["allocate(({ 4000, 4000, 4000 }))", /Too long evaluation/],
]);

// On FluffOS, nothing in a save can stand for another part of it.
testSnippets({ dialect: "fluffos", fluffosConfig: { maxEvalCost: 200_000 } }, [
  [
    "mixed value = ({}); for (int level = 0; level < 60; level++) value = ({ value, value }); return save_variable(value);",
    /Too long evaluation|cannot be larger/,
  ],
]);
