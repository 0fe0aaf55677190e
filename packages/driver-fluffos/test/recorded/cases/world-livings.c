#include <case.h>

int zero(string text) { note(({ "zero", query_verb(), text, undefinedp(text) })); return 0; }
int any(string text) { note(({ "any", query_verb(), text })); return 1; }
int vanish(string text) { remove_action("vanish", "go"); return 0; }
mixed as(object who, function f) { return evaluate(bind(f, who)); }

void run() {
    object first = new("/obj/actor", "first"), second = new("/obj/actor", "second");

    as(first, (: set_living_name("twin") :));
    show("named, but not living", find_living("twin"));
    first->wake(); second->wake();
    as(second, (: set_living_name("twin") :));
    show("the latest namesake", ({ find_living("twin")->query_name(), find_player("twin"), sizeof(named_livings()) }));
    destruct(second);
    show("then the other", ({ find_living("twin")->query_name(), livings()->query_name() }));
    as(first, (: disable_commands :));
    show("no longer living", ({ find_living("twin"), living(first) }));

    enable_commands();
    add_action("any", "");
    add_action("zero", ({ "a", "b" }));
    add_action("zero", "lo", 1);
    add_action("zero", "!", 2);
    foreach (string line in ({ "a", "b x y", "look at", "!", "!x y", "   " })) show("[" + line + "]", ({ !!command(line), notes() }));
    show("commands", commands());
    show("remove_action", ({ remove_action("zero", "a"), remove_action("zero", "a"), remove_action("any", "b") }));
    add_action("vanish", "go");
    ERR("a verb that removes an action and declines", command("go"));
    add_action("missing", "gone");
    ERR("a verb without a function", command("gone"));
    ERR("a long command", command(repeat_string("x", 1000)));
    done();
}
