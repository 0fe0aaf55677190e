#include <std.h>

inherit "/std/command";

string usage() {
  return "help";
}

int main(string ignored) {
  write("Type the name of an exit to walk. Things may add commands, such as open and unlock.\n");
  foreach (string folder in this_player()->command_folders()) {
    foreach (string file in get_dir(folder + "*.c") || ({})) {
      if (tail_of(file, 7) != ".test.c") write("  " + load_object(folder + file)->usage() + "\n");
    }
  }
  return 1;
}
