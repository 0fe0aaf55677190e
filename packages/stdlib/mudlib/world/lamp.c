#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  set("id", ({ "lamp", "brass lamp" }));
  set("short", "a brass lamp");
  set("long", "It is dented, but it would still burn.");
  set("mass", 2);
  set("bulk", 2);
}
