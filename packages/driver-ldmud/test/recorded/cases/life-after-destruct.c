// What an object can still do once it has destructed itself.
#include "/sys/check.h"

string *attempts = ({
    "own function", "closure made before", "closure made after", "inline closure made after",
    "efun closure made after", "lambda made after", "funcall of its own", "funcall of a stored one",
    "funcall of another's", "apply of another's", "call_other", "strict call_other", "call_resolved",
    "map by name", "map by another's", "map by its own", "map by an inline closure", "map by a stored one",
    "map by an efun", "map by its own name", "filter by an inline closure",
    "filter of a string", "sort_array", "sort_array by an operator", "walk_mapping", "call_out by name",
    "call_out by closure", "call_out by an inline closure", "find_call_out", "remove_call_out", "add_action",
    "notify_fail", "input_to", "limited", "to_string of a closure", "this_object",
    "object_name", "object_name of this_object", "load_name", "program_name", "environment",
    "environment of this_object", "all_inventory", "getuid", "geteuid", "clonep", "interactive", "living",
    "present", "function_exists", "clone_object", "destruct", "configure_object", "set_next_reset",
    "save_object", "file_size", "simul_efun", "previous_object",
});

int echo(int n) { return n; }
int twice(int n) { return 2 * n; }

void run()
{
    foreach (string what : attempts)
        TRY(what, clone_object("/obj/after_death")->attempt(what, this_object(), #'echo));
    done();
}
