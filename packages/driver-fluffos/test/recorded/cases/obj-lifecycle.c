#include <case.h>

mixed make_virtual(string path) { return path[0..4] == "/maze" ? new("/obj/puppet", "cave") : 0; }
void put(string path, string text) { write_file(path, text, 1); }

void run() {
    object puppet = new("/obj/puppet", "puppet"), cave, copy, old;

    puppet->run_as((: set_notify_destruct(1) :));
    show("asks for notice", query_notify_destruct(puppet));
    destruct(puppet);
    show("on_destruct", notes());
    puppet = new("/obj/puppet", "puppet");
    puppet->bump();
    reload_object(puppet);
    show("reload_object starts afresh", puppet->bump());

    master()->set_policy(this_object());
    cave = load_object("/maze/cave");
    copy = new("/maze/cave");
    show("virtual objects", ({ notes(), copy, clonep(copy), virtualp(copy), children("/maze/cave.c") }));
    ERR("cloning a clone", new(file_name(copy)));
    ERR("loading a clone", load_object("/obj/cell#9999"));
    ERR("calling what is not there", "/no/where"->f());
    ERR("leaving the mudlib", load_object("/obj/../obj/cell"));
    show("spellings", ({ load_object("obj/cell.c"), find_object("//obj//cell"), find_object("/obj/cell.lpc") }));

    put("/twin.c", "string kind() { return \"c\"; }");
    put("/twin.lpc", "string kind() { return \"lpc\"; }");
    show(".lpc comes first", "/twin"->kind());
    destruct(find_object("/twin"));
    show("unless .c is written", "/twin.c"->kind());
    put("/broken.c", "int f() { return }");
    ERR("no program", load_object("/broken"));
    put("/orphan.c", "inherit \"/no/parent\";");
    ERR("no parent", load_object("/orphan"));
    put("/fragile.c", "void create() { note(\"create\"); error(\"oops\"); }");
    show("test_load runs no create", ({ test_load("/fragile"), find_object("/fragile"), test_load("/twin"), "/twin"->kind(), notes() }));
    show("a failed create leaves the object", ({ catch(load_object("/fragile")), find_object("/fragile"), notes() }));
    put("/parent.c", "void create() { if (file_name() == \"/parent\") \"/child\"->greet(); }");
    put("/child.c", "inherit \"/parent\"; int greeted; int greet() { return ++greeted; }");
    show("a parent that loads its heir", "/child"->greet());

    put("/live.c", "int kept = 1, dropped; int bump() { return ++kept; }");
    copy = new("/live");
    copy->bump();
    put("/live.c", "int added = 10; int kept = 1; int bump() { return kept += added; }");
    show("recompile_object", ({ recompile_object(find_object("/live")), copy->bump(), "/live"->bump() }));

    old = master();
    destruct(old);
    show("the master comes back", ({ old, master(), getuid(master()) }));
    write_file("/sefun.c", "int newcomer() { return 7; }\n");
    destruct(find_object("/sefun"));
    put("/user.c", "int f() { return newcomer(); }");
    show("and so do the simul_efuns", "/user"->f());
    done();
}
