// Each fast path that the compiler chooses for one place in the source is held against the general one.
import { boot, callLpc, DIALECTS, runLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

const textOf = (units, maxLength) => fc.array(fc.constantFrom(...units), { maxLength }).map((parts) => parts.join(""));

function outcome(world, name, ...args) {
  try {
    return callLpc(world, "/test", name, ...args);
  } catch (error) {
    return error.message.replace(/test\.c:\d+/, "");
  }
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("sscanf gives the same with a literal format as with a computed one", () => {
    const format = textOf(["%s", "%s", "%d", "%d", "%*s", "%~s", "%*d", "%~d", "%%", " ", " ", "a", "-", ":"], 5);
    const formats = fc.sample(format, { seed: 1, numRuns: 120 });
    const functions = formats.map((text, index) => {
      const targets = ["a", "b", "c", "d", "e"].slice(0, index % 8 ? (text.match(/%[sd]/g)?.length ?? 0) : 2);
      const scan = (given) => `sscanf(${["input", given, ...targets]}), ${[...targets, 0]}`;
      const start = `(string input) { mixed a = "-", b = "-", c = "-", d = "-", e = "-"; string format = "${text}";`;
      return `mixed literal${index}${start} return ({ ${scan(`"${text}"`)} }); }
        mixed computed${index}${start} return ({ ${scan("format")} }); }`;
    });
    const world = boot({ dialect, files: { "test.c": functions.join("\n") } });
    const input = textOf(["a", " ", " ", "-", "+", ":", "%", "7", "42", "99999999999999999999"], 6);
    const agrees = (index, text) =>
      expect(outcome(world, `literal${index}`, text)).toEqual(outcome(world, `computed${index}`, text));
    fc.assert(fc.property(fc.nat(formats.length - 1), input, agrees), { seed: 1, numRuns: 1500 });
  });

  test("sprintf gives the same with a literal format as with a computed one", () => {
    const formats = fc.sample(textOf(["%s", "%d", "%-4s", "%03d", "%*s", "%x", "%O", "\\n", " "], 2), {
      seed: 1,
      numRuns: 40,
    });
    const functions = formats.map(
      (text, index) => `mixed f${index}(mixed a, mixed b) { return sprintf("${text}", a, b); }`,
    );
    const general = "mixed general(string format, mixed a, mixed b) { return sprintf(format, a, b); }";
    const world = boot({ dialect, files: { "test.c": [...functions, general].join("\n") } });
    const value = fc.constantFrom(0, 7, -12, "", "word", "世", []);
    const agrees = (index, a, b) =>
      expect(outcome(world, `f${index}`, a, b)).toEqual(
        outcome(world, "general", formats[index].replaceAll("\\n", "\n"), a, b),
      );
    fc.assert(fc.property(fc.nat(formats.length - 1), value, value, agrees), { seed: 1, numRuns: 300 });
  });

  test("nobody sees that a global array grows in place", () => {
    const isLdmud = dialect === "ldmud";
    const steps = [
      "add(1)",
      "add(2); add(3)",
      "add_old_style(({ 4, 5 }))",
      "add_itself()",
      "refill()",
      "kept += ({ get() })",
      "kept += ({ list })",
      "kept += ({ list[0..] })",
      "kept += ({ list - ({ -1 }) })",
      "kept += ({ list += ({}) })",
      "kept += ({ last_after_adding() })",
      "kept += ({ visit() })",
      "list[0]++",
      "set(sizeof(kept) && pointerp(kept[<1]) ? kept[<1] : list)",
      isLdmud ? "kept += ({ funcall(#'list) })" : 'kept += ({ fetch_variable("list") })',
      isLdmud ? "kept += ({ add_through(&list) })" : "kept += ({ add_through(ref list) })",
    ];
    // A variable that is not declared as an array is always copied.
    const parent = (type) => `${type} list;
      void refill() { list = allocate(40); }
      void set(mixed *other) { list = other; }
      void add(int n) { list += ({ n }); }
      void add_old_style(mixed *more) { list = list + more; }
      void add_itself() { mixed *more = list; if (sizeof(list) < 200) list += more; }
      mixed get() { return list; }
      int adding() { add(6); add(7); return 1; }
      mixed last_after_adding() { return list[<adding()]; }
      int visit() { int count; foreach (mixed item in list) if (++count < 3) adding(); return count; }
      mixed add_through(mixed ${isLdmud ? "" : "ref"} alias) { mixed seen; adding(); seen = alias; adding(); return seen; }`;
    const heir = (name) => `inherit "/${name}";
      mixed run(int *steps) {
        mixed *kept = ({});
        refill();
        foreach (int step in steps) {
          switch (step) { ${steps.map((step, index) => `case ${index}: ${step}; break;`).join("\n")} }
          if (step & 1) adding();
        }
        return kept + ({ list });
      }`;
    const files = {
      "typed.c": parent("mixed *"),
      "untyped.c": parent("mixed"),
      "in_place.c": heir("typed"),
      "copying.c": heir("untyped"),
      "test.c": "mixed run(string path, int *steps) { return clone_object(path)->run(steps); }",
    };
    const world = boot({ dialect, files });
    const run = (path, chosen) => callLpc(world, "/test", "run", path, chosen);
    const agrees = (chosen) => expect(run("/in_place", chosen)).toEqual(run("/copying", chosen));
    fc.assert(fc.property(fc.array(fc.nat(steps.length - 1), { maxLength: 8 }), agrees), { seed: 1, numRuns: 300 });
  });

  test("a constant path is loaded again once its object is gone, even if an argument destructs it", () => {
    const source = `int drop() { destruct(find_object("/counter")); return 0; }
      int count(int drops) { return "/counter"->count(drops && drop()); }
      mixed run() { return ({ count(0), count(0), count(1), count(0) }); }`;
    const files = { "counter.c": "int calls; int count(int unused) { return ++calls; }" };
    expect(runLpc(source, { dialect, files })).toEqual([1, 2, 1, 2]);
  });

  test("a name with a constant start finds what any other name finds, however many there are", () => {
    const functions = Array.from({ length: 300 }, (_, index) => `int query_${index * 5}() { return ${index + 1}; }`);
    const source = `${functions.join("\n")}
      mixed ask(mixed rest) { return call_other(this_object(), "query_" + rest); }`;
    const world = boot({ dialect, files: { "test.c": source } });
    const agrees = (number, isText) =>
      callLpc(world, "/test", "ask", isText ? `${number}` : number) === (number % 5 ? 0 : number / 5 + 1);
    fc.assert(fc.property(fc.nat(1499), fc.boolean(), agrees), { seed: 1, numRuns: 2000 });
  });

  test("strings and ints are sorted as a function that compares them would sort them", () => {
    const [up, down, order] =
      dialect === "ldmud" ? ["#'>", "#'<", "$1 > $2"] : ["1", "-1", "$1 > $2 ? 1 : $1 < $2 ? -1 : 0"];
    const source = `mixed run(mixed *list) {
      return ({ sort_array(list, ${up}), sort_array(list, ${down}), sort_array(list, (: ${order} :)) });
    }`;
    const world = boot({ dialect, files: { "test.c": source } });
    const listOf = (item) => fc.array(item, { maxLength: 60, size: "max" });
    const texts = textOf(["a", "b", "é", "\uff21", "👍", "x".repeat(90)], 3);
    const agrees = (list) => {
      const [rising, falling, expected] = callLpc(world, "/test", "run", list);
      expect([rising, falling]).toEqual([expected, expected.toReversed()]);
    };
    const lists = fc.oneof(listOf(texts), listOf(textOf(["a", "b", "\uff21", "👍"], 4)), listOf(fc.integer()));
    fc.assert(fc.property(lists, agrees), { seed: 1, numRuns: 100 });
  });

  test("a callback gets each of its extra arguments, and no more", () => {
    const rest = dialect === "ldmud" ? "varargs mixed *all" : "mixed *all...";
    const source = `mixed list(${rest}) { return all; }
      int order(int a, int b, int sign) { return a * sign > b * sign ? 1 : -${Number(dialect !== "ldmud")}; }
      int by_last(int a, int b, int unused, int sign) { return order(a, b, sign); }
      mixed run() {
        object me = this_object();
        return map(({ 1 }), "list", me) + map(({ 1 }), "list", me, 2) + map(({ 1 }), "list", me, 2, 3)
          + map(({ 1 }), "list", me, 2, 3, 4) + ({ sort_array(({ 2, 3, 1 }), "order", me, -1) })
          + ({ sort_array(({ 5, 6, 4 }), "by_last", me, 1, -1) });
      }`;
    expect(runLpc(source, { dialect })).toEqual([[1], [1, 2], [1, 2, 3], [1, 2, 3, 4], [3, 2, 1], [6, 5, 4]]);
  });
});

test("LDMud's trace of an error is the same when it is first read after other calls", () => {
  const source = `#include <driver_info.h>
    void fail() { raise_error("No.\\n"); }
    void nothing() {}
    mixed trace(int waits) {
      catch(this_object()->fail(); nolog);
      if (waits) clone_object("/test")->nothing();
      return driver_info(DI_TRACE_LAST_ERROR_AS_STRING);
    }
    mixed run() { return map(({ 0, 1 }), #'trace); }`;
  const [atOnce, later] = runLpc(source, { dialect: "ldmud" });
  expect(atOnce).toMatch(/fail' in ' *test\.c' \(' *test'\) line 2/);
  expect(later).toBe(atOnce);
});

test("FluffOS's call_stack() knows the calls that began before its first use", () => {
  const source = `mixed inner() { return call_stack(2); }
    mixed outer() { mixed seen; catch(seen = this_object()->inner()); return seen; }
    mixed run() { return ({ outer(), outer(), call_stack(2) }); }`;
  const calls = ["inner", "CATCH", "outer", "run"];
  expect(runLpc(source, { dialect: "fluffos" })).toEqual([calls, calls, ["run"]]);
});
