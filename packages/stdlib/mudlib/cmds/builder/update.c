#include <move.h>
#include <std.h>

inherit "/std/command";

string usage() {
  return "update [FILE]";
}

// The players in a room wait here while it is compiled again, so that a mistake in it strands no one.
int accepts(object visitor) {
  return 1;
}

int main(string file) {
  object old;
  object fresh;
  if (!this_player()->is_builder()) return 0;
  file ||= object_name(environment(this_player()));
  if (file[0] != '/') return refuse("Name a file from the root, as in: update /world/start");
  old = find_object(file);
  if (old == this_object()) return refuse("The update command cannot replace itself.");
  if (old) {
    filter(all_inventory(old), (: interactive($1) :))->move(this_object());
    old->remove();
    if (old) destruct(old);
  }
  catch(fresh = load_object(file));
  foreach (object visitor in all_inventory(this_object())) {
    if (visitor->move(fresh) != MOVE_OK) visitor->move(START_ROOM);
  }
  write(file + (fresh ? " is updated.\n" : " does not load.\n"));
  return 1;
}

// What a player sees who is still here, because the start room itself is broken.
string describe_to(object viewer) {
  return "You are nowhere. Mend " + START_ROOM + ", and type: update " + START_ROOM + "\n";
}
