#include <std.h>

inherit "/std/command";

string usage() {
  return "inventory";
}

int main(string ignored) {
  string *names = map(all_inventory(this_player()), (: $1->short() :)) - ({ 0 });
  write("You carry " + (sizeof(names) ? join_words(names) : "nothing") + ".\n");
  return 1;
}
