#include <std.h>

inherit "/std/command";

string usage() {
  return "drop THING";
}

int main(string name) {
  object item = name && present(name, this_player());
  if (!item) return refuse("Drop what?");
  if (transfer_item(item, environment(this_player()))) narrate("drop", item->short());
  return 1;
}
