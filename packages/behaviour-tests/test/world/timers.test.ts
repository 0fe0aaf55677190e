import { DIALECTS, mud } from "@lpcc/test-worlds";
import { compareQueued, TimerQueue } from "@lpcc/timers";
import fc from "fast-check";

test("the queue gives up its entries in order, whichever are cancelled", () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(9), fc.boolean()), { maxLength: 60 }), (plans) => {
    const queue = new TimerQueue();
    const entries = plans.map(([due], sequence) => ({ due, sequence, position: -1 }));
    for (const entry of entries) queue.add(entry);
    for (const entry of entries.filter((_, index) => plans[index][1])) queue.remove(entry);
    for (const entry of entries.filter((_, index) => !plans[index][1]).sort(compareQueued)) {
      expect(queue.first).toBe(entry);
      queue.remove(entry);
    }
    expect(queue.size).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});

describe.each(DIALECTS)("%s", (dialect) => {
  const beat = (on) =>
    dialect === "ldmud" ? `configure_object(this_object(), OC_HEART_BEAT, ${on})` : `set_heart_beat(${on})`;

  test("call_outs run by their time, then in the order made, and die with their object", () => {
    const game = mud(
      `void doom() { call_out("report", 1); destruct(this_object()); }
      void report() { "/test"->see("dead"); }
      int run() {
        call_out("see", 6, "late"); call_out("see", 2, "a"); call_out("see", 2, "b"); call_out("report", 4);
        clone_object("/test")->doom();
        return remove_call_out("report");
      }`,
      { dialect },
    );
    expect(game.call("run")).toBe(4);
    expect(game.after(4)).toEqual(["a", "b"]);
    expect(game.after(4)).toEqual(["late"]);
  });

  test("an endless chain of immediate call_outs is cut off", () => {
    const source = `void run() { for (int i = 0; i < 2000; i++); call_out("run", 0); }
      void later() { call_out("see", 4, "alive"); }`;
    const game = mud(source, { dialect });
    game.call("run");
    game.call("later");
    expect(game.after(8)).toEqual(["alive"]);
  });

  test("an error stops a heart beat", () => {
    const source = `int beats; void heart_beat() { see(++beats); beats /= 2 - beats; } void run() { ${beat(1)}; }`;
    const game = mud(source, { dialect, fluffosConfig: { mudlibErrorHandler: 0 } });
    game.call("run");
    expect(game.after(20)).toEqual([1, 2]);
  });

  test("only an object that was used since is reset again", () => {
    const files = { "room.c": 'void reset() { "/test"->see("reset"); }' };
    const game = mud('void run() { "/room"->enter(); }', { dialect, files });
    game.call("run");
    expect(game.after(5000)).toEqual(["reset"]);
    game.call("run");
    expect(game.after(2000)).toEqual(["reset"]);
  });

  test("clean_up gets the program's users, and is not called again after it declines", () => {
    const files = { "room.c": 'int clean_up(int users) { "/test"->see(users); return 0; }' };
    const hook = dialect === "ldmud" ? 'set_driver_hook(H_CLEAN_UP, "clean_up");' : "";
    const game = mud(`void run() { ${hook} clone_object("/room"); }`, { dialect, files });
    game.call("run");
    expect(game.after(9000)).toEqual([0, 2]);
  });
});

test("ldmud: heart_beat_error can restart the heart", () => {
  const game = mud(`
    int heart_beat_error(object culprit, string text) { see(text); return sizeof(seen) < 2; }
    void heart_beat() { raise_error("ouch"); }
    void run() { master()->rule(); configure_object(this_object(), OC_HEART_BEAT, 1); }`);
  game.call("run");
  expect(game.after(20)).toEqual(["ouch", "ouch"]);
});

test("ldmud: --no-timers stops call_outs, and --max-callouts bounds them", () => {
  const game = mud('void run() { call_out("see", 0, 1); }', { driverArguments: ["-t", "--max-callouts", "1"] });
  game.call("run");
  expect(game.after(10)).toEqual([]);
  expect(() => game.call("run")).toThrow(/Too many callouts/);
});

test("fluffos: handles, real time and slow hearts", () => {
  const game = mud(
    `void heart_beat() { see("beat"); }
    int *run() {
      int handle = call_out("see", 9, "never");
      call_out_walltime("see", 0.25, "soon");
      set_heart_beat(3);
      return ({ find_call_out(handle), remove_call_out(handle), find_call_out(handle), query_heart_beat() });
    }`,
    { dialect: "fluffos" },
  );
  expect(game.call("run")).toEqual([9, 9, -1, 3]);
  expect(game.after(0.5)).toEqual(["soon"]);
  expect(game.after(10)).toEqual(["beat", "beat", "beat"]);
});
