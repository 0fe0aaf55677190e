import { DIALECTS, testSnippets } from "@lpcc/test-worlds";

const lpc = String.raw;
const codes = `mapping codes = ([ "RED": "<r>", "RESET": "<0>" ]);`;

describe("FluffOS's colours and English", () => {
  testSnippets({ dialect: "fluffos", prelude: codes }, [
    [lpc`terminal_colour("%^RED%^hot%^RESET%^ %^NONE%^", codes)`, "<r>hot<0> NONE"],
    [lpc`terminal_colour("%^RED%^one two three", codes, 9, 2)`, "<r>one two<0>\n<r>  three"],
    [lpc`terminal_colour("ab cd\n", codes, -4)`, "ab<0> \ncd<0>  \n"],
    [lpc`terminal_colour("世界你好", codes, 5)`, "世界<0>\n你好"],
    [lpc`mapping empty = ([]); terminal_colour("%^A%^", empty); return keys(empty);`, ["RESET"]],
    [
      lpc`map(({ "a cup of tea", "knife", "Ox", "woman", "cactus", "fly", "day", "gas", "are" }), (: pluralize :))`,
      ["cups of tea", "knives", "Oxen", "women", "cacti", "flies", "days", "gasses", "is"],
    ],
    [
      lpc`({ query_num(0), query_num(42), query_num(1100), query_num(2315), query_num(11, 10) })`,
      ["zero", "forty-two", "one thousand and one hundred", "two thousand, three hundred and fifteen", "many"],
    ],
    [lpc`({ string_difference("kitten", "sitting"), string_difference("é", "e") })`, [3, 2]],
  ]);
  testSnippets(
    {
      dialect: "fluffos",
      prelude: `${codes} mixed terminal_colour_replace(string s) { return s == "HOT" ? "RED" : 0; }`,
    },
    [[lpc`terminal_colour("%^HOT%^x", codes)`, "<r>x"]],
  );
});

describe("LDMud's colours and calls in text", () => {
  testSnippets({ dialect: "ldmud", prelude: `${codes} string greet(string who) { return "hi " + who; }` }, [
    [lpc`terminal_colour("%^RED%^RED%^NONE%^ %%^^", codes)`, "<r>REDNONE %^"],
    [lpc`terminal_colour("%^A%^b", ([ 0: "?" ]))`, "?b"],
    [lpc`terminal_colour("%^a%^b", #'upper_case)`, "Ab"],
    [lpc`terminal_colour("%^RED%^one two three", codes, 9, 2)`, "<r>one two\n  three"],
    [lpc`terminal_colour("an unbreakable", 0, 7)`, "an unbr\neakable"],
    [lpc`terminal_colour("x", 0, 2, 3)`, /indent 3 > wrap 2/],
    [lpc`process_string("@@greet|Ann@@, @@nothing@@!")`, "hi Ann, @@nothing@@!"],
  ]);
});

const thing = `
  string *nouns, *adjectives;
  void set(string noun, string adjective) { nouns = ({ noun }); adjectives = ({ adjective }); }
  string name() { return adjectives[0] + " " + nouns[0]; }
  string *parse_command_id_list() { return nouns; }
  string *parse_command_adjectiv_id_list() { return adjectives; }
  string *parse_command_adjective_id_list() { return adjectives; }`;

const parse = `
  object make(string noun, string adjective) { object made = clone_object("/thing"); made->set(noun, adjective); return made; }
  mixed named(mixed value) { return objectp(value) ? value->name() : pointerp(value) ? map(value, "named", this_object()) : value; }
  mixed parse(string command, string pattern) {
    mixed a, b;
    object *things = ({ make("sword", "red"), make("sword", "dark blue"), make("knife", "old") });
    int matched = parse_command(command, things, pattern, a, b);
    return named(({ matched, a, b }));
  }`;

describe.each(DIALECTS)("parse_command", (dialect) => {
  testSnippets({ dialect, prelude: parse, files: { "thing.c": thing } }, [
    [lpc`parse("take old knife", "'get' / 'take' [the] %o")`, [1, "old knife", 0]],
    [lpc`parse("tell bob good day", "'tell' %w %s")`, [1, "bob", "good day"]],
    [lpc`parse("red sword", "%i")`, [1, [1, "red sword"], 0]],
    [lpc`parse("dark blue sword", "%o")`, [1, "dark blue sword", 0]],
    [lpc`parse("two swords", "%i")`, [1, [2, "red sword", "dark blue sword"], 0]],
    [lpc`parse("knives", "%i")`, [1, [0, "old knife"], 0]],
    [lpc`parse("second sword", "%i")`, [1, [-2, "red sword", "dark blue sword"], 0]],
    [lpc`parse("wait twentyone", "'wait' %d")`, [1, 21, 0]],
    [lpc`parse("green sword", "%o")`, [0, 0, 0]],
    [lpc`parse("knife now", "%o")`, [0, "old knife", 0]],
  ]);
});
