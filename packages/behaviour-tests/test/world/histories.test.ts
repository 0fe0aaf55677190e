// One test for each kind of difference that random histories have shown between lpcc and a C driver.
import { DIALECTS, mud } from "@lpcc/test-worlds";

const SEE = '#define SEE(what) "/test"->see(what)\n';
const UPKEEP = ["--alarm-time", "1", "--reset-time", "2", "--cleanup-time", "2"];
const HOOKS = 'set_driver_hook(H_RESET, "reset"); set_driver_hook(H_CLEAN_UP, "clean_up");';

/** `run` is the body of a function in /test.c, which has the clones `a`, `b` and `c` of `thing`. They know their names. */
function history(dialect, thing, run, options = {}) {
  const files = {
    "thing.c": `${SEE} string name; object named(string given) { name = given; return this_object(); } ${thing}`,
  };
  const clones = ["a", "b", "c"].map((name) => `${name} = clone_object("/thing")->named("${name}");`).join("");
  const hooks = dialect === "ldmud" ? `master()->rule(); ${HOOKS}` : "";
  const source = `object a, b, c; mixed run() { ${hooks} ${clones} ${run} }`;
  const game = mud(source, { dialect, files, ...options });
  return { ...game, result: game.call("run") };
}

describe.each(DIALECTS)("%s", (dialect) => {
  const START = `void start() { ${dialect === "ldmud" ? "configure_object(this_object(), 1, 1)" : "set_heart_beat(1)"}; }`;

  test("a heart that is started during a beat gets the place after the one that beats", () => {
    const thing = `${START} object other; void wake(object given) { other = given; }
      void heart_beat() { SEE(name); if (other) other->start(); other = 0; }`;
    const game = history(dialect, thing, "a->start(); b->start(); a->wake(c); return 0;");
    expect(game.after(10).slice(0, 8).join("")).toBe("abacbacb");
  });

  test("the newest object is reset first", () => {
    const options = { driverArguments: dialect === "ldmud" ? UPKEEP : [], fluffosConfig: { timeToReset: 60 } };
    const game = history(dialect, "void reset() { if (name) SEE(name); }", "return 0;", options);
    expect(game.after(301)).toEqual(["c", "b", "a"]);
  });

  test("an object whose create() fails is never cleaned up", () => {
    const broken = `${SEE} int zero; void create() { zero /= zero; } int clean_up() { SEE("broken"); return 0; }`;
    const hook = dialect === "ldmud" ? `${HOOKS} set_driver_hook(H_CREATE_OB, "create");` : "";
    const source = `int run() { ${hook} catch(load_object("/broken")); return objectp(find_object("/broken")); }`;
    const game = mud(source, { dialect, files: { "broken.c": broken } });
    expect(game.call("run")).toBe(1);
    expect(game.after(9000)).toEqual([]);
  });

  test("a call on an array, when the first call destructs the caller", () => {
    const thing = `void hit(object caller) { SEE(name); if (caller) destruct(caller); }
      void attack(object *all) { all->hit(this_object()); }`;
    const game = history(dialect, thing, "a->attack(({ b, c })); return 0;");
    expect(game.after(0)).toEqual(dialect === "ldmud" ? ["b"] : ["b", "c"]);
  });

  test("a call of an object's own protected function, when its shadow has one too", () => {
    const thing = `${dialect === "ldmud" ? "static" : "protected"} string secret() { return name; } mixed ask() { return this_object()->secret(); }
      void cover(object victim) { shadow(victim); } mixed asker() { return (: ask() :); }`;
    const call = dialect === "ldmud" ? "funcall" : "evaluate";
    const { result } = history(dialect, thing, `mixed ask = a->asker(); b->cover(a); return ${call}(ask) || 0;`);
    expect(result).toBe(dialect === "ldmud" ? "a" : 0);
  });
});

