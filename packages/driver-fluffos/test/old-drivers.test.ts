import { createMemoryWorld, runLpc, testSnippets } from "@lpcc/test-worlds";

const MASTER = `
  string get_root_uid() { return "Root"; }
  string get_bb_uid() { return "Root"; }
  string creator_file(string file) { return "Root"; }
  int valid_seteuid(object ob, string id) { return 1; }
  void log_error(string file, string text) { debug_message("told " + text); }
  void flag(string name) { debug_message("result " + call_other("/probe", "run")); }`;

/** What the driver prints while it runs `run()` of the probe. */
function outputOf(driver, probe, { master = "", ...files } = {}) {
  const world = createMemoryWorld({
    dialect: "fluffos",
    driver,
    config: "mud.cfg",
    driverArguments: ["-fgo"],
    files: {
      "mud.cfg": "mudlib directory : .\nmaster file : /master\nlog directory : /log\n",
      "master.c": MASTER + master,
      "probe.c": probe,
      ...files,
    },
  });
  world.driver.start();
  return world.host.process.output;
}

test("the master is told only the warnings that its driver had", () => {
  const probe = "int run() { int spare; return 1; }";
  expect(outputOf("mudos-22", probe)).toContain("told /probe.c line 1: Warning: ");
  expect(outputOf("mudos-21", probe)).not.toContain("told");
});

test.each([
  ["mudos-21", "/note", true],
  ["mudos-21", "/note.o", true],
  ["mudos-22", "/note", false],
])("%s with a master that allows only %s saves: %s", (driver, allowed, saves) => {
  const master = `int valid_write(string path, mixed who, string name) { return path == "${allowed}"; }`;
  const probe = 'int run() { catch(save_object("/note")); return file_size("/note.o") > 0; }';
  expect(outputOf(driver, probe, { master })).toContain(`result ${Number(saves)}`);
});

test("the log folder is made at boot, though the master allows no mkdir()", () => {
  const master = 'int valid_write(string path, mixed who, string name) { return name == "write_file"; }';
  expect(outputOf("mudos-21", 'int run() { return write_file("/log/usage", "x"); }', { master })).toContain("result 1");
});

test("a program with a nomask function can be inherited twice", () => {
  const files = { "base.c": "nomask int seven() { return 7; }" };
  const probe = 'inherit "/base"; inherit "/base"; int run() { return seven(); }';
  expect(outputOf("mudos-21", probe, files)).toContain("result 7");
});

test("process_string() and process_value() make the calls that a text describes", async () => {
  const source = `
    string greet(string name) { return "hi " + name; }
    int three() { return 3; }
    mixed run() { return ({ process_string("@@greet|Ann@@, @@three@@!"), process_value("three") }); }`;
  expect(await runLpc(source, { dialect: "fluffos", driver: "mudos-21" })).toEqual(["hi Ann, @@three@@!", 3]);
});

testSnippets({ dialect: "fluffos", driver: "mudos-21" }, [
  ['break_string("one two three four", 8)', "one two\nthree\nfour"],
  ['break_string("one two three", 5, "> ")', "> one two\n> three\n"],
  ["break_string(0, 5)", 0],
  ['strlen(crypt("secret", 0))', 13],
  ["get_config(26) == get_config(267) && get_config(26) > 0", 1],
]);

test.each([
  ["mudos-22", 5_000_000],
  ["fluffos-2", 300_000],
])("under %s, a cost of 300000 in the config gives %d microseconds", (driver, time) => {
  const files = { "mud.cfg": "mudlib directory : .\nmaster file : /master\nmaximum evaluation cost : 300000\n" };
  expect(outputOf(driver, "int run() { return max_eval_cost(); }", files)).toContain(`result ${time}\n`);
});

test.each([
  ["mudos-21", 7],
  ["mudos-22", 0],
])("under %s, calling an inherited private function of oneself by name gives %d", (driver, result) => {
  const files = { "base.c": "private int seven() { return 7; }" };
  const probe = 'inherit "/base"; int run() { return this_object()->seven(); }';
  expect(outputOf(driver, probe, files)).toContain(`result ${result}`);
});

test("save_object() makes the folders that an archive dropped", () => {
  const probe = 'int run() { save_object("/save/tasks/all"); return file_size("/save/tasks/all.o") > 0; }';
  expect(outputOf("fluffos-2", probe)).toContain("result 1");
});
