#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "A clearing");
  set("long", "Tall trees stand all around. A path leads north.");
  add_exit("north", "/world/hill");
  add_item("/world/lamp");
}
