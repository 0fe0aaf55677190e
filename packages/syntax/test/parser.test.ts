import { decodeSource, parseBlock, parseExpression } from "@lpcc/syntax";
import fc from "fast-check";
import { errorsOf, hostWith, lastValue, PROFILES, parseText, show, type Variant } from "./support.ts";

const BOTH = ["ldmud", "fluffos"] as const;
const inBoth = (rows: string[][]) => BOTH.flatMap((dialect) => rows.map((row) => [dialect, ...row]));
const under = (variant: Variant, rows: string[][]) => rows.map((row) => [variant, ...row]);

test.each([
  ...inBoth([
    ["1 + 2 * 3 - 4", "(1 + (2 * 3) - 4)"],
    ["a | b ^ c & d == e < f << g", "(a | (b ^ (c & (d == (e < (f << g))))))"],
    ["a || b && c || d", "Logical(|| [a Logical(&& [b c]) d])"],
    ["a && b = c", "Logical(&& [a Assignment(b c)])"],
    ["!a = b", "Unary(! Assignment(a b))"],
    ["a ? b : c ? d : e", "Conditional(a b Conditional(c d e))"],
    ["a ||= -b++", "Assignment(|| a Unary(- Update(++ b)))"],
    ["(string *)a[1]", "Cast(string* Index(a start 1))"],
    ["a[1..<2][<1]", "Index(Range(a start 1 end 2) end 1)"],
    ["(::f(1))", "Call(::f [1])"],
    ['"a" "b"->f(c...)', 'MethodCall(-> "ab" "f" [Spread(c)])'],
    ["({ 1, ([ 2: 3, ]), })", "ArrayLiteral([1 MappingLiteral([2 [3]])])"],
    ["0x1f + 0b11 + 010 + 'a' + '\\n'", "(31 + 3 + 10 + 97 + 10)"],
    ["9007199254740993", "9007199254740993"],
    ["1.5e2", "FloatLiteral(150)"],
    ['"\\u00e9\\e"', '"é\\u001b"'],
  ]),
  ...under("ldmud", [
    ['"\\65\\x41\\0o101\\0b1000001"', '"AAAA"'],
    ["0o17 + 0xffffffffffffffff", "(15 + -1)"],
    ["a in b == c", "(a in b == c)"],
    ["a >>> 1", "(a >>> 1)"],
    ["m[k, <1..]", "Range(m k end 1)"],
    ["m[k, 1] + a[>1] + a[..2]", "(Index(m k start 1) + Index(a sign 1) + Range(a start 2))"],
    ["([ 1: 2; 3, 4: 5; 6 ])", "MappingLiteral([1 [2 3] 4 [5 6]])"],
    ["([: 2 ])", "EmptyMapping(2)"],
    ["({int|string}) a", "Cast(UnionType([int string]) declarative a)"],
    ["([int] in a)", "(TypeLiteral(int) in a)"],
    ["(<point> x: 1, 2)", "StructLiteral(point [x 1 2])"],
    ['a.b.("c")(1)', 'MethodCall(. Member(. a "b") "c" [1])'],
    ['"std/room"::f()', "Call(std/room::f)"],
    [
      "({ #'[<..>], #'efun::f, #',, #'({ })",
      "ArrayLiteral([NamedClosure([<..>] isOperator) NamedClosure(efun::f) NamedClosure(, isOperator) NamedClosure(({ isOperator)])",
    ],
    ["'({ ''a, ''' })", "ArrayLiteral([SymbolLiteral(a 2) 39] 1)"],
    ['b"a" b"\\x42"', "BytesLiteral(aB)"],
    ["(: f(); $1 :)", "InlineClosure([ExpressionStatement(Call(f))] $1)"],
    ["async function int : int n = 1 {}", "FunctionLiteral(async int [LocalDeclaration([n int 1])] Block())"],
    ["catch(f(); nolog, reserve 5)", "Catch(Call(f) [nolog reserve 5])"],
    ["&(a[0]) = &b", "Assignment(Reference(Index(a start 0)) Reference(b))"],
    ["await(yield(1, c))", "Await(Yield(1 c))"],
    ["größe", "größe"],
  ]),
  ...under("fluffos", [
    ['"\\101\\xc3\\xa9\nb"', '"Aé\\nb"'],
    ['"a\\0b"', '"a"'],
    ["1_000 + 0xffffffffffffffff + 1e3", "(1000 + 9223372036854775807 + FloatLiteral(1000))"],
    ["a ?? b || c", "Logical(?? [a Logical(|| [b c])])"],
    ["a?.b.?[1]", 'Index(Member(?. a "b") start 1 optional)'],
    ["a[1](2) + (*f)(3)", "(ValueCall(Index(a start 1) [2]) + ValueCall(f [3]))"],
    ["( : f, 1:)", "FunctionPointer(f [1])"],
    ["(: efun::f :)", "FunctionPointer(efun::f)"],
    ["(: $1 + $(a) :)", "Functional((PositionalParameter(1) + Capture(a)))"],
    ["function(int ref a, mixed *b...) {}", "FunctionLiteral([a int byReference b mixed* rest] Block())"],
    ['new(class c, a: 1) + new("/b")', '(StructLiteral(c [a 1]) + Call(new ["/b"]))'],
    ["object::f(ref a)", "Call(object::f [Reference(a)])"],
    ["catch { return; }", "Catch(Block([Return()]))"],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is an LPC template
    ['"a" `b${({ 1 })}c${`${d}`}` "e"', "Template([ab c e] [ArrayLiteral([1]) Template([ ] [d])])"],
    ['@END\n#if "\\n\nENDING\nEND', '"#if \\"\\\\n\\nENDING\\n"'],
    ["@@END\na\nb\nEND", 'ArrayLiteral(["a" "b"])'],
  ]),
  ...under("mudos", [
    ["ref * class + f(ref status)", "((ref * class) + Call(f [Reference(status)]))"],
    ["(status)in + (string array)new", "(Cast(int in) + Cast(string* new))"],
  ]),
  ...under("old ldmud", [["bytes + yield + function int {}", "(bytes + yield + FunctionLiteral(int Block()))"]]),
])("%s: expression %s", (variant, source, tree) => {
  expect(lastValue(variant, `mixed x = ${source};`)).toBe(tree);
});

