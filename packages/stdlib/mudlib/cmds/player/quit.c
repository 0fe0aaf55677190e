#include <std.h>

inherit "/std/command";

string usage() {
  return "quit";
}

int main(string ignored) {
  write("Goodbye.\n");
  this_player()->quit();
  return 1;
}
