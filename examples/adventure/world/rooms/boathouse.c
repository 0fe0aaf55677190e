#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "The boathouse");
  set("long", "Nets hang from the rafters. An anchor lies across a hatch in the floor.");
  add_exit("west", ROOMS + "jetty");
  add_item(ITEMS + "anchor");
}

string query_exit(string direction) {
  return direction == "down" && query("hatch_is_clear") ? ROOMS + "smokehouse" : ::query_exit(direction);
}

string long() {
  return query("hatch_is_clear") ? "Nets hang from the rafters. An open hatch leads down.\n" : ::long();
}