describe("fluffos", () => {
  const LAZY = { fluffosConfig: { lazyResets: 1, timeToReset: 2, randomizedResets: 0 } };

  test("set_heart_beat() from an earlier beat of the same round does not cost a beat", () => {
    const thing = `object foe; void start(object given) { foe = given; set_heart_beat(1); }
      void heart_beat() { SEE(name); if (foe) foe->start(0); }`;
    const game = history("fluffos", thing, "a->start(b); b->start(0); return 0;");
    expect(game.after(10).slice(0, 4).join("")).toBe("abab");
  });

  const MOVER = `object exit; void go(object room) { move_object(room); } void lead(object room) { exit = room; }
    void leave() { object room = exit; exit = 0; if (room) move_object(room); } void wake() { enable_commands(); }`;

  test.each(['say("hello")', 'tell_room(this_object(), "hello")'])("%s follows a listener that moves", (call) => {
    const thing = `${MOVER} void catch_tell(string text) { SEE(name); leave(); } void speak() { ${call}; }`;
    const run = `object hall = new("/thing"); c->go(hall); b->go(a); b->wake(); c->wake(); b->lead(hall);
      a->wake(); a->speak(); return 0;`;
    expect(history("fluffos", thing, run).after(0)).toEqual(["b", "c"]);
  });

  test("enable_commands() follows an item that moves in its init()", () => {
    const thing = `${MOVER} void init() { SEE(name); leave(); } void greet() { enable_commands(1); }`;
    const run = "a->go(c); b->go(a); b->lead(c); a->greet(); return 0;";
    expect(history("fluffos", thing, run).after(0)).toEqual(["c", "b", "b", "a"]);
  });

  test("disable_commands() keeps the actions of an object that is not nearby", () => {
    const thing = `${MOVER} int act() { return 1; } void offer() { add_action("act", name); }
      mixed rest(object near, object far) {
        enable_commands(); near->offer(); far->offer(); far->go(new("/thing")); disable_commands();
        return map(commands(), (: $1[0] :));
      }`;
    expect(history("fluffos", thing, "b->go(a); return a->rest(b, c);").result).toEqual(["c"]);
  });

  test("a sweep comes before the younger call_outs of its tick", () => {
    const thing = 'void plan() { call_out("ring", 300); } void ring() { SEE("ring"); } void reset() { SEE(name); }';
    const game = history("fluffos", thing, "a->plan(); return 0;", { fluffosConfig: { timeToReset: 60 } });
    expect(game.after(310)).toEqual(["c", "b", "a", "ring"]);
  });

  test("a clone of a blueprint that has declined clean_up() or failed in reset() is not asked either", () => {
    const room = `${SEE} void reset() { SEE("reset"); error("broken"); } int clean_up() { SEE("clean_up"); return 0; }`;
    const source = 'void load() { "/room"->enter(); } void copy() { new("/room")->enter(); }';
    const game = mud(source, { dialect: "fluffos", files: { "room.c": room } });
    game.call("load");
    expect(game.after(3000).sort()).toEqual(["clean_up", "reset"]);
    game.call("copy");
    expect(game.after(3000)).toEqual([]);
  });

  test.each([
    ["", 1],
    ['catch(error("slip"));', 0],
  ])("move_or_destruct() may destruct another object only after an error: %s", (prelude, survives) => {
    const thing = `object other; void enter(object room, object given) { move_object(room); other = given; }
      void move_or_destruct() { ${prelude} catch(destruct(other)); }`;
    expect(history("fluffos", thing, "b->enter(a, c); destruct(a); return objectp(c);").result).toBe(survives);
  });

  test("a lazy reset cannot make two objects contain each other", () => {
    const thing = `object other; void later(object room) { call_out("enter", 5, room); } void aim(object given) { other = given; }
      void enter(object room) { SEE(catch(move_object(room)) ? "refused" : "moved"); }
      void reset() { if (other) move_object(other); }`;
    expect(history("fluffos", thing, "a->later(b); b->aim(a); return 0;", LAZY).after(8)).toEqual(["refused"]);
  });

  test("a parent that destructs itself in create() is loaded again", () => {
    const base = 'void create() { if (file_name() == "/base" && "/test"->count() < 3) destruct(this_object()); }';
    const source = 'int loads; int count() { return ++loads; } int run() { load_object("/heir"); return loads; }';
    expect(
      mud(source, { dialect: "fluffos", files: { "base.c": base, "heir.c": 'inherit "/base";' } }).call("run"),
    ).toBe(3);
  });

  test("map() stops quietly when a lazy reset destructs its object, where filter() on an array fails", () => {
    const thing = "void reset() { if (name) destruct(this_object()); } int one() { return 1; }";
    const run = `call_out((: see(map(({ 1, 2 }), "one", a)) :), 5);
      call_out((: see(!!catch(filter(({ 1, 2 }), "one", b))) :), 5); return 0;`;
    expect(history("fluffos", thing, run, LAZY).after(8)).toEqual([[0, 0], 1]);
  });

  test("a lazy reset waits until its time has passed, and comes again after an error", () => {
    const thing = `int age; void tick() { age++; call_out("tick", 1); } void reset() { SEE(age); error("broken"); }`;
    const game = history("fluffos", thing, "a->tick(); return 0;", LAZY);
    const [first, second] = game.after(10);
    expect(second - first).toBe(3);
  });
});

