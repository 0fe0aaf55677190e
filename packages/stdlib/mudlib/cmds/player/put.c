#include <std.h>

inherit "/std/command";

string usage() {
  return "put THING in CONTAINER";
}

int main(string line) {
  string name;
  string container_name;
  object item;
  object container;
  if (!line || sscanf(line, "%s in %s", name, container_name) != 2) return refuse("Put what in what?");
  item = present(name, this_player());
  container = find_near(container_name);
  if (!item) return refuse("You have no " + name + ".");
  if (!container || living(container)) return refuse("You cannot put anything in that.");
  if (transfer_item(item, container)) narrate("put", item->short() + " in " + container->short());
  return 1;
}
