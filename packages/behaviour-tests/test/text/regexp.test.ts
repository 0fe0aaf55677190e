import { Pattern, parsePcre } from "@lpcc/regexp";
import { testSnippets } from "@lpcc/test-worlds";
import fc from "fast-check";

const lpc = String.raw;
const unlimited = {
  charge() {},
  exhausted() {
    throw new Error("exhausted");
  },
};
const compile = (source, options = {}) => Pattern.compile(() => parsePcre(source, options), unlimited);

describe("PCRE syntax", () => {
  test.each([
    [lpc`(\w+) \1`, "it is is so", ["is is", "is"]],
    [lpc`(?i)(a)\g{-1}`, "aA", ["aA", "a"]],
    [lpc`(?<n>a|b)\k<n>`, "abb", ["bb", "b"]],
    [lpc`(?<=\$)\d+(?!\d*%)`, "$10% $25", ["25"]],
    [lpc`(?<!a|bc)d`, "ad bcd ed", ["d"]],
    [lpc`a++a`, "aaa", undefined],
    [lpc`(?>a|ab)c`, "abc", undefined],
    [lpc`<.+?>`, "<a><b>", ["<a>"]],
    [lpc`(?U)a+`, "aaa", ["a"]],
    [lpc`\((?:[^()]|(?R))*\)`, "x(a(b)c)y", ["(a(b)c)"]],
    [lpc`(\d+)-(?1)`, "12-345", ["12-345", "12"]],
    [lpc`(?(DEFINE)(?<d>\d))x(?&d)`, "x7", ["x7"]],
    [lpc`^(")?\w+(?(1)")$`, '"word"', ['"word"', '"']],
    [lpc`(?|(a)|(b))c`, "bc", ["bc", "b"]],
    [lpc`(a)|(b)`, "b", ["b", undefined, "b"]],
    [lpc`(?:(a)|b)*`, "ab", ["ab", "a"]],
    [lpc`(a*)*b`, "aab", ["aab", ""]],
    [lpc`foo\Kbar`, "foobar", ["bar"]],
    [lpc`a$`, "a\n", ["a"]],
    [lpc`a\z`, "a\n", undefined],
    [lpc`(?m)^b$`, "a\nb\nc", ["b"]],
    [lpc`(?s)a.b`, "a\nb", ["a\nb"]],
    ["(?x) a b # comment", "ab", ["ab"]],
    [lpc`\Q.*\E+`, ".**", [".**"]],
    [lpc`[[:upper:]\d-]+`, "aB-1c", ["B-1"]],
    [lpc`[]a]{2,}`, "x]a]", ["]a]"]],
    [lpc`\x41\101\x{4e16}\p{Han}`, "AA世界", ["AA世界"]],
    [lpc`^.\X\R$`, "👍e\u0301\r\n", ["👍e\u0301\r\n"]],
    [lpc`a{,2}`, "a{,2}", ["a{,2}"]],
  ])("%s on %j", (source, subject, groups) => {
    expect(compile(source).find(subject)?.groups()).toEqual(groups);
  });

  test.each([
    ["(a", "missing )", 2],
    ["a)", "unmatched parentheses", 1],
    ["[a", "missing terminating ] for character class", 2],
    ["*a", "nothing to repeat", 0],
    ["(?<=a+)b", "lookbehind assertion is not fixed length", 6],
    [lpc`(a)\2`, "reference to non-existent subpattern", 5],
    ["a(*PRUNE)b", "(*VERB) not recognized or malformed", 8],
    ["(".repeat(300), "parentheses are too deeply nested", 251],
    ["(?:(?:ab){999}){999}", "regular expression is too large", 0],
  ])("refuses %.20s", (source, message, offset) => {
    expect(compile(source)).toMatchObject({ message, offset });
  });

  test("a loop over a long subject needs no stack", () => {
    expect(compile("^(?:a|b)*$").test("ab".repeat(100_000))).toBe(true);
  });

  test("where JavaScript has the same rules, it finds the same match", () => {
    const { pattern } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", ".", "[^a]"),
        tie("pattern").map((inner) => `(?:${inner})`),
      ),
      piece: fc
        .tuple(tie("atom"), fc.constantFrom("", "+", "+?", "{2}", "{1,2}", "*c", "?c"))
        .map((parts) => parts.join("")),
      branch: fc.array(tie("piece"), { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join("")),
      pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
    }));
    const subject = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 8 });
    const agrees = (source, text) => compile(source).find(text)?.text === new RegExp(source).exec(text)?.[0];
    fc.assert(fc.property(pattern, subject, agrees), { seed: 1, numRuns: 300 });
  });
});

