import { encodeUtf8 } from "@lpcc/host";
import { boot, delegatingMaster, mud } from "@lpcc/test-worlds";

const master = (extra) => ({ "master.c": delegatingMaster()["master.c"] + extra });

describe("valid_write", () => {
  let game = null;
  const attempt = (action, verdict = 1) => {
    game ??= mud(
      `mixed verdict;
      int saved = 1;
      mixed valid_write(string path, string uid, string operation, object who) {
        see(({ path, uid, operation, who }));
        return verdict;
      }
      mixed attempt(string action, mixed answer) {
        master()->rule();
        verdict = answer;
        notes();
        mixed result, error = catch(result = funcall(compile_string(0, action)); nolog);
        return error ? "error" : result;
      }`,
      { files: { "a.txt": "a", "b.txt": "b", "c.txt": "c", "d.txt": "d" } },
    );
    return { result: game.call("attempt", action, verdict), asked: game.call("notes") };
  };
  const exists = (path) => game.host.files.stat(path) !== undefined;

  test.each([
    ['write_file("/w", "x")', [["/w", "write_file"]]],
    ['write_bytes("a.txt", 0, b"x")', [["a.txt", "write_bytes"]]],
    ['copy_file("/a.txt", "/copy")', [["/copy", "copy_file"]]],
    [
      'rename("/b.txt", "/moved")',
      [
        ["/b.txt", "rename_from"],
        ["/moved", "rename_to"],
      ],
    ],
    ['rm("/c.txt")', [["/c.txt", "remove_file"]]],
    ['mkdir("/folder")', [["/folder", "mkdir"]]],
    ['rmdir("/folder")', [["/folder", "rmdir"]]],
    ['save_object("/state")', [["/state", "save_object"]]],
    ["dump_driver_info(0)", [["/OBJ_DUMP", "objdump"]]],
    ["dump_driver_info(3)", [["/MEMORY_DUMP", "memdump"]]],
    ['garbage_collection("/gc")', [["/gc", "garbage_collection"]]],
  ])("%s asks with its path as written and its operation", (action, questions) => {
    expect(attempt(action).asked).toEqual(questions.map(([path, operation]) => [path, "root", operation, "</test>"]));
  });

  test("0 refuses, 1 grants, and a string is the path to use, less its leading slash", () => {
    attempt('write_file("/refused", "x")', 0);
    attempt('write_file("/granted", "x")', 1);
    attempt('write_file("/asked", "x")', "/given");
    expect(["refused", "granted", "asked", "given"].map(exists)).toEqual([false, true, false, true]);
  });

  test.each(["folder/../d.txt", "two words"])("the answer %s is no legal path", (path) => {
    expect(attempt('write_file("/x", "x")', path).result).toBe("error");
  });

  test("the editor asks as ed_start each time that it writes", () => {
    const user = 'int logon() { ed("/note"); return 1; }';
    const applies =
      'object connect() { return clone_object("/user"); } string make_path_absolute(string path) { return path; }';
    const source =
      "int valid_write(string path, string uid, string operation) { see(operation); return 1; } void run() { master()->rule(); }";
    const editing = mud(source, { files: { ...master(applies), "user.c": user } });
    editing.call("run");
    editing.host.network.dial(4000).send("a\r\ntext\r\n.\r\nw\r\nw\r\n");
    expect(editing.after(1)).toEqual(["ed_start", "ed_start"]);
  });

  test("save_object drops a .c from the answer", () => {
    attempt('save_object("/x")', "/program.c");
    expect(exists("program.o")).toBe(true);
  });

  test("--filename-spaces allows spaces and says so in a macro, and compat mode asks too", () => {
    const source = `mixed valid_write(string path) { see(path); return 1; }
      int run() {
        master()->rule();
#ifdef __FILENAME_SPACES__
        return write_file("a b", "x");
#endif
      }`;
    const spaced = mud(source, { driverArguments: ["--filename-spaces", "--compat"] });
    expect([spaced.call("run"), spaced.call("notes")]).toEqual([1, ["a b"]]);
  });
});

