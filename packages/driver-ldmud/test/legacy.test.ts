import { boot, callLpc, gameFiles, runLpc, testSnippets } from "@lpcc/test-worlds";

const LEGACY = { dialect: "ldmud", legacy: true };

test.each([
  ["a variable without a type", "static count; run() { return ++count; }"],
  ["any value in an untyped function", 'run() { int n; string s; n = "x"; s = ({ 1 }); return s[0]; }'],
  ["an int as the receiver of a call", "one() { return 1; } run() { int ob; ob = this_object(); return ob->one(); }"],
  ["a definition that differs from its prototype", "void one(); int one() { return 1; } run() { return one(); }"],
  ["an override with fewer parameters", 'inherit "/base"; int pair() { return 1; } run() { return pair(); }'],
  [
    "a function that a parent calls and leaves out",
    'inherit "/base"; run() { return later() && 1; } later() { return 1; }',
  ],
  ["a needless cast under pedantic", "#pragma pedantic\nint run() { return (int)1; }"],
])("--legacy takes what LDMud 3.3 took: %s", (_, source) => {
  const files = { "base.c": "int pair(int a, int b) { return a; } early() { return later(); }" };
  expect(runLpc(source, { ...LEGACY, files })).toBe(1);
  expect(() => runLpc(source, { dialect: "ldmud", files })).toThrow(/Error in loading/);
});

const files = { "cover.c": "mixed cover(object victim) { return shadow(victim, 1); }", "thing.c": "", data: "abc" };

testSnippets({ ...LEGACY, files, prelude: "#pragma rtt_checks\nint id(int n) { return n; }" }, [
  ["funcall((: 1, 2 :))", 2],
  ['mixed text = "x"; return id(text);', /Bad arg 1/],
  [
    'object thing = load_object("/thing"); return ({ shadow(thing, 0), "/cover"->cover(thing), shadow(thing, 0) });',
    [0, "</thing>", "</cover>"],
  ],
  ['write_bytes("/data", 1, "X"); return read_bytes("/data", 0, 2);', { bytes: [97, 88] }],
  ['convert_charset("\\xe4", "ISO-8859-1", "UTF-8")', "\xc3\xa4"],
  ["({ set_is_wizard(this_object()), set_is_wizard(this_object(), -1) })", [0, 1]],
  ["({ query_ip_number(this_object()), query_ip_name(0), query_editing(this_object()) })", [0, 0, 0]],
  ["query_idle(this_object())", /non-interactive/],
]);

testSnippets({ ...LEGACY, files, options: { OLD_EFUNS: "" } }, [
  ['string text = read_bytes("/data", 1, 2); return text;', "bc"],
  ['object_info(clone_object("/thing"), 0)[2..3]', [0, 1]],
  ["object_info(this_object(), 2, 1)", "test.c"],
  ["object_info(this_object(), 1, 3)", /Illegal index/],
]);

test("the old connection efuns read and change a player's connection", () => {
  const extra = `
    string modify_command(string line) { return line == "e" ? "echo east" : line; }
    int wave(string rest) { write("waves " + rest + "\\n"); return 1; }
    void old() {
      mixed address = this_object();
      note(({ query_ip_number(&address), address[4..7], query_idle(this_object()), query_once_interactive(this_object()) }));
      set_prompt("% ");
      note(({ set_prompt(0), set_modify_command(this_object()), enable_telnet(-1) }));
      set_driver_hook(H_MODIFY_COMMAND_FNAME, "modify_command");
      add_action("wave"); add_verb("wave");
      add_action("wave"); add_xverb("~");
    }`;
  const game = boot({ ...LEGACY, files: gameFiles("ldmud", extra) });
  const player = game.host.network.dial(undefined, "10.0.0.7");
  player.read();
  expect(player.type("call old")).toBe("% ");
  expect(callLpc(game, game.driver.connections.users()[0].name, "notes")).toEqual([
    ["10.0.0.7", [10, 0, 0, 7], 0, 1],
    ["% ", 0, 1],
  ]);
  expect(player.type("e")).toBe("[east]\n% ");
  expect(player.type("wave back")).toBe("waves back\n% ");
  expect(player.type("~on")).toBe("waves on\n% ");
});
