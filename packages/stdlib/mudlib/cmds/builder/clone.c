#include <move.h>
#include <std.h>

inherit "/std/command";

string usage() {
  return "clone FILE";
}

int main(string file) {
  object item;
  if (!this_player()->is_builder()) return 0;
  if (!file || file[0] != '/') return refuse("Name a file from the root, as in: clone /world/lamp");
  if (catch(item = clone_object(file)) || !item) return refuse(file + " does not load.");
  if (item->move(this_player()) != MOVE_OK) item->move(environment(this_player()));
  write("Cloned " + object_name(item) + ".\n");
  return 1;
}