describe("LDMud's regexp efuns", () => {
  testSnippets({ dialect: "ldmud", prelude: "#include <regexp.h>" }, [
    [lpc`regexp(({ "apple", "pear", "Apricot" }), "^a", RE_CASELESS)`, ["apple", "Apricot"]],
    [lpc`regexp_package() == RE_PCRE`, 1],
    [lpc`regexplode("a1b22", "[0-9]+")`, ["a", "1", "b", "22", ""]],
    [lpc`regexplode("a1b", "[0-9]", RE_OMIT_DELIM)`, ["a", "b"]],
    [lpc`regexplode("ab", "x*")`, ["", "", "a", "", "b"]],
    [lpc`regreplace("ab ab", "(a)(b)", "\\2\\1[&]\\&", 0)`, "ba[ab]& ab"],
    [lpc`regreplace("ab", "x*", "-", RE_GLOBAL)`, "-a-b-"],
    [lpc`regreplace("é a b", "[ab]", (: $1 + $2 :), RE_GLOBAL)`, "é a3 b5"],
    [lpc`regreplace("a", "a", (: 1 :), 0)`, /Invalid type for replacement pattern/],
    [lpc`regmatch("xb", "(a)|(b)", RE_MATCH_SUBS)`, ["b", 0, "b", 1]],
    [lpc`regmatch("ab ab", "^a|b", 0, 2)`, "b"],
    [lpc`regmatch("ab", "a", 0, 3)`, /Start index out of range/],
    [
      lpc`({ regmatch("ab", "b", RE_ANCHORED), regmatch("ab", "^a", RE_NOTBOL), regmatch("ab", "b*", RE_NOTEMPTY) })`,
      [0, 0, "b"],
    ],
    [lpc`regmatch("größe", "\\w+")`, "größe"],
    [lpc`regmatch("a? cat", "a? \\<c[a-t]*\\>", RE_TRADITIONAL)`, "a? cat"],
    [lpc`regmatch("(a)", "(\\(a\\))", RE_TRADITIONAL | RE_EXCOMPATIBLE | RE_MATCH_SUBS)`, ["(a)", "a", 3]],
    [lpc`regmatch("a", "(a*)*", RE_TRADITIONAL)`, /re: \* operand could be empty at offset 4/],
    [lpc`regmatch("a", "(a")`, /pcre: missing \) at offset 2/],
    [lpc`limited((: regmatch("a" * 60 + "!", "^(a+)+$") :), 1, 20000)`, /too many backtracks|Too long evaluation/],
  ]);
});

describe("FluffOS's regexp efuns", () => {
  testSnippets({ dialect: "fluffos", prelude: "#include <pcre_flags.h>" }, [
    [lpc`({ regexp("colour", "^colou?r$"), regexp("a1", "\\d") })`, [1, 0]],
    [lpc`regexp(({ "a", "b", "ab" }), "a", 1)`, ["a", 1, "ab", 3]],
    [lpc`regexp(({ "a", "b" }), "a", 2)`, ["b"]],
    [lpc`regexp("a", "a", 1)`, /3rd argument illegal/],
    [lpc`regexp("a", "a**")`, /nested \*\?\+/],
    [
      lpc`reg_assoc("a 12", ({ "[0-9]+", "[a-z]" }), ({ 1, 2 }), 9)`,
      [
        ["", "a", " ", "12", ""],
        [9, 2, 9, 1, 9],
      ],
    ],
    [
      lpc`pcre_assoc("a1", ({ "\\d" }), ({ "n" }))`,
      [
        ["a", "1", ""],
        [0, "n", 0],
      ],
    ],
    [lpc`({ pcre_match("AB", "b", PCRE_I), pcre_match("ab", "b", PCRE_A), pcre_match("é", "\\w") })`, [1, 0, 0]],
    [lpc`pcre_match(({ "a", "B" }), "b", 1, PCRE_I)`, ["B", 2]],
    [
      lpc`pcre_match_all("a1 b", "([a-z])(\\d)?")`,
      [
        ["a1", "a", "1"],
        ["b", "b"],
      ],
    ],
    [lpc`pcre_extract("k=v", "(?<key>\\w)=(\\w)", 1)`, ["k", "v", new Map([["key", "k"]])]],
    [lpc`pcre_replace("x k=v", "(\\w)=(\\w)", ({ "1", "2" }))`, "x 1=2"],
    [lpc`pcre_replace("k", "(k)", ({}))`, /do not match, 1 vs 0/],
    [lpc`pcre_replace_callback("k=v", "(k)=(v)", (: $1 + $2 + $3 :), "!")`, "k0!=v1!"],
    [lpc`pcre_match("x", "cached", PCRE_I); return pcre_cache()["cached|0x801"] > 0;`, 1],
    [lpc`pcre_match("a", "(a")`, /PCRE compilation failed at offset 2: missing \)/],
    [
      lpc`set_eval_limit(20000); reset_eval_cost(); return regexp(repeat_string("a", 60), "(a|aa)+b");`,
      /Too long evaluation/,
    ],
  ]);
});
