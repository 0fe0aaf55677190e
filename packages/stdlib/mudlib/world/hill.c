#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "A hill");
  set("long", "From here you can see how much of the world is still to be written.");
  add_exit("south", "/world/start");
}
