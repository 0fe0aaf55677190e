inherit "/obj/left";
#include <case.h>

class point { int x; string *names; }
protected nosave mapping table;
float *weights;
class point origin_point;

protected varargs int covert(int unused) { return 1; }
varargs string *described(class point where, function how, mixed rest...) { return 0; }
void on_error(mapping info, int caught) {
    note(({ info["error"], info["program"], info["file"], info["line"], info["object"], caught }));
    note(map(filter(info["trace"], (: $1["function"] != "CATCH" :)), (: $1["function"] + ":" + $1["line"] :))[<2..]);
}
void failing() { error("on purpose"); }
void later(string word) { note(word); }
void deferring(int fails) { defer((: later, "first" :)); defer((: later, "second" :)); note("body"); if (fails) error("x"); }

void run() {
    object me = this_object(), cell = load_object("/obj/cell");
    int local = 1;

    show("variables", variables(me, 1)[<4..]);
    show("functions", sort_array(functions(me, 2), 1));
    show("a signature", filter(functions(me, 3), (: $1[0] == "described" :)));
    show("classes", ({ classes(me, 1), num_classes(me) }));
    show("function_exists", ({ function_exists("covert", me), function_exists("covert", me, 1), function_exists("none") }));
    show("inherits", ({ inherits("/obj/base", me), inherits("/obj/cell", me), inherit_list(), deep_inherit_list() }));
    destruct(find_object("/obj/base"));
    show("an unloaded parent", inherits("/obj/base", me));
    load_object("/obj/base");
    show("a newer parent", inherits("/obj/base", me));
    store_variable("value", 5, cell);
    show("variables by name", ({ fetch_variable("value", cell), cell->get() }));
    ERR("no such variable", fetch_variable("none", cell));
    show("functionp", map(({ (: covert :), (: covert, 1 :), (: write :), (: note :), (: $1 :), (: table :), (: $(local) :), function() { return 1; }, function() { return table; } }), (: functionp :)));
    ERR("binding a local function", bind((: covert :), cell));
    ERR("binding what uses a global", bind((: table :), cell));
    show("function_owner", function_owner(bind((: $1 :), cell)));
    show("call_other with an array", call_other(cell, ({ "ascending", 1 }), 2));
    show("replaceable", ({ replaceable(me), replaceable(cell, functions(cell)) }));
    deferring(0);
    catch(deferring(1));
    show("defer", notes());
    master()->set_policy(me);
    catch(failing());
    show("error_handler", notes());
    catch(throw("no error"));
    show("throw is not reported", notes());
    done();
}
