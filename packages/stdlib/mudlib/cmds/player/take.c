#include <std.h>

inherit "/std/command";

string usage() {
  return "take THING [from CONTAINER]";
}

int main(string line) {
  object place = environment(this_player());
  string name = line;
  string container;
  object item;
  if (!line) return refuse("Take what?");
  if (sscanf(line, "%s from %s", name, container) == 2) {
    place = find_near(container);
    if (!place || living(place)) return refuse("You cannot take anything from that.");
    if (place->query("closed")) return refuse("It is closed.");
  }
  item = present(name, place);
  if (!item) return refuse("You see no " + name + " there.");
  if (transfer_item(item, this_player())) narrate("take", item->short());
  return 1;
}
