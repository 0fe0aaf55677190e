#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "The keeper's cottage");
  set("long", "A cold stove stands at the foot of a winding stair.");
  add_exit("south", ROOMS + "jetty");
  add_exit("up", ROOMS + "lantern");
  add_item("/world/keeper");
  add_item(ITEMS + "chest");
}