describe("H_MODIFY_COMMAND", () => {
  let game = null;
  const heard = (hook, line = "n") => {
    game ??= mud(
      `int hear(string rest) { see(({ query_command(), this_player() })); return 1; }
      string shout(string line) { return upper_case(line); }
      void attempt(string hook, string line) {
        configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
        set_this_player(this_object());
        remove_action(1);
        add_action("hear", "", 1);
        set_driver_hook(H_MODIFY_COMMAND, funcall(compile_string(0, hook)));
        command(line);
      }`,
    );
    game.call("attempt", hook, line);
    return game.call("notes");
  };

  test.each([
    ["a closure gets the command and the player", '(: $1 + " " + object_name($2) :)', "n /test"],
    ["an unbound lambda runs as the player", "unbound_lambda(({ 'line }), ({ #'object_name }))", "/test"],
    ["a name is called in the player", '"shout"', "N"],
    ["a mapping gives the new command", '([ "n": "north" ])', "north"],
    ["a mapping without the command leaves it", '([ "s": "south" ])', "n"],
    ["a closure in a mapping is called", '([ "n": (: $1 + object_name($2) :) ])', "n/test"],
    ["0 leaves the command", "(: 0 :)", "n"],
    ["the result is one command, whatever it holds", '(: "a;b\\nc" :)', "a;b\nc"],
  ])("%s", (_, hook, expected) => {
    expect(heard(hook)).toEqual([[expected, "</test>"]]);
  });

  test("any other number swallows the command", () => {
    expect(heard("(: 1 :)")).toEqual([]);
  });

  test("the hook can change this_player() for the command", () => {
    expect(heard("(: set_this_player(master()); return 0; :)")).toEqual([["n", "</master>"]]);
  });

  test("it sees typed commands, unless the user has a modifier of its own", () => {
    const user = `#include <configuration.h>
      int hear() { write("<" + query_command() + ">"); return 1; }
      int own() { configure_interactive(this_object(), IC_MODIFY_COMMAND, this_object()); return 1; }
      string modify_command(string line) { return "own"; }
      int logon() {
        configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
        add_action("hear", "", 1);
        add_action("own", "switch");
        return 1;
      }`;
    const connect = `object connect() {
      set_driver_hook(H_MODIFY_COMMAND, ([ "n": "north" ]));
      set_driver_hook(H_MODIFY_COMMAND_FNAME, "modify_command");
      return clone_object("/user");
    }`;
    const { host } = mud("", { files: { ...master(connect), "user.c": user } });
    const client = host.network.dial(4000);
    client.send("n\r\nswitch\r\nn\r\n");
    host.clock.advance(100);
    expect(client.read().match(/<.*?>/g)).toEqual(["<north>", "<own>"]);
  });
});

describe("booting and ending", () => {
  const say = (name, value) => `debug_message(sprintf("${name} %O;", ${value}), 1);`;
  const talkative = master(`
    void flag(string word) { ${say("flag", "word")} if (word == "quit") shutdown(3); }
    string get_simul_efun() { ${say("simul_efun", 0)} return 0; }
    string *epilog(int count) { ${say("epilog", "count")} return ({ "bad", "good" }); }
    void preload(string file) { ${say("preload", "file")} if (file == "bad") raise_error("broken\\n"); }
    int handle_external_signal(int signal) { ${say("signal", "signal")} return signal == 1; }
    void notify_shutdown() { ${say("shutdown", 0)} }`);
  const start = (...driverArguments) => boot({ dialect: "ldmud", files: talkative, driverArguments });
  const applies = ({ host }) => host.process.output.match(/\w+ "?\w+"?;/g).join(" ");

  test("the applies come in order, and a failed preload does not stop the next", () => {
    const game = start("-fa", "-ee");
    expect(applies(game)).toBe('flag "a"; simul_efun 0; epilog 2; preload "bad"; preload "good";');
    expect(game.host.process.errors).toContain("broken");
  });

  test("a shutdown in flag() ends the boot with its status", () => {
    const game = start("-fquit", "-flater");
    expect([applies(game), game.host.process.exitStatus]).toEqual(['flag "quit"; shutdown 0;', 3]);
  });

  test("the master can take over SIGHUP, but not SIGTERM", () => {
    const { host } = start();
    host.process.deliver("SIGHUP");
    expect(host.process.exitStatus).toBeUndefined();
    host.process.deliver("SIGTERM");
    expect(host.process.exitStatus).toBe(0);
  });

  test("SIGINT ends the game in order, with the signal's status", () => {
    const game = start();
    game.host.process.deliver("SIGINT");
    expect([applies(game).endsWith("signal 2; shutdown 0;"), game.host.process.exitStatus]).toEqual([true, 130]);
  });

  test("a master that does not compile stops the boot with its name", () => {
    expect(() => boot({ dialect: "ldmud", files: { "master.c": "int" } })).toThrow(/master.c cannot be loaded/);
  });

  test("a destructed master is reloaded, or brought back if its file is broken", () => {
    const game = mud("int run() { destruct(master()); return master()->version(); }", {
      files: master("int version() { return 1; }"),
    });
    const rewrite = (text) => game.host.files.write("master.c", encodeUtf8(delegatingMaster()["master.c"] + text));
    rewrite("int version() { return 2; }");
    expect(game.call("run")).toBe(2);
    rewrite("int version( {");
    expect(game.call("run")).toBe(2);
  });

  test("simul_efuns come back after their object is destructed, and a spare supplies a lost one", () => {
    const files = {
      ...master('string *get_simul_efun() { load_object("/sefun"); return ({ "/sefun", "/spare" }); }'),
      "sefun.c": "int kept() { return 1; } int lost() { return 1; }",
      "spare.c": "int lost() { return 3; }",
    };
    const source = `int *run() {
      write_file("/sefun.c", "int kept() { return 2; }", 1);
      destruct(find_object("/sefun"));
      return ({ kept(), lost() });
    }`;
    expect(mud(source, { files }).call("run")).toEqual([2, 3]);
  });

  test("--random-seed makes random() repeat", () => {
    const draw = (seed) =>
      mud("int run() { return random(1000000); }", { driverArguments: ["--random-seed", seed] }).call("run");
    const first = draw("1");
    expect([draw("1") === first, draw("2") === first]).toEqual([true, false]);
  });

  test("the wizlist file seeds the statistics, and the pid file is written", () => {
    const game = mud('mixed run() { return filter(wizlist_info(), (: $1[0] == "ann" :))[0][1]; }', {
      files: { WIZLIST: "ann 12\n" },
      driverArguments: ["--pidfile", "/pid"],
    });
    expect(game.call("run")).toBe(12);
    expect(game.host.adminFiles.read("pid")).toEqual(encodeUtf8(`${game.host.process.id}\n`));
  });
});

