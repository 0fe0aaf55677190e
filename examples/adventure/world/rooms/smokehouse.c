#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "The smoking cellar");
  set("long", "It is warm down here, and smells of beech smoke.");
  add_exit("up", ROOMS + "boathouse");
  add_item(ITEMS + "kipper");
}
