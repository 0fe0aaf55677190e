#include <case.h>

mixed as(object who, function f) { return evaluate(bind(f, who)); }

void run() {
    object cell = new("/obj/cell");
    int before = author_stats("author")["objects"];

    show("from the master", ({ getuid(cell), geteuid(cell), query_privs(cell), getuid(find_object("/sefun")) }));
    seteuid("guest");
    show("a clone of the same creator takes the euid", geteuid(new("/obj/cell")));
    show("export_uid needs a receiver without euid", ({ export_uid(cell), as(cell, (: seteuid(0) :)), export_uid(cell), getuid(cell) }));
    ERR("export_uid without an euid", as(cell, (: export_uid(this_object()) :)));
    ERR("cloning without an euid", as(cell, (: new("/obj/cell") :)));
    show("the euid of a function", geteuid((: run :)));
    set_privs(cell, "other");
    show("set_privs", ({ query_privs(cell), (set_privs(cell, 0), query_privs(cell)) }));
    as(cell, (: set_author("ann") :));
    show("authors", ({ author_stats("author")["objects"] - before, author_stats("ann")["objects"], author_stats("nobody") }));
    destruct(cell);
    show("after destruct", author_stats("ann")["objects"]);
    set_hide(1);
    show("no hiding without valid_hide", find_object(file_name()));
    show("get_config", ({ get_config(0), get_config(7), get_config(12), get_config(13), get_config(267) }));
    set_config(267, 10);
    TRY("a lower limit holds at once", allocate(11));
    ERR("the environment is closed", get_os_env("PATH"));
    done();
}
