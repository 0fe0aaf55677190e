#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  set("id", ({ "oil", "can", "can of oil" }));
  set("short", "a can of oil");
  set("long", "It holds enough for one night.");
  set("mass", 5);
  set("bulk", 5);
}

int move(mixed destination) {
  int result = ::move(destination);
  if (environment() && interactive(environment())) DEEDS->award(environment(), "Found the oil");
  return result;
}
