#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  set("id", ({ "key", "iron key" }));
  set("short", "an iron key");
  set("long", "Salt has eaten at its teeth.");
  set("to_lock", "iron key");
  set("bulk", 1);
}
