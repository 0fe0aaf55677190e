// What players and NPCs share: they carry things, speak, and are seen to come and go.
#include <move.h>
#include <std.h>

inherit "/std/object";

void create() {
  ::create();
  ENABLE_COMMANDS();
  set("capacity", 50);
  set("mass", 70);
}

int accepts(object item) {
  return !living(item);
}

// Shows the others in the room what this living does: act("sneezes.").
varargs void act(string deed, object *except) {
  announce(environment(), capitalize(short()) + " " + deed + "\n", ({ this_object() }) + (except || ({})));
}

void speak(string words) {
  tell_object(this_object(), "You say: " + words + "\n");
  act("says: " + words);
  foreach (object listener in environment() ? all_inventory(environment()) - ({ this_object() }) : ({})) {
    listener->hear(this_object(), words);
  }
}

// Like move(), with messages to both rooms and a look at the new one.
varargs int move_player(mixed destination, string direction) {
  object origin = environment();
  int result = move(destination);
  if (result != MOVE_OK || environment() == origin) return result;
  announce(origin, capitalize(short()) + " leaves" + (direction ? " " + direction : "") + ".\n");
  act("arrives.");
  if (interactive(this_object())) tell_object(this_object(), environment()->describe_to(this_object()));
  return MOVE_OK;
}
