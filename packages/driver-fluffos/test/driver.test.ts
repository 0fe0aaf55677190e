import { bareMudlib, boot, callLpc, createMemoryWorld, runLpc, testSnippets } from "@lpcc/test-worlds";

const dialect = "fluffos";
const BARE_MASTER = bareMudlib(dialect)["master.c"];

/** A mudlib whose master has these further functions. */
const withMaster = (functions, files = {}) => ({ "master.c": `${BARE_MASTER}\n${functions}`, ...files });
const fileText = ({ host }, path) => Buffer.from(host.files.read(path) ?? []).toString();

describe("booting", () => {
  test("loads the simul_efuns, then the master, then preloads, and then takes the flags", () => {
    const files = withMaster(
      `void create() { step("master"); }
       string *epilog() { return ({ "one", 0, "two" }); }
       void preload(string file) { step(file); if (file == "one") error("skipped"); }
       void flag(string word) { step(word); }`,
      { "sefun.c": 'void step(string name) { write_file("/steps", name + " "); } void create() { step("sefun"); }' },
    );
    const game = boot({ dialect, files, fluffosConfig: { simulEfunFile: "/sefun" }, driverArguments: ["-fx", "-fy"] });
    expect(fileText(game, "steps")).toBe("sefun master one two x y ");
  });

  test.each([
    [{}, /master object \/master cannot be loaded: there is no such file/],
    [{ "master.c": "int f( {" }, /master object \/master cannot be loaded: see the errors above/],
    [{ "master.c": "int get_root_uid() { return 1; }" }, /failed when it was asked for its ids/],
    [{ "master.c": "void create() {}" }, /no get_root_uid\(\).*--option PACKAGE_UIDS=0/],
  ])("explains why it cannot: %j", (files, message) => {
    const { driver } = createMemoryWorld({ dialect, files, options: { PACKAGE_UIDS: "" } });
    expect(() => driver.start()).toThrow(message);
  });

  test("a flag that the master does not take ends the boot", () => {
    expect(boot({ dialect, driverArguments: ["-fx"] }).host.process.exitStatus).toBe(255);
  });

  test("a master that cannot answer for the root folder boots under --legacy", () => {
    const master = BARE_MASTER.replace(/domain_file.*/, 'domain_file(string file) { return explode(file, "/")[0]; }');
    expect(() => boot({ dialect, files: { "master.c": master } })).toThrow(/asked for its ids/);
    expect(runLpc("int run() { return 1; }", { dialect, files: { "master.c": master }, legacy: true })).toBe(1);
  });

  test("the debug log leaves a log of the mudlib with the same name alone", () => {
    const fluffosConfig = { mudlibDirectory: "./lib", logDirectory: "/log", debugLogFile: "runtime" };
    expect(fileText(boot({ dialect, files: { "log/runtime": "kept" }, fluffosConfig }), "log/runtime")).toBe("kept");
  });
});

describe("stopping", () => {
  test("nothing runs after shutdown(), not even behind a catch", () => {
    const flag = `void later() { write_file("/ran", "later"); }
      void flag() { call_out("later", 0); catch(shutdown(3)); write_file("/ran", "after"); shutdown(0); }`;
    const game = boot({ dialect, files: withMaster(flag), driverArguments: ["-f"] });
    game.host.clock.advance(5000);
    expect([game.host.process.exitStatus, fileText(game, "ran")]).toEqual([3, ""]);
  });

  test("a signal reaches crash(), and the statistics outlive it", () => {
    const files = withMaster('void crash(string why) { write_file("/why", why); }', {
      "log/author_stats": "ann 5 7\n",
    });
    const game = boot({ dialect, files, fluffosConfig: { logDirectory: "/log" } });
    game.host.files.remove("log/author_stats");
    game.host.process.deliver("SIGTERM");
    expect(fileText(game, "why")).toBe("SIGTERM: Process terminated");
    expect(fileText(game, "log/author_stats")).toContain("ann 5 7\n");
  });
});

