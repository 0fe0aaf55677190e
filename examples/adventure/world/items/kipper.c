#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  set("id", ({ "kipper", "fish" }));
  set("short", "a kipper");
  set("long", "It is still warm.");
  set("mass", 1);
  set("bulk", 1);
}
