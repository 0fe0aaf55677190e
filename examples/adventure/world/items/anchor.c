#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  set("id", ({ "anchor" }));
  set("short", "an anchor");
  set("long", "No one could carry it, but you might push it.");
  set("mass", 200);
}

private int push(string name) {
  if (!id(name)) return refuse("Push what?");
  write("The anchor scrapes aside, and bares the hatch.\n");
  this_player()->act("pushes the anchor.");
  environment()->set("hatch_is_clear", 1);
  DEEDS->award(this_player(), "Moved the anchor");
  return 1;
}

void init() {
  add_action(FUNCTION(push), "push");
}
