import { formatFixed } from "@lpcc/runtime";
import { boot, DIALECTS, float, testSnippets } from "@lpcc/test-worlds";
import { fixedDigits } from "@lpcc/text/format";
import fc from "fast-check";

const lpc = String.raw;

describe.each(DIALECTS)("sprintf's modifiers and conversions", (dialect) => {
  testSnippets({ dialect }, [
    [lpc`sprintf("% d|% d", 5, -5)`, " 5|-5"],
    [lpc`sprintf("%+d|%+d", 5, -5)`, "+5|-5"],
    [lpc`sprintf("[%-5s][%5s]", "ab", "ab")`, "[ab   ][   ab]"],
    [lpc`sprintf("[%|6s][%|5s]", "ab", "ab")`, "[  ab  ][  ab ]"],
    [lpc`sprintf("%-=9s\n", "one two three four")`, "one two\nthree\nfour\n"],
    [lpc`sprintf("> %-=5s|%-=3s\n", "aa bb cc", "x y z")`, "> aa bb|x y\n  cc    z\n"],
    [lpc`sprintf("[%=4d][%#4d]", 12, 34)`, "[  12][  34]"],
    [lpc`sprintf("%#12s\n", "a\nb\nc\nd\ne\nf\ng\nh")`, "  a  c  e  g\n  b  d  f  h\n"],
    [lpc`sprintf("%#8.2s\n", "a\nb\nc\nd")`, "   a   c\n   b   d\n"],
    [lpc`sprintf("%=s", "text")`, /requires a field size/],
    [lpc`sprintf("[%*s][%.*s]", 4, "a", 2, "troll")`, "[   a][tr]"],
    [lpc`sprintf("%*s", "4", "a")`, /Incorrect argument type to \*/],
    [lpc`sprintf("[%04d][%04s]", 7, "ab")`, "[0007][00ab]"],
    [lpc`sprintf("[%.3s][%5.2s]", "goblin", "goblin")`, "[gob][   go]"],
    [lpc`sprintf("[%:4s][%:4s][%:04s]", "goblin", "ox", "ox")`, "[gobl][  ox][00ox]"],
    [lpc`sprintf("%.s", "x")`, /Expected precision/],
    [lpc`sprintf("[%@3d][%@s]", ({ 1, 22 }), ({}))`, "[  1 22][]"],
    [lpc`sprintf("%@d", 1)`, /Array expected/],
    [lpc`sprintf("[%'.'5s][%-'<>'6s]", "a", "a")`, "[....a][a<><><]"],
    [lpc`sprintf("%''5s", "a")`, /Null pad string/],
    [lpc`sprintf("%'.5s", "a")`, /Unexpected end/],
    [lpc`sprintf("100%% %s", "%d")`, "100% %d"],
    [lpc`sprintf("%O %O", 12, "a")`, '12 "a"'],
    [lpc`sprintf("%d %i %c %o %x %X", 10, 10, 65, 8, 255, 255)`, "10 10 A 10 ff FF"],
    [lpc`sprintf("%x %d", -1, 9007199254740993)`, "ffffffffffffffff 9007199254740993"],
    [lpc`sprintf("%.2f %.1f %7.3f", 0.125, 0.75, -2.5)`, "0.12 0.8  -2.500"],
    [lpc`sprintf("[%4s][%-3s][%.3s]", "世", "é", "世界")`, "[  世][é  ][世]"],
    [lpc`sprintf("[%-3s]", "\e[1mb\e[0m")`, "[\x1b[1mb\x1b[0m  ]"],
    [lpc`sprintf("%s %s", "one")`, /More arguments specified than passed/],
    [lpc`sprintf("%y", 1)`, /Error in format string/],
    [lpc`sprintf("%*s", 999999999, "")`, /BUFF_SIZE overflowed/],
  ]);
});

