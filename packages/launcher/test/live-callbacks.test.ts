import { gameFiles } from "@lpcc/test-worlds";
import { start } from "./edited-world.ts";

/** The second version of a file has a new variable ahead of the others, and says "new" where the first said "old". */
const versions = (text) => [
  text.replaceAll("ADDED", ""),
  text.replaceAll("ADDED", "int added = 1000;").replaceAll("old", "new"),
];

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  const isLdmud = dialect === "ldmud";
  const pointerTo = (name) => (isLdmud ? `#'${name}` : `(: ${name} :)`);

  test("call_outs and heart beats go on, in the new code", () => {
    const [before, after] = versions(`ADDED string *log = ({});
      void note(string what) { log += ({ "old " + what }); }
      void gone() { note("gone"); }
      void heart_beat() { note("beat"); ${isLdmud ? "configure_object(this_object(), 1, 0)" : "set_heart_beat(0)"}; }
      void begin() {
        call_out("note", 5, "name");
        call_out(${pointerTo("note")}, 6, "closure");
        call_out((: note("literal") :), 7);
        call_out("note", 8, "removed");
        ${isLdmud ? "configure_object(this_object(), 1, 1)" : "set_heart_beat(1)"};
      }
      int waiting() { return find_call_out("note") >= 0; }
      string *all() { return log; }`);
    const { call, save, host } = start(dialect, { "a.c": before });
    call("a", "begin");
    save({ "a.c": after });
    expect(call("a", "waiting")).toBe(1);
    host.clock.advance(20_000);
    expect(call("a", "all")).toEqual(["new beat", "new name", "new closure", "new literal", "new removed"]);
  });

  test("actions and input_to call the new code, by name or by closure", () => {
    const [before, after] = versions(`ADDED int n = 7;
      int wave(string rest) { write("old wave " + n + "\\n"); return 1; }
      void reply(string line) { write("old reply " + line + n + "\\n"); }
      void arm() { add_action("wave", "wave"); add_action(${pointerTo("wave")}, "salute"); }
      void by_name() { input_to("reply"); }
      void by_closure() { input_to(${pointerTo("reply")}); }`);
    const { save, host } = start(dialect, gameFiles(dialect, before));
    const players = ["by_name", "by_closure"].map((question) => {
      const player = host.network.dial();
      player.type("call arm");
      player.type(`call ${question}`);
      return player;
    });
    save({ "user.c": gameFiles(dialect, after)["user.c"] });
    for (const player of players) {
      expect(["x", "wave", "salute"].map(player.type, player).join()).toMatch(/new reply x7.*new wave 7.*new wave 7/s);
    }
  });

  test("a shadow and its victim both take edits, and stay together", () => {
    const [victim, newVictim] = versions('ADDED int n = 1; string name() { return "old" + n; }');
    const [cloak, newCloak] = versions(`ADDED object under;
      void wear() { under = load_object("/victim"); shadow(under${isLdmud ? "" : ", 1"}); }
      string name() { return "old cloak on " + under->name(); }`);
    const { call, save } = start(dialect, {
      "victim.c": victim,
      "cloak.c": cloak,
      "viewer.c": 'string name() { return "/victim"->name(); } string title() { return "/victim"->title(); }',
    });
    call("cloak", "wear");
    expect([call("viewer", "name"), call("viewer", "title")]).toEqual(["old cloak on old1", 0]);
    save({ "victim.c": newVictim, "cloak.c": `${newCloak} string title() { return "Sir"; }` });
    expect([call("viewer", "name"), call("viewer", "title")]).toEqual(["new cloak on new1", "Sir"]);
  });

  test("a call_out to a function that is gone troubles no other", () => {
    const source = (lost) => `int n; ${lost} void kept() { n++; } int count() { return n; }`;
    const { call, save, host } = start(dialect, {
      "a.c": `${source("void lost() { n += 10; }")}
        void begin() { call_out("lost", 1); call_out(${pointerTo("lost")}, 1); call_out("kept", 1); }`,
    });
    call("a", "begin");
    save({ "a.c": source("") });
    host.clock.advance(20_000);
    expect(call("a", "count")).toBe(1);
  });
});

describe("ldmud: closures from before an edit of the parent", () => {
  const [before, after] = versions('ADDED int n = 1; string f() { return "old"; }');
  const edited = (heir) => {
    const game = start("ldmud", { "base.c": before, "heir.c": `inherit "/base"; int own = 2; ${heir}` });
    game.call("heir", "make");
    game.save({ "base.c": after });
    return game;
  };

  test("equal those that are made after it, also as keys, and before and after they are called", () => {
    const { call } = edited(`nosave closure *old; nosave mapping keys;
      int g() { return own; }
      closure *all() { int captured = 3; return ({ #'f, #'g, #'n, #'own, (: own :), (: captured :) }); }
      void make() { old = all(); keys = mkmapping(old[0..4], ({ 1, 2, 3, 4, 5 })); old = all(); }
      int *positions() { return map(all(), (: member(old, $1) :)); }
      int *values() { return map(old[0..4] + all()[0..4], (: keys[$1] :)); }
      mixed *results() { return map(old, #'funcall); }`);
    const expected = [
      [0, 1, 2, 3, 4, 5],
      [1, 2, 3, 4, 5, 1, 2, 3, 4, 5],
    ];
    expect([call("heir", "positions"), call("heir", "values")]).toEqual(expected);
    expect(call("heir", "results")).toEqual(["new", 2, 1, 2, 2, 3]);
    expect([call("heir", "positions"), call("heir", "values")]).toEqual(expected);
  });

  test("still find their call_outs", () => {
    const { call } = edited("void make() { call_out(#'f, 10); } int cancel() { return remove_call_out(#'f); }");
    expect(call("heir", "cancel")).toBe(10);
  });

  test("can be saved, also after an edit of their own file", () => {
    const heir = `closure *old; void make() { old = ({ #'f, #'own, (: own * 2 :) }); }
      mixed *again() { return map(restore_value(save_value(old)), #'funcall); }`;
    const { call, save } = edited(heir);
    expect(call("heir", "again")).toEqual(["new", 2, 4]);
    save({ "heir.c": `inherit "/base"; int more, own; ${heir}` });
    expect(call("heir", "again")).toEqual(["new", 2, 4]);
  });
});
