// The heap is a model here, in which each object takes a thousandth. toolchain/memory.test.ts fills real ones.
import { bareMudlib, boot, callLpc, DIALECTS } from "@lpcc/test-worlds";

/** Saving makes objects, so it fills the heap further. */
const SAVE = 'for (int i = 0; i < 100; i++) clone_object("/thing"); write_file("/saved", "all");';
const AT_SHUTDOWN = { ldmud: `void notify_shutdown() { ${SAVE} }`, fluffos: `void crash(string why) { ${SAVE} }` };

const SOURCE = `
  object *things = ({});
  void leak() { things += ({ clone_object("/thing") }); }
  void runaway() { while (1) leak(); }
  void stubborn() { while (1) catch(runaway()); }
  void tidy() { foreach (object thing in things) destruct(thing); things = ({}); }
  int honest() { int sum; for (int i = 0; i < 100000; i++) sum++; return sum; }`;

function bootWithModelHeap(dialect) {
  const master = bareMudlib(dialect)["master.c"] + AT_SHUTDOWN[dialect];
  const game = boot({ dialect, files: { "master.c": master, "test.c": SOURCE, "thing.c": "" } });
  const { clock, process } = game.host;
  const share = () => game.driver.world.objects.size / 1000;
  let now = clock.monotonic();
  clock.monotonic = () => ++now;
  Object.assign(process, { heapBytes: () => share() * process.heapLimit, collectGarbage() {} });
  return { ...game, share, call: (name) => callLpc(game, "/test", name) };
}

describe.each(DIALECTS)("%s", (dialect) => {
  test.each(["runaway", "stubborn"])("stops a %s hoarder, and other work goes on", (name) => {
    const { call, host, share } = bootWithModelHeap(dialect);
    expect(() => call(name)).toThrow("Out of memory");
    expect(share()).toBeLessThan(0.8);
    expect(call("honest")).toBe(100_000);
    expect(host.process.exitStatus).toBeUndefined();
  });

  test("goes on for as long as the memory is freed again", () => {
    const { call, host } = bootWithModelHeap(dialect);
    for (let round = 0; round < 5; round++) {
      expect(() => call("runaway")).toThrow("Out of memory");
      call("tidy");
      call("honest");
    }
    expect(host.process.exitStatus).toBeUndefined();
  });

  test.each(["leak", "runaway"])("saves and exits before a repeated %s has filled the heap", (name) => {
    const { driver, host, share } = bootWithModelHeap(dialect);
    const { world } = driver;
    while (host.process.exitStatus === undefined && share() < 1) {
      world.execute(() => world.calls.apply(driver.loadObject("/test"), name, []));
    }
    expect(host.process.exitStatus).toBeGreaterThan(0);
    expect(host.files.stat("saved")).toBeDefined();
    expect(share()).toBeLessThan(1);
  });

  test("lets a shutdown on a signal save everything, though memory is low", () => {
    const { call, host } = bootWithModelHeap(dialect);
    expect(() => call("runaway")).toThrow("Out of memory");
    host.process.deliver("SIGTERM");
    expect(host.files.stat("saved")).toBeDefined();
  });
});