describe("FluffOS's sprintf", () => {
  testSnippets({ dialect: "fluffos", prelude: "class pair { int a; string b; } int add(int a) { return a; }" }, [
    [lpc`sprintf("%f %f %d", 1.5, 2, -2.5)`, "1.500000 2.000000 -3"],
    [lpc`sprintf("[%05d][%-04d][%.3d]", -42, 7, 7)`, "[00-42][7000][007]"],
    [lpc`sprintf("[%03'.'d][%'.'03d]", 7, 7)`, "[..7][007]"],
    [lpc`sprintf("[%3.5s]", "abcd")`, "[abcd]"],
    [lpc`sprintf("%-4s\n%s", "a", 0)`, "a   \n0"],
    [lpc`sprintf("%5%", 1)`, /Error in format string/],
    [lpc`sprintf("%'\\''3s", "a")`, /Null pad string/],
    [lpc`sprintf("%-=6s", "unbreakable well-known")`, "unbreakable\nwell-\nknown"],
    [lpc`sprintf("%-=4s", "世界你好。")`, "世界\n你\n好。"],
    [lpc`sprintf("%-#'.'9s", "a\nb\nc\nd")`, "a...c....\nb...d...."],
    [
      lpc`sprintf("%O", ([ "k": ({ 1.5 }) ]))`,
      '([ /* sizeof() == 1 */\n  "k" : ({ /* sizeof() == 1 */\n      1.500000\n    }),\n])',
    ],
    [lpc`sprintf("%O", new(class pair, a: 1, b: "x"))`, 'CLASS( 2 elements\n  1,\n  "x"\n )'],
    [
      lpc`sprintf("%O %O %O", (: add, 1 :), (: sizeof :), (: $1 + $2 :))`,
      "(: add, 1 :) (: sizeof :) (: <code>($1, $2) :)",
    ],
    [lpc`sprintf("%O", allocate_buffer(1))`, "BUFFER ( /* sizeof() == 1 */\n  0x0\n)"],
    [lpc`mixed *a = ({ 0 }); a[0] = a; return strsrch(sprintf("%O", a), "...") > 0;`, 1],
    [lpc`strwidth("a世\e[0m")`, 3],
  ]);
});

describe("with --legacy, sprintf follows MudOS's manual", () => {
  testSnippets({ dialect: "fluffos", legacy: true }, [
    ['sprintf("a%c%c", 0, -65)', "a\xbf"],
    ['sprintf("%c%c", "\\377\\373"[0], "\\xc3\\xa4"[0])', "\xff\xe4"],
    ['sprintf("%-=20s", "Your choice: ")', "Your choice: "],
    ['sprintf("%-=10s", "aaa bbb  ccc ddd eee fff ")', "aaa bbb \nccc ddd\neee fff "],
    ['sprintf("%-=5s", "aaaaaaaaaaaa b")', "aaaaa\naaaaa\naa b"],
    [lpc`sprintf("%-5%|%d", 1)`, "%|1"],
    [lpc`sprintf("[%3.5s]", "abcd")`, "[ abcd]"],
    [lpc`sprintf("[%.3d][%:3d][%:03d]", 7, 7, 7)`, "[7][  7][007]"],
    [lpc`sprintf("[%'\\''3s][%'\\\\'3s]", "a", "a")`, "[''a][\\\\a]"],
  ]);
});

describe("LDMud's sprintf", () => {
  testSnippets({ dialect: "ldmud", prelude: "struct pair { int a; string b; }; int add() { return 1; }" }, [
    [lpc`sprintf("%f %e %g %.3G", 2.5, 1234.5, 100000.0, 0.00001)`, "2 1e+03 1e+05 1E-05"],
    [lpc`sprintf("[%05d][%-04d][%.2d][%b]", -42, 7, 1234, 5)`, "[-0042][7   ][12][101]"],
    [lpc`sprintf("%-4s\n%-4' 's\n[%*s]", "a", "b", -3, "c")`, "a\nb   \n[c  ]"],
    [lpc`sprintf("%-4s%s", "a", "\nb")`, "a\nb"],
    [lpc`sprintf("%^RED%^")`, "%^RED%^"],
    [lpc`sprintf("[%$9s]", "a b c")`, "[a   b   c]"],
    [lpc`sprintf("%-=5s\n", "unbreakable word")`, "unbre\nakabl\ne\nword\n"],
    [lpc`sprintf("%s", 0)`, /incorrect argument type to %s/],
    [lpc`sprintf("%Q %Q", "a\n\"é", b"a")`, '"a\\n\\"\\u00e9" "\\x61"'],
    [lpc`mixed *a = ({ 0 }); a[0] = a; return sprintf("%O", a);`, "({ /* #1, size: 1 */\n  ({ #1 })\n})"],
    [
      lpc`sprintf("%#O", ({ ([ 1: 2; 3 ]), 'x, '({ 1.0 }), [int|string] }))`,
      "({#1 ([#2 1:2;3]),'x,'({#3 1.0}),[int|string]})",
    ],
    [lpc`sprintf("%O", (<pair> 1, "x"))[<32..]`, '\n  /* a: */ 1,\n  /* b: */ "x"\n>)'],
    [lpc`sprintf("%O %O", #'+, #'sizeof)`, "#'+ #'sizeof"],
    [lpc`string text = "abc"; return sprintf("%O %d", &(text[1]), &(text[2]));`, "'b' (98) 99"],
    [lpc`text_width("a世\e[0m\tb\nshort")`, 9],
  ]);
});

