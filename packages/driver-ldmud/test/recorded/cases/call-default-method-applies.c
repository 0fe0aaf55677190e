// H_DEFAULT_METHOD answers what the driver calls by name, too.
#include "/sys/check.h"
#include "/sys/hooks.h"

string *asked = ({});

int fallback(mixed result, object ob, string fun, varargs mixed *args)
{
    asked += ({ fun });
    result = 7;
    return 1;
}

#define ASKS(label, expr) { asked = ({}); TRY(label, expr); show("  asked", asked); }

void run()
{
    object other = clone_object("/obj/fault_quests");
    mixed result;
    set_driver_hook(H_DEFAULT_METHOD, #'fallback);
    ASKS("map", map(({ 1 }), "missing", other));
    ASKS("map_objects", map_objects(({ other }), "missing"));
    ASKS("filter_objects", sizeof(filter_objects(({ other }), "missing")));
    ASKS("unique_array", sizeof(unique_array(({ other }), "missing")));
    ASKS("sort_array", sizeof(sort_array(({ 1, 2 }), "missing", other)));
    ASKS("tell_object", (tell_object(other, "x"), 0));
    ASKS("create", objectp(clone_object("/obj/fault_quests")));
    ASKS("present", (set_environment(other, this_object()), objectp(present("x", this_object()))));
    ASKS("call_direct", call_direct(other, "missing"));
    ASKS("call_resolved", call_resolved(&result, other, "missing"));
    ASKS("call_direct_resolved", call_direct_resolved(&result, other, "missing"));
    done();
}