test.each([
  ...inBoth([
    ["private int *a, b = 1, *c;", "GlobalDeclaration([private] [a int* b int 1 c int*])"],
    ['inherit ("/std/" + "ro" "om");', "Inherit(/std/room)"],
    ["int f(void);", "FunctionDeclaration(int f)"],
    ["f() { if (a) ; else if (b) ; else {} }", "FunctionDeclaration(f Block([If([a Empty() b Empty()] Block())]))"],
    ["f() { if (a) if (b) ; else ; }", "FunctionDeclaration(f Block([If([a If([b Empty()] Empty())])]))"],
    [
      "f() { switch (a) { case -1..2: default: break; } }",
      "FunctionDeclaration(f Block([Switch(a [RangeLabel(Unary(- 1) 2) DefaultLabel() [Break()]])]))",
    ],
  ]),
  ...under("ldmud", [
    [
      'private functions nosave variables virtual inherit "a";',
      "Inherit([functions [private] variables [nosave]] [virtual] a)",
    ],
    ["default private variables public;", "DefaultVisibility([variables [private]] [public])"],
    ["struct b (a) { int *x, y; };", "StructDeclaration(b a [x int* y int])"],
    [
      '<int|object "/a">* f(varargs mixed *r = 1);',
      "FunctionDeclaration(UnionType([int ObjectType(/a)])* f [r mixed* [varargs] rest 1])",
    ],
    [
      "f() { foreach (int i : 1 .. 2) return __FUNCTION__; }",
      'FunctionDeclaration(f Block([Foreach([i int] 1 2 Return("f"))]))',
    ],
    ["#pragma no_bytes_type\nint bytes;", "GlobalDeclaration([bytes int])"],
  ]),
  ...under("fluffos", [
    ["private:", "DefaultVisibility([private])"],
    ["class a { buffer b; function c; }", "StructDeclaration(a [b bytes c closure])"],
    ["f(int, string s: (: 1 :));", "FunctionDeclaration(f [int s string Functional(1)])"],
  ]),
  ...under("mudos", [
    ["array *a;", "GlobalDeclaration([a mixed**])"],
    ["static status array a, b;", "GlobalDeclaration([static] [a int* b int*])"],
    [
      "f(string class) { foreach (status in buffer) ; }",
      "FunctionDeclaration(f [class string] Block([Foreach([status] buffer Empty())]))",
    ],
  ]),
])("%s: declaration %s", (variant, source, tree) => {
  expect(errorsOf(variant, source)).toEqual([]);
  expect(show(parseText(variant, source).tree.declarations[0])).toBe(tree);
});

