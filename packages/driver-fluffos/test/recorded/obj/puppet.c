/* Runs any function as itself, and records what the driver tells it. */
inherit "/obj/item";

object refuge;
int count = 1;

mixed run_as(function f) { return evaluate(bind(f, this_object())); }
void flee_to(object place) { refuge = place; }
int bump() { return ++count; }
void on_destruct() { note(name + " is told"); }
void virtual_start() { note("virtual_start in " + base_name(this_object())); }

void move_or_destruct(object outside) {
    note(({ name, outside && outside->query_name() }));
    if (refuge) move_object(refuge);
}

void event_ring(object source, int times) { note(({ name, source, times })); }
