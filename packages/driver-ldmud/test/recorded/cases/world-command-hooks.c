// What can be asked about a running command, failure messages, and the hooks that take commands over.
#include "/sys/consts.h"
#include "/sys/hooks.h"
#include "/sys/check.h"

#define H_SEND_NOTIFY_FAIL 18

inherit "/obj/world/mover";

object hero;

void note(mixed what) { "/obj/life/journal"->note(what); }
int outer(string rest) { notify_fail("outer excuse\n"); return command("inn x  "); }
int inner(string rest)
{
    note(({ query_verb(), query_verb(1), query_command(), command_stack_depth(), query_notify_fail() }));
    note(map(command_stack(), (: ({ $1[0], $1[1], $1[2] == this_object(), $1[4] }) :)));
    return 1;
}
int excuse(string rest) { return notify_fail((: "Sorry, " + ($1 == this_object()) + ".\n" :)); }
void catch_tell(string text) { note(text); }
int take_over(string line) { note("lfun got " + line); return line == "yes"; }

void run()
{
    enable_moves();
    hero = make("hero")->alive();
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    set_this_player(this_object());
    add_action("outer", "out");
    add_action(#'inner, "inner", -2);
    add_action("excuse", ":", AA_IMM_ARGS);
    show("nested", ({ !!command("out"), events() }));
    show("too short an abbreviation", ({ command("i"), command("inners"), events() }));
    show("a closure as the excuse", ({ command(":x"), events() }));
    show("query_actions", ({ query_actions(this_object(), 7), query_actions(this_object(), "inner")[0..1], query_actions(this_object(), "none") }));
    show("by object", query_actions(this_object(), this_object()));
    show("match_command", map(match_command(":smile broadly ", this_object()) + match_command("out", this_object()), (: $1[0..1] + $1[3..] :)));
    show("execute_command", ({ execute_command("inner", this_object(), hero), execute_command("none", this_object(), hero), sizeof(events()) }));
    CAUGHT("a flag that is too big", add_action("outer", "x", 4));
    CAUGHT("an abbreviation as long as the verb", add_action("outer", "x", -1));
    set_this_player(hero);
    RUNS("not present", add_action("outer", "x"));
    set_this_player(this_object());
    set_driver_hook(H_SEND_NOTIFY_FAIL, unbound_lambda(({ 'text, 'setter, 'who }), ({ #'note, ({ #'({, 'text, 'setter, 'who }) })));
    show("H_SEND_NOTIFY_FAIL", ({ command("none"), command(":x"), events() }));
    set_driver_hook(H_NOTIFY_FAIL, 0);
    CAUGHT("no message at all", command("none"));
    show("remove all", ({ remove_action(0, this_object()), remove_action(1, this_object()), query_actions(this_object()) }));
    set_driver_hook(H_COMMAND, "take_over");
    show("H_COMMAND", ({ !!command("yes"), command("no"), events() }));
    RUNS("H_COMMAND without the function", command("yes", hero));
    done();
}