describe("one mistake gives one error, and the next mistake is still found", () => {
  const NEXT = "\nint next() { return 2 2; }\n";
  test.each(
    inBoth([
      ["int f() { return 1 +; }", 'Expected an expression, but found ";"'],
      ["int f() {\n  a = 1\n  b = 2;\n}", 'Expected ";", but found "b"'],
      ["int f() { g(1, 2; }", 'Expected ")" or ",", but found ";"'],
      ["int f() { a = ({ 1, 2 ); }", 'Expected "}" or ",", but found ")"'],
      ["int f() { a = ({ 1, 2 }; }", 'Expected ")", but found ";"'],
      ["int f() { a = ( 1, 2 }); }", 'Expected ")" or ",", but found "}"'],
      ["int f() { if (a +) { b(); } else { c(); } }", 'Expected an expression, but found ")"'],
      ["int f() { if (a) b(; else c(); }", 'Expected an expression, but found ";"'],
      ["int f() { for (a b; c; d) { e(); } }", 'Expected ";", but found "b"'],
      ["int f() { do { } while (a b); }", 'Expected ")" or ",", but found "b"'],
      ["int f() { switch (a) { case 1: b c; case 2: d(); } }", 'Expected ";", but found "c"'],
      ["int f() { switch (a) { case 1; b(); case 2: d(); } }", 'Expected ":", but found ";"'],
      ["int f() {\n  if (a) {\n    b();\n}\nint g() { }", 'Expected "}" before this function'],
      [
        "int f() {\n  if (a)\n    b();\n  }\n  return c;\n  while (d) e();\n}",
        'Expected a declaration, but found "return"',
      ],
      ["int f(int a b) { return a; }", 'Expected ")" or ",", but found "b"'],
      ["int mapping;", 'Expected a name, but found "mapping"'],
      ['string a = DIR "a";\nstring b = DIR "b";', 'Expected ";", but found a string'],
      ["int f() { return 'ab'; }", "A character constant holds exactly one character"],
      ["int f() { return a \\ b; }", 'The character "\\" has no meaning here'],
      ["int f() { switch (a) { case b: } }", "A case label must be a constant int or string"],
    ]),
  )("%s: %s", (variant, source, message) => {
    const { diagnostics } = parseText(variant, source + NEXT);
    expect(diagnostics.map((each) => each.message)).toEqual([message, 'Expected ";", but found "2"']);
  });
});

test.each([
  ["ldmud", "float f = 1e3;", "1:12 syntax-error"],
  ["ldmud", 'string s = "a\n;', "1:12 unterminated-string"],
  ["ldmud", "int a = f(1,);", "1:13 syntax-error"],
  ["ldmud", "mixed a = b[];", "1:13 syntax-error"],
  ["ldmud", "string s = __FUNCTION__;", "1:12 predefined-macro"],
  ["fluffos", "mixed a = b[..1];", "1:13 syntax-error"],
  ["fluffos", "int **a;", "1:6 syntax-error"],
  ["fluffos", 'string s = "\\xff";', "1:12 bad-escape"],
  ["fluffos", "string s = @END a\nEND;", "1:12 bad-text-block"],
  ["fluffos", "void f() {\n/* a", "2:1 unterminated-comment"],
  ["fluffos", "void f() { {\n", "1:12 syntax-error"],
  ["fluffos", "inherit ROOM;", "1:9 non-constant-inherit"],
])("%s refuses %j", (variant, source, error) => {
  expect(errorsOf(variant, source)).toEqual([error]);
});

test.each(["static int a;", "status a;", "int ref;", "string class;", "mixed array a;", "#define N 1\nfloat f = N.0;"])(
  "the old form %j suggests --legacy, which accepts it",
  (source) => {
    expect(parseText("fluffos", source).diagnostics.map(({ help }) => help)).toEqual([
      expect.stringContaining("--legacy"),
    ]);
    expect(errorsOf("mudos", source)).toEqual([]);
  },
);

test("the names in skipped text are handed on, and a lost inherit makes the tree incomplete", () => {
  expect(parseText("ldmud", "void f() { int lost = ; }").skippedNames).toContain("lost");
  expect(parseText("ldmud", "void f() { int lost = ; }").complete).toBe(true);
  expect(parseText("ldmud", 'inherit "a"\nint b;').complete).toBe(false);
});

