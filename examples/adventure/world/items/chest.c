#include <std.h>

inherit "/std/container";
inherit "/std/lock";

private nosave object oil;

// Once its oil has been burnt, the chest is filled and locked again for the next player.
void reset() {
  if (oil) return;
  set("closed", 0);
  oil = clone_object(ITEMS + "oil");
  oil->move(this_object());
  set("closed", 1);
  set("lock", 1);
}

void create() {
  container::create();
  set("id", ({ "chest", "sea chest" }));
  set("short", "a sea chest");
  set("long", "It is bound with iron, and has a big lock.");
  set("fixed", 1);
  set("closable", 1);
  set("volume", 10);
  reset();
}

int lock_func(string key_name) {
  return key_name == "iron key";
}

void init() {
  container::init();
  lock::init();
}
