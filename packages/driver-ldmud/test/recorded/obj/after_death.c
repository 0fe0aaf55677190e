// Each function destructs its object, and then goes on.
#include "/sys/check.h"

int level = 3;
string heard;

int twice(int n) { return 2 * n; }
int is_greater(int a, int b) { return a > b; }

mixed attempt(string what, object other, closure foreign)
{
    closure own = #'twice;
    destruct(this_object());
    switch (what)
    {
    case "own function": return twice(level);
    case "closure made before": return closurep(own);
    case "closure made after": return closurep(#'twice);
    case "inline closure made after": return closurep((: $1 :));
    case "efun closure made after": return closurep(#'sizeof);
    case "lambda made after": return closurep(lambda(0, 1));
    case "funcall of its own": return funcall(#'twice, 1);
    case "funcall of a stored one": return funcall(own, 1);
    case "funcall of another's": return funcall(foreign, 1);
    case "apply of another's": return apply(foreign, ({ 1 }));
    case "call_other": return other->echo(1);
    case "strict call_other": return other.echo(1);
    case "call_resolved": return call_resolved(&heard, other, "echo", 1);
    case "map by name": return map(({ 1, 2 }), "twice", other);
    case "map by another's": return map(({ 1, 2 }), foreign);
    case "map by its own": return map(({ 1, 2 }), #'twice);
    case "map by an inline closure": return map(({ 1, 2 }), (: $1 + 1 :));
    case "map by a stored one": return map(({ 1, 2 }), own);
    case "map by an efun": return map(({ "a" }), #'sizeof);
    case "map by its own name": return map(({ 1, 2 }), "twice");
    case "filter by an inline closure": return filter(({ 1, 2 }), (: $1 > 1 :));
    case "filter of a string": return filter("ab", (: $1 > 97 :));
    case "sort_array": return sort_array(({ 2, 1 }), #'is_greater);
    case "sort_array by an operator": return sort_array(({ 2, 1 }), #'>);
    case "walk_mapping": walk_mapping(([ 1: 2 ]), (: 0 :)); return 1;
    case "call_out by name": call_out("twice", 1); return find_call_out("twice");
    case "call_out by closure": call_out(#'twice, 1); return 1;
    case "call_out by an inline closure": call_out((: 0 :), 1); return 1;
    case "find_call_out": return find_call_out(#'twice);
    case "remove_call_out": return remove_call_out(#'twice);
    case "add_action": add_action(#'twice, "x"); return 1;
    case "notify_fail": return notify_fail(#'twice);
    case "input_to": return input_to(#'twice);
    case "limited": return limited(#'twice);
    case "to_string of a closure": return stringp(to_string(#'twice));
    case "this_object": return this_object();
    case "object_name": return object_name();
    case "object_name of this_object": return object_name(this_object());
    case "load_name": return load_name();
    case "program_name": return program_name();
    case "environment": return environment();
    case "environment of this_object": return environment(this_object());
    case "all_inventory": return all_inventory();
    case "getuid": return getuid();
    case "geteuid": return geteuid();
    case "clonep": return clonep();
    case "interactive": return interactive();
    case "living": return living(this_object());
    case "present": return present("x");
    case "function_exists": return function_exists("twice");
    case "clone_object": return objectp(clone_object("/obj/thing"));
    case "destruct": destruct(this_object()); return 1;
    case "configure_object": configure_object(this_object(), 1, 0); return 1;
    case "set_next_reset": return set_next_reset(5);
    case "save_object": return save_object();
    case "file_size": return file_size("/master.c") > 0;
    case "simul_efun": return any(5);
    case "previous_object": return previous_object() == other;
    }
}
