import { bareMudlib, createMemoryWorld } from "@lpcc/test-worlds";
import { guardedCall } from "@lpcc/world";

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  function load(files) {
    const { driver } = createMemoryWorld({ dialect, files: { ...bareMudlib(dialect), ...files } });
    driver.bootMaster();
    const { world } = driver;
    const object = guardedCall(world, () => driver.loadObject("/heir")).value;
    return { object, call: (name) => guardedCall(world, () => world.calls.apply(object, name)).value };
  }

  test("a part gets its table when it first runs, also through a closure that was made earlier", () => {
    const [closure, evaluate] = dialect === "ldmud" ? ["#'bump", "funcall"] : ["(: bump :)", "evaluate"];
    const { object, call } = load({
      "a.c": "int n; int bump() { return ++n; }",
      "b.c": "int m; int other() { return ++m; }",
      "heir.c": `inherit "/b"; inherit "/a"; mixed kept;
        void keep() { kept = ${closure}; }
        int use() { return ${evaluate}(kept); }`,
    });
    const linked = () => [object.program.methodAt([0], "other").table, object.program.methodAt([1], "bump").table];
    call("keep");
    expect(linked()).toEqual([null, null]);
    expect([call("use"), call("bump")]).toEqual([1, 2]);
    expect(linked()).toEqual([null, expect.any(Object)]);
  });

  test("an heir overrides a call in a distant ancestor that has not run yet", () => {
    const { call } = load({
      "a.c": "int step() { return 1; } int run() { return step(); }",
      "b.c": 'inherit "/a";',
      "heir.c": 'inherit "/b"; int step() { return 2; }',
    });
    expect(call("run")).toBe(2);
  });
});
