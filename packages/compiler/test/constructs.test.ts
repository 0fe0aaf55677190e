// Pins the JavaScript that each LPC construct becomes. After a change to the lowering, read the difference in
// __snapshots__, and accept it with `npm run jest -- test/compiler/constructs -u`.
import { compileSource } from "./compile-source.ts";

/** These give the same shape in both dialects, apart from the value of an unset variable. */
const COMMON = {
  "int arithmetic": "int f(int a, int b) { return a * b - 1; }",
  "division and remainder": "int f(int a, int b) { return a / b + a % 7; }",
  "bits and shifts": "int f(int a, int n) { return (a & 255) << 2 | 1 << n; }",
  "unary operators": "mixed f(int a) { return ({ -a, ~a, !a }); }",
  "a float formula": "float f(float x, float v) { return x + v * 0.5; }",
  "floats in a loop": "float f() { float sum = 0.0; for (int i = 0; i < 9; i++) sum += i * 0.5; return sum; }",
  comparisons: 'mixed f(int a, string s, mixed m) { return ({ a < 3, s == "x", m != s }); }',
  "joining strings": 'string f(string name, int n) { string line = "Hello " + name; return line + n; }',
  "logical operators": 'mixed f(string title, int a) { return a > 0 && a < 9 ? title || "nobody" : 0; }',
  "assignments and updates": "int hp; int f(int n) { hp -= n; n++; return hp--; }",
  "array elements": "mixed f(int *list, int i) { list[i] = list[0]; return list[<1]; }",
  "a local array": "int f(int i) { int *list = ({ 1, 2, 3 }); list[0] = i; return list[i] + sizeof(list); }",
  "characters of a string": "int f(string s) { s[0] = 'X'; return s[1]; }",
  ranges: "mixed f(string s) { s[0..1] = s[2..]; return s[1..<2]; }",
  mappings: 'mixed f(string key) { mapping m = ([ "hp": 1 ]); m["hp"] += 2; m[key] = ([ key: 1 ]); return m[key]; }',
  "appending in a loop": "int *f(int n) { int *list = ({}); while (n--) list += ({ n }); return list; }",
  "if and else": "int f(int a, object ob) { if (a) return 1; else if (!ob) return 2; else return 3; }",
  "a counted loop":
    "int f(int *list) { int sum = 0; for (int i = 0; i < sizeof(list); i++) sum += list[i]; return sum; }",
  "do, break and continue": "void f(int n) { do { if (n == 5) continue; if (n == 9) break; } while (--n); }",
  "foreach over an array": "void f(string *words) { foreach (string word in words) write(word); }",
  "foreach over a mapping": "void f(mapping m) { foreach (string key, int n in m) write(key + n); }",
  "switch on ints": "int f(int n) { switch (n) { case 0: case 1..9: return 1; default: return 2; } }",
  "switch on strings": 'int f(string s) { switch (s) { case "a": return 1; case 0: break; } return 0; }',
  "type tests": 'mixed f(mixed m) { return stringp(m) ? m + "!" : intp(m) ? m + 1 : pointerp(m) && sizeof(m); }',
  "efun calls": 'mixed f(string s) { return sprintf("%d", sizeof(explode(s, " "))) + lower_case(s); }',
  sscanf: 'int f(string s) { int n; return sscanf(s, "%d coins", n) ? n : -1; }',
  "calls within the object": `inherit "/parent";
private int own() { return 1; }
nomask int fixed() { return 2; }
int open() { return own() + fixed() + open() + query_age() + ::query_level() + level; }`,
  "calls of other objects": 'mixed f(object ob, string name) { ob->hit(1); return call_other("/room", name, 2); }',
  "a constant path and a computed name":
    'mixed f(object ob, string stat) { "/std/bank"->open(); return call_other(ob, "query_" + stat); }',
  "appending to a global": "string *log; string *f(string line) { log += ({ line }); return sizeof(log) > 9 && log; }",
  catch: "mixed f(object ob) { int step = 1; return catch(ob->risk(step++)) || step; }",
  "global initialisers": 'int hp = 10; string *names = ({ "a" });',
  "spread arguments": "varargs mixed f(mixed *list) { return f(list...); }",
};

const LDMUD = {
  references: "void add(int n) { n += 1; } int f() { int n = 1; add(&n); return n; }",
  "a reference to an element": "void f(int *list) { int first = &(list[0]); first = 2; }",
  "inline closures": "closure f(int bonus) { return (: $1 + bonus :); }",
  "named closures": "int hp; mixed f() { return ({ #'f, #'hp, #'sizeof, #'+ }); }",
  "calling a closure": "mixed f(closure c) { return funcall(c, 1); }",
  structs: "struct point { int x, y; }; int f() { struct point p = (<point> 1, 2); p.x = 3; return p.y; }",
  "wide mappings": 'mixed f() { mapping m = ([ "a": 1; 2 ]); m["a", 1] = 3; return m["a", 0]; }',
  "foreach over a range": "int f(int n) { int last; foreach (int i : 1 .. n) last = i; return last; }",
  "default and rest arguments": "int f(int n = 1, varargs mixed *rest) { return n + sizeof(rest); }",
  "run-time type checks": `#pragma strong_types, rtt_checks
string f(int n, string s) { int size = sizeof(s); string line = "n: " + n; s = line; return line + size; }`,
  coroutines: "async void f(coroutine other) { int n = yield(1); await(other, n); }",
  "symbols, bytes and types": `mixed f() { return ({ 'name, b"ab", [int], '({ 1 }) }); }`,
};

const FLUFFOS = {
  references: "void add(int ref n) { n += 1; } int f() { int n = 1; add(ref n); return n; }",
  "function pointers": "int bonus; mixed f(int n) { return ({ (: f, 1 :), (: $1 + $(n) + bonus :) }); }",
  "calling a function pointer": "mixed f(function c) { return (*c)(1); }",
  classes: "class point { int x, y; } int f() { class point p = new(class point, x: 1); p->y = 3; return p->x; }",
  "the undefined zero": "mixed f(mapping m) { int n; n++; return undefinedp(m[n]) ? m?.name : m[n] ?? 1; }",
  "default and rest arguments": "int f(int n: (: 1 :)) { return n; } int g(mixed *rest...) { return sizeof(rest); }",
  "checked assignments": '#pragma strict_types\nint f(mixed m) { int n = m; string s = (mixed)"a"; return n; }',
  "return inside catch": "int f(object ob) { catch { return ob->risk(); }; return 0; }",
  defer: "void f() { defer((: f :)); }",
  time_expression: "int f() { return time_expression { f(); }; }",
};

expect.addSnapshotSerializer({
  test: (value) => value?.lpc !== undefined,
  serialize: ({ lpc, js }) => `----- LPC\n${lpc}\n----- JavaScript\n${js}`,
});

describe.each([
  ["ldmud", { ...COMMON, ...LDMUD }],
  ["fluffos", FLUFFOS],
])("%s", (dialect, constructs) => {
  test.each(Object.entries(constructs))("%s", (_, lpc) => {
    expect({ lpc, js: compileSource(lpc, dialect).code }).toMatchSnapshot();
  });
});