describe("the master's say", () => {
  const ruled = (source, body, options) => mud(`${source} mixed run() { master()->rule(); ${body} }`, options);

  test.each([
    [1, "ann"],
    [0, "root"],
    [-1, "*privilege violation: configure_object\n"],
  ])("privilege_violation answers %d", (answer, expected) => {
    const body = 'return catch(configure_object(this_object(), OC_EUID, "ann")) || geteuid();';
    expect(ruled(`int privilege_violation() { return ${answer}; }`, body).call("run")).toBe(expected);
  });

  test("prepare_destruct can refuse with a message", () => {
    const game = ruled('string prepare_destruct() { return "stays\\n"; }', "return catch(destruct(this_object()));");
    expect(game.call("run")).toBe("*stays\n");
  });

  test("compile_object supplies an object, which takes the name and is no clone", () => {
    const body = 'object ob = load_object("/maze/1"); return ({ ob, clonep(ob), notes() });';
    const game = ruled('object compile_object(string file) { see(file); return clone_object("/test"); }', body);
    expect(game.call("run")).toEqual(["</maze/1>", 0, ["maze/1.c"]]);
  });

  test("include_file and inherit_file redirect or refuse, and log_error hears of it", () => {
    const source = `mixed include_file(string name) { return name == "no.h" ? 1 : "/real.h"; }
      string inherit_file() { return "/base"; }
      void log_error(string file, string text, int warning, int line) { see(({ file, line })); }`;
    const files = {
      "real.h": "#define N 2\n",
      "base.c": "int base() { return 3; }",
      "good.c": '#include <fake.h>\ninherit "/fake"; int f() { return N * base(); }',
      "bad.c": '\n#include "no.h"\n',
    };
    const game = ruled(source, 'catch(load_object("/bad")); return ({ "/good"->f(), notes()[0] });', { files });
    expect(game.call("run")).toEqual([6, ["bad.c", 2]]);
  });

  test("an inherit cycle names its chain", () => {
    const files = { "a.c": 'inherit "/b";', "b.c": 'inherit "/a";' };
    const source = 'mixed run() { return load_object("/a"); }';
    const game = mud(source, { files });
    expect(() => game.call("run")).toThrow("Error in loading object: 'b' (inherited by 'a')");
    expect(game.host.process.errors).toContain("/b.c -> /a.c -> /b.c");
  });

  test("runtime_error hears of a caught error only under publish", () => {
    const source =
      "void runtime_error(string text, string program, string ob, int line, mixed culprit, int caught) { see(({ text, ob, caught })); }";
    const body = 'catch(raise_error("quiet\\n")); catch(raise_error("loud\\n"); publish); return notes();';
    expect(ruled(source, body).call("run")).toEqual([["loud\n", "test", 1]]);
  });

  test("under --strict-euids, an object without an euid cannot clone", () => {
    const body = 'configure_object(this_object(), OC_EUID, 0); return clone_object("/test");';
    expect(() => ruled("", body, { driverArguments: ["--strict-euids"] }).call("run")).toThrow(/effective user 0/);
  });

  test("compat mode has no leading slashes", () => {
    const body = "return ({ object_name(), program_name(), __MASTER_OBJECT__, creator(this_object()) });";
    expect(ruled("", body, { driverArguments: ["--compat"] }).call("run")).toEqual([
      "test",
      "test.c",
      "master",
      "root",
    ]);
  });
});

test("the master answers for a closure whose function replace_program() took away", () => {
  const { call } = mud(
    `closure kept;
     int dangling_lfun_closure(int n) { return n + 1; }
     void keep() { "/master"->rule(); kept = "/heir"->replace(); }
     int use() { return funcall(kept, 41); }`,
    {
      files: {
        "base.c": "",
        "heir.c": `inherit "/base"; int own() { return 1; } closure replace() { replace_program("/base"); return #'own; }`,
      },
    },
  );
  call("keep");
  expect(call("use")).toBe(42);
});
