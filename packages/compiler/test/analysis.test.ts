import { analyse, constantOf, fitsType, Kind, programOf, truthOf } from "@lpcc/compiler/analysis";
import { PROFILES } from "./check-source.ts";
import { callsOf, compileSource, inspectSource, nodesOf } from "./compile-source.ts";

const PRELUDE = "mixed g; mixed see(mixed value) { return value; }";

/** Analyses statements as the body of a function of an unknown `p`. `seen` holds the argument of each `see()`. */
function analyseBody(body, dialect = "ldmud", pragmas = "") {
  const source = `${pragmas}\n${PRELUDE}\n${body.includes("run(") ? body : `mixed run(mixed p) { ${body} return 0; }`}`;
  const { checked, facts } = compileSource(source, dialect);
  return { checked, facts, seen: callsOf(checked, "see").map((call) => call.arguments[0]) };
}

/** A fact as text, such as `int 0..9 | string "a"`. */
function show({ kinds, min, max, constant }) {
  if (Object.values(Kind).every((kind) => kinds & kind) && min === -Infinity && max === Infinity) return "anything";
  const bound = (value) => (Math.abs(value) === Infinity ? "" : Math.abs(value) > 2 ** 40 ? "far" : value);
  const details = {
    int: min === max ? ` ${min}` : ` ${bound(min)}..${bound(max)}`.replace(/^ \.\.$/, ""),
    string: typeof constant === "string" ? ` "${constant}"` : "",
    float: typeof constant === "number" ? ` ${constant}` : "",
  };
  const names = Object.keys(Kind).filter((name) => kinds & Kind[name]);
  return names.map((name) => name + (details[name] ?? "")).join(" | ");
}

function testFacts(ask, rows) {
  test.each(rows.map(([body, expected, ...rest]) => [body, expected, rest]))("%s", (body, expected, rest) => {
    const { facts, seen } = analyseBody(body, ...rest);
    expect(seen.map((node) => ask(facts, node))).toEqual([expected].flat());
  });
}

const value = (facts, node) => show(facts.valueOf(node));
const RTT = "#pragma strong_types, rtt_checks";

describe("proven types", () => {
  testFacts(value, [
    ['mixed x = ({}); see(x); x = ([]); see(x); x = "a" + p; see(x);', ["array", "mapping", "string"]],
    ['mixed x = p ? 1.5 : "a"; see(x);', "float | string"],
    ["int run(int n) { int copy = n; see(copy); return see(g); }", ["anything", "anything"]],
    ["see((int)p);", "anything"],
    ["int n; see(n);", "int 0"],
    ["int n; see(n); n++; see(n);", ["undefined", "int 1"], "fluffos"],
    ["if (stringp(p)) see(p); else if (pointerp(p) && see(p)) return 1;", ["string", "array"]],
    ["if (!mappingp(p)) return 0; see(p);", "mapping"],
    ['if (!floatp(p)) raise_error("no"); see(p * 2);', "float"],
    ['see(get_dir(p)); see(explode(p, " ")); see(sqrt(p));', ["int 0 | undefined | array", "array", "float"]],
    [
      "int run(string s) { see(s); return s && see(s); }",
      ["int 0 | undefined | dead | string", "string"],
      "ldmud",
      RTT,
    ],
    ["int run(string s) { return see(s); }", "anything", "ldmud", "#pragma strong_types, warn_rtt_checks"],
  ]);
});

describe("integer ranges", () => {
  testFacts(value, [
    ["see(random(6) + 1); see(random(100) / 10 - 5); see(1 << random(4));", ["int 1..6", "int -5..4", "int 1..8"]],
    ["see(p % 10); see(p & 255); see(sizeof(p) % 10);", ["int -9..9", "int 0..255", "int 0..9"]],
    ["for (int i = 0; i < 10; i++) see(i);", "int 0..9"],
    ["for (int i = 0; i < p; i++) see(i);", "int 0..far"],
    ["for (int i = sizeof(p) - 1; i >= 0; i -= 2) see(i);", "int 0..2147483646"],
    ["foreach (int i : 1 .. 5) see(i);", "int 1..5"],
    ["int n = 1; while (p) n *= 2; see(n);", "int"],
    ["int n = random(9); if (n > 3 && n != 8) see(n); else see(n);", ["int 4..7", "int 0..8"]],
    ["int n = 9007199254740991; see(n + 1);", "int far.."],
  ]);
});

describe("constants", () => {
  testFacts(
    (facts, node) => constantOf(facts.valueOf(node)) ?? null,
    [
      ['string dir = "/d/"; int n = 2; see(dir + "room" + n * 3);', "/d/room6"],
      ["float f = 0.5; int n = p ? 1 : 1; see(f); see(n);", [0.5, 1]],
      ['string s = "a"; if (p) s = "b"; see(s);', null],
      ["string s = \"abc\"; s[0] = 'x'; see(s);", null],
      ['if (p == "north") see(p);', "north"],
    ],
  );
});