describe("errors", () => {
  const BEATING = {
    "heart.c":
      'int beats;\nvoid create() { set_heart_beat(1); }\nvoid heart_beat() { beats++; error("ow"); }\nint count() { return beats; }',
  };

  test.each([
    [
      "without a handler the heart beat is turned off",
      { mudlibErrorHandler: 0 },
      "",
      "Heart beat in /heart turned off.",
      true,
    ],
    ["a missing handler leaves a trace", {}, "", "heart_beat() at /heart.c:3, in /heart", false],
    [
      "a handler's text is logged",
      {},
      'string error_handler(mapping e) { return "got " + e["error"]; }',
      "got *ow\n",
      false,
    ],
    ["a failing handler is logged", {}, 'void error_handler() { error("again"); }', "error handler: again", false],
  ])("%s", (_, fluffosConfig, handler, logged, stops) => {
    const game = boot({ dialect, files: withMaster(handler, BEATING), fluffosConfig });
    callLpc(game, "/heart", "count");
    game.host.clock.advance(3500);
    expect(game.host.process.output).toContain(logged);
    expect(callLpc(game, "/heart", "count") === 1).toBe(stops);
  });

  test.each([
    ['kept["line"]', 2],
    ['kept[lower_case("FILE")]', "/risky.c"],
    ['map(kept["trace"], (: $1["function"] :))', ["attempt", "CATCH", "share"]],
    ['kept["trace"][<1]["arguments"]', [0]],
    ["sizeof(filter(values(kept + ([])), (: stringp($1) :)))", 3],
    ['map_delete(kept, "trace"), kept["error"]', "*Division by zero\n"],
  ])("the details of a caught error can be read long after it: %s", (expression, expected) => {
    const handler = `mapping kept; void error_handler(mapping e) { kept = e; } mixed read() { return (${expression}); }`;
    const risky = "\nint share(int n) { return 1 / n; }\nvoid attempt() { catch(share(0)); }";
    const game = boot({ dialect, files: withMaster(handler, { "risky.c": risky }) });
    callLpc(game, "/risky", "attempt");
    expect(callLpc(game, "/master", "read")).toEqual(expected);
  });

  test("log_error() gets the place, the line and the advice", () => {
    const files = withMaster('void log_error(string file, string text) { write_file("/log", file + "|" + text); }');
    const game = boot({ dialect, files: { ...files, "old.c": "\nstatic int count;" } });
    expect(() => callLpc(game, "/old", "f")).toThrow("No program in object '/old'!");
    expect(fileText(game, "log")).toMatch(
      /^\/old.c\|\/old.c:2:\d+: error: .*\n {4}2 \| static int count;\n {2}help: .*--legacy/,
    );
  });

  test("an inherit cycle is named", () => {
    const game = boot({ dialect, files: { "a.c": 'inherit "/b";', "b.c": 'inherit "/a";' } });
    expect(() => callLpc(game, "/a", "f")).toThrow("No program");
    expect(game.host.process.output).toMatch(/error: .*\/b.*\/a.*\/b/);
  });
});

test("the master chooses, supplies and refuses includes and parents", () => {
  const files = withMaster(
    `string *get_include_path(string file) { return ({ "/special", ":DEFAULT:" }); }
     mixed include_file(string program, string from, string name) {
       return name == "made.h" ? ({ "#define MADE 2" }) : name == "secret.h" ? 0 : name;
     }
     mixed inherit_program(string from, string name) { return name == "/made" ? ({ "int four() { return 4; }" }) : name; }`,
    {
      "special/n.h": "#define N 1",
      "include/n.h": "#define N 9",
      "include/secret.h": "",
      "spy.c": "#include <secret.h>",
    },
  );
  const source = `inherit "/made";\n#include <n.h>\n#include "made.h"
    mixed run() { return ({ N + MADE + four(), !!catch(load_object("/spy")) }); }`;
  expect(runLpc(source, { dialect, files })).toEqual([7, 1]);
});

