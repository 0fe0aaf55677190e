import { bareMudlib, boot, callLpc, DIALECTS, snippets } from "@lpcc/test-worlds";

const SETTINGS = {
  ldmud: { driverArguments: ["-E", "30000"] },
  fluffos: { fluffosConfig: { maxEvalCost: 100_000 } },
};

const SPELLINGS = {
  ldmud:
    "#define CALL funcall\n#define FN(f) #'f\n#define RAISE raise_error\n#define SAVE save_value\n#define RESTORE restore_value",
  fluffos:
    "#define CALL evaluate\n#define FN(f) (: f :)\n#define RAISE error\n#define SAVE save_variable\n#define RESTORE restore_variable",
};

const HELPERS = `
  void dive() { dive(); }
  void dive_outside() { this_object()->dive_outside(); }
  void dive_closure() { CALL(FN(dive_closure)); }
  int dive_efun(int n) { return map(({ n }), FN(dive_efun))[0]; }
  int dive_sort(int a, int b) { return sort_array(({ 1, 2 }), FN(dive_sort))[0]; }
  void dive_caught() { catch(dive_caught()); catch(dive_caught()); }
  int branch(int n) { return n ? branch(n - 1) + branch(n - 1) : 1; }
  mixed nested(int depth) { mixed a = ({}); while (depth--) a = ({ a }); return a; }`;

const TOO_LONG = /Too long evaluation|Can't catch eval cost/;
const TOO_DEEP = /Too deep recursion/;
const TOO_LARGE = /size|too (large|long \()|length/i;

const RUNAWAYS = [
  ["while (1); return 0;", TOO_LONG],
  ["for (;;) catch(dive()); return 0;", TOO_LONG],
  ["do catch(branch(40)); while (1); return 0;", TOO_LONG],
  ["branch(40)", TOO_LONG],
  ["dive(); return 0;", TOO_DEEP],
  ["dive_outside(); return 0;", TOO_DEEP],
  ["dive_closure(); return 0;", TOO_DEEP],
  ["dive_efun(1)", TOO_DEEP],
  ["dive_sort(1, 2)", TOO_DEEP],
  ["dive_caught(); while (1); return 0;", TOO_LONG],
  ['string s = "x"; while (1) s += s; return 0;', TOO_LARGE],
  ["int *a = ({ 1 }); while (1) a += a; return 0;", TOO_LARGE],
  ["int *a = ({}); while (1) a += ({ 1 }); return 0;", TOO_LARGE],
  ["mapping m = ([]); int i; while (1) m[i++] = 1; return 0;", /size|too large|Too long/i],
  ["allocate(1 << 40)", TOO_LARGE],
  ['sprintf("%*s", 1 << 40, "x")', /overflowed/],
  ['catch(sprintf("%O", nested(20000))); while (1); return 0;', TOO_LONG],
  ["SAVE(nested(20000))", /deep|nest/i],
  [
    'regexp(({ "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" }), "(a|aa)+(a|aa)+(a|aa)+b"); while (1); return 0;',
    TOO_LONG,
  ],
];

describe.each(DIALECTS)("%s stops a runaway with an LPC error, and carries on", (dialect) => {
  const sources = [...RUNAWAYS.map(([source]) => source), "branch(4)"];
  const run = snippets(sources, { dialect, prelude: SPELLINGS[dialect] + HELPERS, ...SETTINGS[dialect] });

  test.each(RUNAWAYS)("%s", (source, expected) => {
    expect(() => run(source)).toThrow(expected);
    expect(() => run(source)).not.toThrow(/Internal error|call stack/);
    expect(run("branch(4)")).toBe(16);
  });
});

test.each([
  ["ldmud", 'void runtime_error(varargs mixed *ignored) { raise_error("again\\n"); }'],
  ["fluffos", "void error_handler(mapping error, int caught) { error_handler(error, caught); }"],
])("%s survives an error handler that fails itself", (dialect, handler) => {
  const { "master.c": master } = bareMudlib(dialect);
  const files = { "master.c": master + handler, "test.c": "int divide(int n) { return 6 / n; }" };
  const world = boot({ dialect, files });
  expect(() => callLpc(world, "/test", "divide", 0)).toThrow("Division by zero");
  expect(callLpc(world, "/test", "divide", 2)).toBe(3);
});