describe.each(BOTH)("%s: size", (dialect) => {
  const repeat = (count: number, part: string, separator = "") => Array(count).fill(part).join(separator);

  test("long chains are flat", () => {
    const source = `int f() { ${repeat(9000, "if (a) b;", " else ")} return ${repeat(9000, "a", "+")}; }`;
    const [chain, result] = parseText(dialect, source).tree.declarations[0].body.statements;
    expect([chain.branches.length, result.value.steps.length]).toEqual([9000, 8999]);
  });

  // A grammar that is not left-factored would never finish these.
  test.each([
    ["({", "})"],
    ["([1:", "])"],
    ["(: f(", "):)"],
    ["(: f, ", ":)"],
    ["(int)(", ")"],
    ["a[", "]"],
  ])("deep %s takes linear time, valid or not", (open, close) => {
    const nested = (middle: string) => `mixed x = ${repeat(100, open)}${middle}${repeat(100, close)};`;
    expect(errorsOf(dialect, nested("1"))).toEqual([]);
    expect(errorsOf(dialect, nested("1 1"))).toHaveLength(1);
  });

  test.each([
    ["brackets", repeat(100_000, "(")],
    ["prefixes", `${repeat(300, "!")}a`],
    ["prefixes that overflow the stack", `${repeat(50_000, "!")}a`],
    ["suffixes", `a${repeat(300, "[0]")}`],
  ])("too many %s are refused", (_, expression) => {
    expect(errorsOf(dialect, `mixed x = ${expression};`)).toEqual([expect.stringContaining("nesting-too-deep")]);
  });

  test("errors stop after a hundred", () => {
    const errors = errorsOf(dialect, repeat(500, "int 1;\n"));
    expect([errors.length, errors.at(-1)]).toEqual([102, "101:5 too-many-errors"]);
  });
});

describe("fragments", () => {
  const read = (parser, text: string, detectEnd: boolean) => {
    const { tree, end, diagnostics } = parser(decodeSource("a", text), PROFILES.ldmud, hostWith(), { detectEnd });
    return diagnostics.length > 0 ? "error" : `${show(tree)} | ${text.slice(end)}`;
  };
  test.each([
    [parseExpression, "a, b", false, "Sequence([a b]) | "],
    [parseExpression, "a b", false, "error"],
    [parseExpression, 'a + 1, "open', true, '(a + 1) | , "open'],
    [parseExpression, "a + ;", true, "error"],
    [parseExpression, "#define TWO 1 2\nTWO", true, "error"],
    [parseExpression, "#define F(x) (x)\nF(1) ; rest", true, "1 |  ; rest"],
    [parseExpression, "f(1", true, "error"],
    [parseBlock, "int a; return a;", false, "Block([LocalDeclaration([a int]) Return(a)]) | "],
    [parseBlock, "return; } @", true, "Block([Return()]) |  } @"],
    [parseBlock, "return; a b", true, "error"],
    [parseBlock, "return; }", false, "error"],
  ])("%#", (parser, text, detectEnd, expected) => {
    expect(read(parser, text, detectEnd)).toBe(expected);
  });
});

const SEED_PROGRAM = `#include "b.h"
#define TWICE(x) ((x) + (x))
#if defined(TWICE) && 1 < 2
inherit "/std/room";
#else
#pragma strict_types
#endif
private mapping m = ([ "a": ({ 1, 2.5, 'c' }) ]);
int f(int a, string *b) { /* note */
  for (int i = 0; i < TWICE(a); i++) { if (b[i][1..<2] == "x\\n") continue; else break; }
  switch (a) { case 1..2: return ::f(a, b); default: a = catch(m->g((: $1 :))) ? ONE : 0; }
  do a--; while (a); // note
}
`.match(/\w+|\s+|./g);
const STRAYS = [..."\"'`@#\\$(){}[]:;,<", "/*", "\n#if ", "\n#endif\n", "\n#define a ", "##", "else", "ref", "é"];

test.each(Object.keys(PROFILES))("%s: a mutated program gives located diagnostics, never an exception", (variant) => {
  const edit = fc.tuple(fc.nat(SEED_PROGRAM.length), fc.nat(3), fc.constantFrom("", ...STRAYS, ...SEED_PROGRAM));
  const setup = { files: { "room/b.h": "#define ONE 1\n" } };
  expect(errorsOf(variant, SEED_PROGRAM.join(""), setup)).toEqual([]);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const pieces = [...SEED_PROGRAM];
    for (const [at, removed, inserted] of edits) pieces.splice(at, removed, inserted);
    const text = pieces.join("");
    const { diagnostics, complete, tree } = parseText(variant, text, setup);
    for (const { location } of diagnostics.filter(
      (each) => each.location.path === "room/a.c" && !/#\s*\d/.test(text),
    )) {
      expect(location.sourceLine).toBe(text.split("\n")[location.line - 1]);
    }
    const isDamaged = !complete || show(tree).includes("Invalid(");
    if (isDamaged) expect(diagnostics.some(({ severity }) => severity === "error")).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 250 });
});