test("a player is told why no action took a command", () => {
  const files = withMaster('object connect() { return new("/user"); }', {
    "user.c": `int refuse(string how) { notify_fail(how ? (: "Late.\\n" :) : "No.\\n"); return 0; }
      void logon() { enable_commands(); add_action("refuse", "try"); }`,
  });
  const { host } = boot({ dialect, files, fluffosConfig: { defaultFailMessage: "Huh?" } });
  const client = host.network.dial(4000);
  client.send("try\ntry later\nother\n");
  host.clock.advance(1000);
  expect(client.read().match(/\w+[.?]/g)).toEqual(["No.", "Late.", "Huh?"]);
});

test("get_garbage() finds the clones that nothing holds", () => {
  const source = `mixed held;
    void make() { held = ([ 1: ({ new("/thing") }) ]); new("/thing")->enter(); call_out("make", 99, new("/thing")); new("/thing")->mark(); }
    mixed garbage() { return get_garbage()->marked(); }`;
  const thing =
    'int flag; void mark() { flag = 1; } int marked() { return flag; } void enter() { move_object("/test"); }';
  const game = boot({ dialect, files: { "test.c": source, "thing.c": thing } });
  callLpc(game, "/test", "make");
  game.host.clock.advance(3000);
  expect(callLpc(game, "/test", "garbage")).toEqual([1]);
});

test("only --legacy makes the folder that write_file() misses", () => {
  const source = 'mixed run() { write_file("/log/open/stats", "x"); return read_file("/log/open/stats"); }';
  expect(runLpc(source, { dialect, legacy: true })).toBe("x");
  expect(() => runLpc(source, { dialect })).toThrow("No such file or directory");
});

testSnippets(
  {
    dialect,
    options: { NO_ADD_ACTION: "" },
    files: withMaster('int valid_hide(object ob) { return base_name(ob) == "/thing"; }', {
      "thing.c": `string heard = "";
        void catch_tell(string text) { heard += text; }
        string log() { return heard; }
        object hide() { set_hide(1); return this_object(); }
        object enter(object place) { move_object(place); return this_object(); }
        object *look() { return all_inventory(environment()); }`,
    }),
    prelude: "mixed *kept; string *frames() { return call_stack(2)[0..2]; }",
  },
  [
    ['object thing = new("/thing")->enter(this_object()); tell_room(this_object(), "hi"); return thing->log();', "hi"],
    ['object thing = new("/thing"); set_this_player(thing); write(1.5); return thing->log();', "1.500000"],
    [
      `object room = new("/thing"), spy = new("/thing")->enter(room)->hide();
       return ({ sizeof(all_inventory(room)), first_inventory(room), find_object(file_name(spy)), sizeof(spy->look()) });`,
      [0, 0, 0, 1],
    ],
    ['kept = ({ new("/thing"), ([ 1: 0 ]) }); kept[1][1] = kept[0]; destruct(kept[0]); return reclaim_objects();', 2],
    ["mixed names; catch(names = frames()); return names[0..1];", ["frames", "CATCH"]],
    [
      'kept = ({ "" }); int small = memory_info(this_object()); kept = allocate(999); return memory_info(this_object()) > small;',
      1,
    ],
    ['set_debug_level("dns"); return filter(debug_levels(), (: $2 :));', new Map([["dns", 1024]])],
    ["set_eval_limit(5000); return ({ max_eval_cost(), reset_eval_cost(), eval_cost() <= 5000 });", [5000, 5000, 1]],
    ["refs(this_object())", /does not support the efun refs/],
  ],
);

test("an error in valid_write() refuses the access, and a limit also ends the caller", () => {
  const ruling = `int valid_write(string path) { if (path == "/deep") return valid_write(path); error("oops"); }`;
  const files = { "master.c": BARE_MASTER.replace(/.*valid_write.*/, ruling) };
  const source =
    'mixed run() { return ({ write_file("/a", "x"), catch(write_file("/deep", "x")), file_size("/deep") }); }';
  expect(runLpc(source, { dialect, files })).toEqual([0, "*Access refused: valid_write() ran into a limit.\n", -1]);
});
