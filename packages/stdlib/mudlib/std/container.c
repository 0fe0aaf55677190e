// A thing that holds others. With the property "closable" it has a lid.
#include <std.h>

inherit "/std/object";

int accepts(object item) {
  return !living(item);
}

string long() {
  string *names = map(all_inventory(this_object()), (: $1->short() :)) - ({ 0 });
  if (query("closed")) return ::long() + "It is closed.\n";
  return ::long() + (sizeof(names) ? "It holds " + join_words(names) + ".\n" : "It is empty.\n");
}

private int move_lid(string name) {
  string verb = query_verb();
  int closes = verb == "close";
  if (!id(name)) return refuse(capitalize(verb) + " what?");
  if (closes == !!query("closed")) return refuse("It is already " + (closes ? "closed." : "open."));
  if (query("lock") > 0) return refuse("It is locked.");
  set("closed", closes);
  write("You " + verb + " " + short() + ".\n");
  announce(environment(this_player()), this_player()->short() + " " + verb + "s " + short() + ".\n",
    ({ this_player() }));
  return 1;
}

void init() {
  if (!query("closable")) return;
  add_action(FUNCTION(move_lid), "open");
  add_action(FUNCTION(move_lid), "close");
}
