import { testSnippets } from "@lpcc/test-worlds";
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
  ['xml_parse("<a>" * 1500 + "</a>" * 1500)', /nested/],
  ['xml_parse("<a>\\n<b></a>")', /xml_parse.*end tag.*line 2/],
  ['explode("," * 100000, ",")', /Illegal array size/],
  ["allocate(({ 4000, 4000, 4000 }))", /Illegal total array size/],
]);

// On FluffOS, nothing in a save can stand for another part of it.
testSnippets({ dialect: "fluffos", fluffosConfig: { maxEvalCost: 200_000 } }, [
  [
    "mixed value = ({}); for (int level = 0; level < 60; level++) value = ({ value, value }); return save_variable(value);",
    /Too long evaluation|cannot be larger/,
  ],
]);

const DWLIB_PRELUDE = `
  int invisibility, is_creator;
  string a_short() { return "a rock"; }
  string the_short() { return "the rock"; }
  string query_name() { return file_name(); }
  int query_invis() { return invisibility; }
  int query_creator() { return is_creator; }
  void set(int hidden, int creator) { invisibility = hidden; is_creator = creator; }
  object someone(int hidden, int creator) { object made = new("/test"); made->set(hidden, creator); return made; }`;

testSnippets({ dialect: "fluffos", prelude: DWLIB_PRELUDE, options: { PACKAGE_DWLIB: "" } }, [
  [
    'map(({ " egg", "user", "usher", "hour", "An ox", "cat", "" }), (: add_a :))',
    ["an egg", "a user", "an usher", "an hour", "An ox", "a cat", "a "],
  ],
  ["({ vowel('E'), vowel('y') })", [1, 0]],
  ['({ replace("abc", "b", "x"), replace("abc", ({ "a", "b", "bb", "-" })) })', ["axc", "-c"]],
  ['replace("abc", ({ "a" }))', /Wrong array size/],
  ['replace_dollars("$N hits $T$", ({ "$N", "$T", "$T", "Bo" }))', "$T hits Bo$"],
  ['({ replace_html("<a \\"&\\n"), replace_mxp("\\"<\\n") })', ["&lt;a &quot;&amp;\n", '"&lt;\x1b[4z<BR>']],
  ["replace_objects(([ 1: ({ this_object(), 2 }) ]))", new Map([[1, ["test", 2]]])],
  ['roulette_wheel(([ "never": 0, "always": 3 ]))', "always"],
  ['roulette_wheel(([ "a": -1 ]))', /non-negative/],
  ['query_multiple_short(({ "x", this_object(), "z" }), "the")', "x, the rock and z"],
  ["query_multiple_short(({ this_object(), this_object() }))", "$M$a rocka rock$M$"],
  [
    "({ reference_allowed(someone(0, 1), someone(0, 0)), reference_allowed(someone(1, 1), someone(0, 0)), reference_allowed(someone(1, 1), someone(0, 1)) })",
    [1, 0, 1],
  ],
]);
