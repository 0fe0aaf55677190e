import { buildProject } from "@lpcc/builder";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject } from "@lpcc/project";
import { isFaultCode } from "@lpcc/syntax/codes";
import { newTree } from "@lpcc/test-files";
import { bareMudlib, DIALECTS } from "@lpcc/test-worlds";

const MARK = / \/\/ ([a-z-]+)$/;

describe.each(DIALECTS)("%s", (dialect) => {
  async function check(files, options = {}) {
    const target = newTree({ ...bareMudlib(dialect), "sefun.c": "", ...files });
    const project = openProject({ target, options: { dialect, outDir: newTree(), ...options } });
    const { report } = await buildProject(project, { writes: true, installation: { compiler: createCompiler } });
    return report.diagnostics;
  }

  /** A line that ends in `// CODE` must get that warning, and no other line may get one. */
  async function expectMarked(files, options) {
    const marked = Object.entries(files).flatMap(([path, text]) =>
      text.split("\n").flatMap((line) => (MARK.test(line) ? `${path} ${MARK.exec(line)[1]}: ${line.trim()}` : [])),
    );
    const found = (await check(files, options))
      .filter(({ code, severity }) => severity === "error" || isFaultCode(code))
      .map(({ code, location }) => `${location.path} ${code}: ${location.sourceLine.trim()}`);
    expect(found.sort()).toEqual(marked.sort());
  }

  const inFunction = (body) => `int coins;\nmixed f(object ob, string text, int number) {\n${body}\nreturn 0;\n}\n`;
  const withMaster = (more) => `${bareMudlib(dialect)["master.c"]}\n${more}\n`;

  test("paths, callbacks and formats that are given to efuns", () =>
    expectMarked(
      {
        "master.c": withMaster("object compile_object(string path) { return 0; }"),
        "sword.c": "int weight() { return 1; }\n",
        "grid.c": "",
        "heir.c": 'inherit "/main"; void supplied() {}\n',
        "broken.c": "int mended() { return gone; } // undefined-variable\n",
        "main.c": inFunction(`
          clone_object("/sword"); load_object("sword.c");
          clone_object("/swrod"); // missing-object
          catch(load_object("/shield"));
          if (file_size("/helmet.c") > 0) load_object("/helmet");
          load_object("/grid/north"); load_object("/grid/1/2"); load_object("/maze/1,2");
          ob->weight(); ob->mended();
          ob->wieght(); // undefined-method
          call_out("f", 1); call_out("supplied", 1);
          add_action("do_look", "look"); // missing-callback
          ob = filter(({ ob }), "f", this_object())[0];
          ob = filter(({ ob }), "is_heavy", this_object())[0]; // missing-callback
          ob = sort_array(({ ob }), "heavier")[0]; // missing-callback
          text = sprintf("%-*s %'%'5d%% %O", 3, text, number, ob);
          text = sprintf("%s and %s", text); // format-count
          text = sprintf("%d", text); // format-type
          sscanf(text, "%*s %s %d", text, number);
          sscanf(text, "%d", text); // format-type
          number = sizeof(regexp(({ text }), "(gold|silver)"));
          number = sizeof(regexp(({ text }), "(gold")); // bad-pattern`),
      },
      { warn: ["all"] },
    ));

  test("calls on a known object", () =>
    expectMarked({
      "bank.c": `
        void deposit(string who, int coins) {}
        varargs void note(string text) {}
        protected void wipe() {}
        void greet(object who) {}
        void again() { "/bank"->deposit("me", 1); }`,
      "cloak.c": "void wear(object who) { shadow(who); }\nint query_hidden() { return 1; }\n",
      "main.c": inFunction(`
        object bank = clone_object("/bank");
        "/bank"->deposit(text, number); "/bank"->deposit(0); bank->note("a", "b");
        "/bank"->depsoit(text, 1); // missing-method
        load_object("/bank.c")->rob(); // missing-method
        call_other(bank, "rob"); // missing-method
        ob = map(({ ob }), "weigh", "/bank")[0]; // missing-method
        bank->wipe(); // hidden-method
        bank->deposit(5, text); // method-arguments
        bank->deposit(text, 1, 2); // method-arguments
        bank->deposit(number, text); // method-arguments
        bank->deposit(number, 1); bank->greet("/bank"); bank->greet(text);
        bank->greet("anna"); // method-arguments
        bank->deposit(text, 1, 0, this_object());
        bank->query_hidden();
        call_other("/bank", "???");
        if (function_exists("audit", bank)) bank->audit();
        if (number) bank = ob;
        bank->rob();`),
    }));

  const ROOM = `
    private mapping exits;
    private mapping commands = ([]);
    void create() { exits = ([]); }
    void init() { add_action("go", "go"); }
    void add_exit(string direction, string path) { exits[direction] = ({ direction, path }); }
    void set_exits(mapping paths) { foreach (string key, string path in paths) add_exit(key, path); }
    void add_command(string verb, string name) { commands[verb] = name; }
    void set(string property, mixed value) {}
    int go(string direction) { return call_other(this_object(), commands[direction]) || exits[direction][1]->enter(); }`;
  const room = (body) => `inherit "/std/room";\nint pull() { return 1; }\nvoid create() {\n::create();\n${body}\n}\n`;

  test("arguments that flow to an efun", () =>
    expectMarked({
      "std/room.c": ROOM,
      "room/hall.c": room(`
        add_exit("in/out", "/room/hall");
        add_exit("up", "/room/atic"); // missing-object
        set_exits(([ "east": "room/hall.c", "south": "./hall",
          "west": "/room/celar" ])); // missing-object
        add_command("tug", "pull");
        add_command("shove", "push"); // missing-callback
        previous_object()->add_command("lift", "lift");
        add_exit("out", "/room");
        if (query_verb() != "/nowhere") add_exit("away", "/nowhere");
        set("sign", "/quit/now");`),
    }));

  const clone = dialect === "ldmud" ? "#'clone_object" : "(: clone_object :)";

  test("arguments that pass through a closure, gain a folder, or name a neighbour", () =>
    expectMarked({
      "std/room.c": `${ROOM}
        void add_exits(mapping paths) { map(paths, (: add_exit($1, $2) :)); }
        void furnish(string *files) { map(files, ${clone}); }
        void stock(string name) { clone_object("/obj/" + name + ".c"); }
        void label(string name) { if (random(2)) clone_object("/signs/" + name); }`,
      "obj/lamp.c": "",
      "room/attic.c": room('add_exit("down", "hall");'),
      "room/hall.c": room(`
        add_exit("up", "attic");
        add_exit("down", "celar"); // missing-object
        add_exits(([ "in": "/room/vault" ])); // missing-object
        furnish(({ "/obj/lamp",
          "/obj/lump" })); // missing-object
        stock("lamp");
        stock("rope"); // missing-object
        label("danger"); label("exit");`),
    }));

  test("names that only look like callbacks", () =>
    expectMarked({
      "std/room.c": `${ROOM}
        void add_step(string name, string next) { call_out(next, 1); }
        void add_move(string name, mixed action) { if (!action) call_out(name, 1); }`,
      "hall.c": room(`
        add_step("start", "rest");
        add_step("rest", "pull");
        add_step("again", "pull");
        add_step("push", "push"); // missing-callback
        add_move("pull", 0);
        add_move("kick", (: 1 :));`),
      "cloak.c": `
        object wearer;
        void wear(object who) { shadow(wearer = who); call_out("on_wear", 0); }
        void again() { wearer->on_wear(); }
        void on_rain() {}`,
      "npc.c": `
        void drip() { this_object()->on_rain(); }
        void rain() { call_out("on_rain", 1); }
        void snow() { call_out("on_snow", 1); } // missing-callback`,
    }));

  test("arguments that nearly always name a program or a function", () => {
    const usual = (n) =>
      `${room(`set("stock", ([ "/room/r${n}": 1 ])); set("short", "hall"); hook("on${n}");`)} void on${n}() {}`;
    return expectMarked({
      "std/room.c": `${ROOM} void hook(string name) {}`,
      ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`room/r${n}.c`, usual(n)])),
      "room/odd.c": room(`
        set("stock", ([ "/room/r6": 1 ])); // missing-object
        set("short", "either/or");
        hook("on6"); // missing-callback`),
    });
  });

  test("arguments that lpcc.json names", () =>
    expectMarked({
      "lpcc.json": '{ "programArguments": ["set:2:values"], "functionArguments": ["set:1"] }',
      "std/room.c": ROOM,
      "hall.c": room(`
        set("pull", ([ "/a/key": "/gone" ])); // missing-object
        set("push", "/gone"); // missing-callback`),
    }));

  test("a parent's create() or init() that is left out", () =>
    expectMarked({
      "std/room.c": ROOM,
      "std/outdoors.c": room(""),
      "std/thing.c": "int weight;\nvoid create() { weight = 1; }\n",
      "field.c": 'inherit "/std/outdoors";\nvoid create() { add_exit("up", "/field"); } // missing-parent-call\n',
      "cell.c": 'inherit "/std/room";\nvoid init() { write("Dark."); } // missing-parent-call\n',
      "void.c": 'inherit "/std/room";\nvoid init() {}\nvoid start() { ::create(); }\nvoid create() { start(); }\n',
      "daemon.c": 'inherit "/std/room";\nint visits;\nvoid create() { visits = 1; }\n',
      "stone.c": 'inherit "/std/thing";\nvoid create() { weight = 9; }\n',
    }));

  test("slips in a function", () =>
    expectMarked({
      "tests.c": `#define DEBUG 1\n#define LOG(x)\n${inFunction(`
        if (coins = 0) coins++; // assignment-as-test
        while (!(text = "a")) coins++; // assignment-as-test
        if (number = sizeof(text)) coins++;
        if (coins > 3); // empty-if
        if (coins > 4) {}
        if (coins > 5) LOG("rich");
        if (coins > 6); else coins++;
        if (text == "gold" || "silver") coins++; // constant-test
        if (number != 1 || number != 2) coins++; // constant-test
        if (sizeof(text) >= 0) coins++; // constant-test
        if (number == 2 || DEBUG) coins++;
        text = text || "nobody";
        if (query_verb() != "get" || query_verb() != "take") coins++; // constant-test
        if (random(3) != 1 || random(3) != 2) coins++;
        if (number < 5 && number > 10) coins++; // constant-test
        if (number > 5 || number < 10) coins++; // constant-test
        if (number < 5 || number > 10) coins++;
        if (number == number) coins++; // constant-test
        if (random(2) == 2) coins++; // constant-test
        if (random(100) < 100) coins++;
        if (ob->exits() == ([])) coins++; // constant-test
        if (ob->ids() == ({})) coins++;
        if ((: coins :)) coins++; // constant-test
        if (ob && number = 2) coins++; // assignment-as-test
        if (ob && (number = 2)) coins++;
        if (!coins & 4) coins++; // misplaced-not
        if (!(coins & 4) && !coins & !number) coins++;`)}`,
      "values.c": inFunction(`
        object holder, found, other; int *counts; int sum, never, flag, level, none; string list;
        mapping same = ([ "a": 1, "a": 1 ]), lost = ([ "a": 1,
          "a": 2 ]); // repeated-key
        holder->move(); // unassigned-local
        counts[0] = 1; // unassigned-local
        list += "a"; // unassigned-local
        sum = sum + 1;
        coins = never * 2; // unassigned-local
        if (number) found = ob;
        found->move();
        if (number) other = ob;
        else other->move(); // unassigned-local
        if (flag) coins++;
        if (level > 2) coins++; // unassigned-local
        ob->move(none);
        coins = coins; // self-assignment
        if (number) coins = coins;
        number = number;`),
      "ends.c": `
        int gone(object ob) {
          destruct(ob);
          return ob->weight(); // use-after-destruct
        }
        void passed(object ob) {
          destruct(ob);
          gone(ob); // use-after-destruct
        }
        void disabled() { write("Closed."); return; write("Open."); }
        int chosen(int number) {
#ifndef SLOW
          return 1;
#endif
          number++;
          return number;
        }
        int locked(int number) {
#ifdef LOCKS
          if (number)
#endif
          { return 1; }
          write("Busy.");
          return 0;
        }
        mixed first(mixed *queue) { int head; return queue[head]; }
        void tested(object ob) { destruct(ob); if (ob) ob->remove(); }
        void sometimes(object ob, int now) { if (now) destruct(ob); ob->remove(); }
        int off(int number) { return 0; if (number) number++; return number; }
        int early(int number) {
          switch (number) { case 1: return 1; break; }
          if (0) number++;
          if (number) return 1; else return 2;
          number++; // dead-code
          return 0;
        }`,
    }));

  if (dialect === "ldmud") {
    test("slips that only LDMud's language allows", () =>
      expectMarked({
        "std/room.c": ROOM,
        "loft.c": `inherit "/std/room";\nvoid init() { funcall(#'::init); write("Dusty."); }\n`,
        "main.c": inFunction(`
          mapping known = ([]);
          if (member(known, text) == -1) coins++; // constant-test
          if (member(({ "a" }), text) == -1) coins++;
          if (!text in known) coins++; // misplaced-not
          move_object(ob, "/lost"); // missing-object`),
      }));
  }

  test("an undefined macro names its header, and a missing semicolon is shown where it belongs", async () => {
    const found = await check({
      "include/paths.h": '#define BANK "/bank"\n#define ROOMS "/room/"\n',
      "a.c": "mixed f() { return BANK; }\n",
      "b.c": "inherit BANK;\n",
      "c.c": 'mixed f() { return ROOMS "hall"; }\n',
      "d.c": "int f(int x) {\n  x++\n\n  return x;\n}\n",
    });
    expect(found.slice(0, 3).map(({ help }) => help)).toEqual(
      ["BANK", "BANK", "ROOMS"].map((name) => `${name} is defined in /include/paths.h. Is an #include missing?`),
    );
    expect(found[3].location).toMatchObject({ path: "d.c", line: 2, column: 6 });
  });
});