describe("what may change a local", () => {
  testFacts(value, [
    ['mixed x = 1; while (p) { see(x); x = "a"; }', 'int 1 | string "a"'],
    ["mixed x = 1; do { if (p) continue; x = 1.5; break; } while (see(x)); see(x);", ["int 1", "int 1 | float 1.5"]],
    ["int x = 1; switch (p) { case 1: x = 2; case 2: see(x); x = 3; break; } see(x);", ["int 1..2", "int 1..3"]],
    ['mixed x = 1; catch(x = "a", p->risk(), x = 2); see(x);', 'int 1..2 | string "a"'],
    ['mixed x = 1; catch { x = 2; if (p) return 0; x = "a"; }; see(x);', 'int 1..2 | string "a"', "fluffos"],
    ["int x = 1; p->change(&x); x = 2; p->again(); see(x);", "anything"],
    ['int x = 1; sscanf(p, "%s", x); see(x);', "anything"],
    ["int x = 1; closure c = function { see(x); x = 2; }; funcall(c); see(x);", ["anything", "int 1"]],
    ["async void run() { int x = 1; see(yield()); see(x); }", ["anything", "int 1"]],
    ["int i = 1; p[see(i)] = (i = 2);", "anything"],
    ["if (objectp(p)) { destruct(p); see(p); }", "dead | object"],
    ["mixed x = 1; foreach (mixed key, x : p) see(x);", "anything"],
  ]);

  test("a parameter that may be a reference is not followed", () => {
    const { checked, facts, seen } = analyseBody("p = 1; g->change(); see(p);");
    const aliased = facts.withAliasedParameters(checked.functions.at(-1));
    expect([value(facts, seen[0]), value(aliased, seen[0])]).toEqual(["int 1", "anything"]);
  });
});

describe("assigned or not", () => {
  testFacts(
    (facts, node) => facts.isAssigned(node) ?? "maybe",
    ["ldmud", "fluffos"].flatMap((dialect) => [
      ["int x; see(x); if (p) x = 0; see(x); x = 0; see(x); see(p);", [false, "maybe", true, true], dialect],
      ['int x; sscanf(p, "%d", x); see(x);', "maybe", dialect],
      ["int x; while (p) { see(x); x++; }", "maybe", dialect],
    ]),
  );
});

describe("shared arrays", () => {
  testFacts(
    (facts, node) => facts.mayBeShared(node),
    [
      [
        "int *a = ({}); while (p) { a += ({ sizeof(a) }); a[0] = a[1]; a = a + ({ 1 }); } see(a); see(a);",
        [false, true],
      ],
      ["int *a = ({}); if (p) g = a; see(a); a += ({ 1 }); see(a);", [true, false]],
      ["int *a, *b; a = b = ({}); see(a); see(b);", [true, true]],
      ["int *a = p; see(a); see(p);", [true, true]],
    ],
  );
});

describe("known programs", () => {
  testFacts(
    (facts, node) => programOf(facts.valueOf(node)) ?? null,
    [
      ['object ob = clone_object("/obj/" + "torch"); see(ob); see("/room");', ["/obj/torch", "/room"]],
      ['object ob; if (p) ob = new("/a"); see(ob); if (!ob) ob = load_object("/a"); see(ob);', ["/a", "/a"], "fluffos"],
      ['object ob = p ? load_object("/a") : load_object("/b"); see(ob);', null],
      ['see(p ? load_object("/a") : "/b"); see(p || load_object("/a"));', [null, null]],
    ],
  );
});

describe("after destruct", () => {
  testFacts(
    (facts, node) => facts.followsDestruct(node),
    [["if (g) destruct(p); see(p); destruct(p); see(p); p = g; see(p);", [false, true, false]]],
  );
});

describe("questions about a value", () => {
  testFacts(
    (facts, node) => truthOf(facts.valueOf(node)) ?? "either",
    [['string s = ""; int n; see(s); see(n); see(p); see(this_object());', [true, false, "either", "either"]]],
  );
  testFacts(
    (facts, node) => fitsType(facts.valueOf(node), "string") ?? "maybe",
    [['see("a" + p); see(0); see(({})); see(1 + random(2)); see(p);', [true, true, false, false, "maybe"]]],
  );
});

describe("reached statements", () => {
  test.each([
    ["see(1); return 0; see(2);", [true, false]],
    ["while (1) { if (p) return 1; } see(1);", [false]],
    ["while (1) { if (p) break; } see(1);", [true]],
    ["int n = random(3); if (n > 2) see(1); else see(2);", [false, true]],
    ["switch (p) { case 1: return 1; default: throw(1); } see(1);", [false]],
    ["catch(throw(1)); see(1);", [true]],
  ])("%s", (body, expected) => {
    const { checked, facts } = analyseBody(body);
    const statements = nodesOf(checked).filter((node) => node.expression?.target?.name === "see");
    expect(statements.map((statement) => facts.isReached(statement))).toEqual(expected);
  });
});

test("code that could not be checked may have assigned anything, and the rest is still analysed", () => {
  const source = `${PRELUDE} void run() { int x; missing = x; see(x); break; }
    void other(object ob) { int y; ob->; missing(sizeof(), y); y = 2; see(y); }`;
  const { checked } = inspectSource(source, "ldmud");
  const facts = analyse(checked, PROFILES.ldmud);
  const seen = callsOf(checked, "see").map((call) => call.arguments[0]);
  expect(seen.map((node) => [value(facts, node), facts.isAssigned(node)])).toEqual([
    ["anything", undefined],
    ["int 2", true],
  ]);
});