describe("ldmud", () => {
  const options = { driverArguments: UPKEEP };

  test("a call_out of another object's function runs for the object that made the closure", () => {
    const thing = `void wake() { configure_object(this_object(), 0, 1); }
      void ring() { SEE(this_player() ? this_player()->who() : "nobody"); } string who() { return name; }
      void plan(object other) { call_out(symbol_function("ring", other), 1); }`;
    const game = history("ldmud", thing, "a->wake(); b->wake(); a->plan(b); c->plan(b); return 0;");
    expect(game.after(4)).toEqual(["a", "nobody"]);
  });

  test("an object whose shadow answers every call is idle", () => {
    const thing = `void cover(object victim) { shadow(victim); } void touch() {}
      int clean_up() { if (name) SEE(previous_object() == this_object() ? name : "covered"); return 0; }
      void pester(object victim) { map(({ 1 }), "touch", victim); victim->touch(); call_out("pester", 1, victim); }`;
    const game = history("ldmud", thing, "b->cover(a); c->pester(a); return 0;", options);
    expect(game.after(10)).toEqual(["covered"]);
  });

  test("a reset or a clean-up that fails counts as a use", () => {
    const failsOnce = (apply) =>
      `int failed; mixed ${apply}() { if (!name) return 0; SEE("${apply}"); return 0 / failed++; }`;
    const quiet = (apply) => `mixed ${apply}() { if (name) SEE("${apply}"); return 0; }`;
    const run = "destruct(b); destruct(c); return 0;";
    const idleLonger = { driverArguments: [...UPKEEP, "--cleanup-time", "4"] };
    expect(history("ldmud", failsOnce("clean_up") + quiet("reset"), run, options).after(20)).toEqual([
      "reset",
      "clean_up",
      "reset",
      "clean_up",
    ]);
    const game = history("ldmud", failsOnce("reset") + quiet("clean_up"), run, idleLonger);
    expect(game.after(6)).toEqual(["reset", "reset"]);
    expect(game.after(2)).toEqual(["clean_up"]);
  });

  test("replace_program() ends a shadow", () => {
    const heir = 'inherit "/base"; void cover(object victim) { shadow(victim); replace_program("/base"); }';
    const source = `string who() { return "victim"; } string ask() { return this_object()->who(); }
      void run() { clone_object("/heir")->cover(this_object()); }`;
    const game = mud(source, { files: { "base.c": 'string who() { return "shadow"; }', "heir.c": heir } });
    game.call("run");
    expect(game.call("ask")).toBe("victim");
  });

  test("replace_program() in a call_out waits for the other call_outs of its tick", () => {
    const heir = `inherit "/base"; string who() { return "heir"; } void shed() { replace_program("/base"); }
      void plan() { call_out("shed", 1); }`;
    const source = `void ask() { see("/heir"->who()); }
      void run() { call_out("ask", 1); "/heir"->plan(); call_out("ask", 1); call_out("ask", 4); }`;
    const game = mud(source, { files: { "base.c": 'string who() { return "base"; }', "heir.c": heir } });
    game.call("run");
    expect(game.after(8)).toEqual(["heir", "heir", "base"]);
  });

  test("a destructed object's map() makes no call, and so is no use of its target", () => {
    const thing = `void touch() {} void reset() { if (name) SEE(name); }
      void plan(object other) { call_out("die", 6, other); }
      void die(object other) { SEE("dies"); destruct(this_object()); map(({ 1 }), "touch", other); }`;
    const notes = history("ldmud", thing, "a->plan(b); return 0;", options).after(20);
    expect(notes).toContain("b");
    expect(notes.at(-1)).toBe("dies");
  });

  test("an uncaught throw() leaves its command before the master is told, and an error does not", () => {
    const source = `int act(string how) { if (how) throw(how); raise_error("broken"); return 1; }
      void runtime_error() { see(objectp(this_player())); }
      void obey(string line) { set_this_player(0); command(line); }
      void run() {
        master()->rule(); configure_object(this_object(), OC_COMMANDS_ENABLED, 1); set_this_player(this_object());
        add_action("act", "act"); call_out("obey", 1, "act up"); call_out("obey", 5, "act");
      }`;
    const game = mud(source);
    game.call("run");
    expect(game.after(8)).toEqual([0, 1]);
  });

  test("present() gives the new room if the old one's id() moves the seeker", () => {
    const thing = `object exit; void lead(object room) { exit = room; } string who() { return name; }
      int id(string word) { if (exit) set_environment(previous_object(), exit); return 1; }
      string seek() { return present("room")->who(); }`;
    expect(history("ldmud", thing, "set_environment(a, b); b->lead(c); return a->seek();").result).toBe("c");
  });

  test("a destructed object cannot compile a lambda, since its closures are 0", () => {
    const thing = `void die(mixed *result) {
      destruct(this_object());
      result[0] = catch(lambda(0, ({ #'abs, 1 })); nolog) ? "error" : "made";
    }`;
    expect(history("ldmud", thing, "mixed *result = ({ 0 }); a->die(result); return result;").result).toEqual([
      "error",
    ]);
  });
});
