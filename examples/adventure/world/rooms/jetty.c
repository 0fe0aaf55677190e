#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "The jetty");
  set("long", "Night is falling, a ship is due, and the lighthouse to the north is dark.");
  add_exit("north", ROOMS + "cottage");
  add_exit("east", ROOMS + "boathouse");
}
