#include <std.h>

inherit "/std/npc";

void create() {
  ::create();
  set("id", ({ "keeper" }));
  set("short", "the keeper");
  set("long", "He looks too hungry to climb the stair. You could say hello.");
  add_reply("hello", "The oil is in the chest, but I part with no key on an empty stomach.");
  add_reply("key", "Bring me something from under the boathouse, and it is yours.");
  set_chatter(30, ({ "rubs his stomach.", "peers out at the sea." }));
}

void receive_gift(object item, object giver) {
  object key;
  if (!item->id("kipper")) {
    speak("I cannot eat that.");
    if (item->move(giver)) item->move(environment());
    return;
  }
  item->remove();
  speak("Just the thing! Here is the key to the chest.");
  key = clone_object(ITEMS + "key");
  if (key->move(giver)) key->move(environment());
  DEEDS->award(giver, "Fed the keeper");
}