test.each(DIALECTS)("%s: the fast path and the general one agree", (dialect) => {
  const { formatter } = boot({ dialect }).driver;
  const field = fc.tuple(
    fc.constantFrom("", "-", "0", "|", "+", " ", "|+", "-+"),
    fc.constantFrom("", "1", "6"),
    fc.oneof(
      fc.tuple(fc.constantFrom("s", ".2s"), fc.constantFrom("", "ab", "\nb", "世", "long text")),
      fc.tuple(fc.constantFrom("d", "x"), fc.integer()),
    ),
    fc.constantFrom("", "\n", "|"),
  );
  const agrees = (fields) => {
    const format = fields.map(([flag, width, [type], after]) => `%${flag}${width}${type}${after}`).join("");
    const args = fields.map(([, , [, value]]) => value);
    // An empty `@` field prints nothing, and takes the format off the fast path.
    expect(formatter.format(format, args)).toBe(formatter.format(`%@s${format}`, [[], ...args]));
  };
  fc.assert(fc.property(fc.array(field, { maxLength: 3 }), agrees), { seed: 1, numRuns: 2000 });
});

test("rounding through integers gives C's digits", () => {
  const value = fc.oneof(
    fc.double({ min: -1e10, max: 1e10 }),
    fc.integer({ min: 0, max: 1e6 }).map((n) => n / 2000),
  );
  const agrees = (real, places) => fixedDigits(real, places) === formatFixed(real, places);
  fc.assert(fc.property(value, fc.nat(8), agrees), { seed: 1, numRuns: 2000 });
});

const scan = `mixed *scan(string input, string format) {
  mixed a = "-", b = "-", c = "-";
  int count = sscanf(input, format, a, b, c);
  return ({ count, a, b, c });
}`;

describe("FluffOS's sscanf", () => {
  testSnippets({ dialect: "fluffos", prelude: scan }, [
    [lpc`scan("a to b to c", "%s to %s")`, [2, "a", "b to c", "-"]],
    [lpc`scan("12 left", "%d")`, [2, 12, " left", "-"]],
    [lpc`scan("hp-12", "%s%d")`, [2, "hp-", 12, "-"]],
    [lpc`scan("none", "%s%d")`, [1, "none", "-", "-"]],
    [lpc`scan("a b c", "%*s %s %*s")`, [3, "b", "-", "-"]],
    [lpc`scan("0x1f 1e2 50%", "%x %f %d%%")`, [3, 31, float(100), 50]],
    [lpc`scan("key = 5", "%s%( *= *)%d")`, [3, "key", " = ", 5]],
    [lpc`scan("99999999999999999999", "%d")`, [1, 2n ** 63n - 1n, "-", "-"]],
    [lpc`scan("ab", "%s%s")`, /2 adjacent/],
    [lpc`scan("1 2 3 4", "%d %d %d %d")`, /Too few arguments/],
    [lpc`scan("a", "%q")`, /Bad type : '%q'/],
    [lpc`scan(0, "%s")`, /Bad argument 1 to sscanf/],
  ]);
});

describe("LDMud's sscanf", () => {
  testSnippets({ dialect: "ldmud", prelude: scan }, [
    [lpc`scan("long sword 12", "%s %d")`, [1, "long", "-", "-"]],
    [lpc`scan("long sword 12", "%s %D")`, [2, "long sword", 12, "-"]],
    [lpc`scan("room12b", "%s%d%s")`, [1, "room12b", "-", "-"]],
    [lpc`scan("12abc", "%+dxyz")`, [0, 12, "-", "-"]],
    [lpc`scan("a:b:c", "%!s:%~s:%s")`, [2, "c", "-", "-"]],
    [lpc`scan("20240131", "%4d%2d%2d")`, [3, 2024, 1, 31]],
    [lpc`scan("a \t b", "%s%t%s")`, [2, "a", "b", "-"]],
    [lpc`scan("a b c", "%.2s %s")`, [2, "a b", "c", "-"]],
    [lpc`int width = 2, n; sscanf("12345", "%*d", width, n); return n;`, 12],
    [lpc`int n; return ({ funcall(#'sscanf, "7 up", "%d up", &n), n });`, [1, 7]],
    [lpc`scan("a", "%q")`, /Bad type : '%q'/],
  ]);
});
