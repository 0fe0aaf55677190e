#include <case.h>

/* Destructs itself, and then goes on. Simul_efuns are out of its reach by then, so it collects the results. */
#define ASK(label, expr) results += ({ ({ label, catch(tried = (expr)) ? "error" : undefinedp(tried) ? "undefined" : tried }) })

int twice(int n) { return 2 * n; }

mixed *haunt(function foreign, object other) {
    mixed *results = ({});
    function own = (: twice :);

    destruct(this_object());
    ASK("own pointer", evaluate(own, 1));
    ASK("foreign pointer", evaluate(foreign, 1));
    ASK("star call", (*foreign)(1));
    ASK("pointer with spread", evaluate(foreign, ({ 1 })...));
    ASK("no pointer", evaluate(5));
    ASK("local call", twice(2));
    ASK("call on an object", other->query_damage());
    ASK("call on an array", ({ other })->query_damage());
    ASK("call on a name", "/obj/fault_pebble"->create());
    ASK("which loaded it", !!find_object("/obj/fault_pebble"));
    ASK("call on a missing file", "/obj/missing"->create());
    ASK("call on 0", this_object()->twice(1));
    ASK("map with a foreign pointer", map(({ 1 }), foreign));
    ASK("map with its own pointer", map(({ 1 }), own));
    ASK("map by name", map(({ 1 }), "twice"));
    ASK("map in another object", map(({ 1 }), "query_damage", other));
    ASK("call_out", call_out("twice", 1));
    ASK("find_call_out", find_call_out("twice"));
    ASK("remove_call_out", remove_call_out("twice"));
    ASK("environment", environment());
    ASK("present", present("x"));
    ASK("file_name", file_name());
    ASK("all_inventory", all_inventory());
    ASK("previous_object", !!previous_object());
    ASK("new", !!new("/obj/fault_blade"));
    ASK("command", command("look"));
    ASK("function_exists", function_exists("twice"));
    ASK("query_heart_beat", query_heart_beat());
    ASK("geteuid", geteuid());
    return results;
}
