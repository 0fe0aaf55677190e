#include <std.h>

inherit "/std/command";

string usage() {
  return "look [at THING]";
}

int main(string line) {
  object thing;
  if (!line) {
    write(environment(this_player())->describe_to(this_player()));
    return 1;
  }
  sscanf(line, "at %s", line);
  thing = find_near(line);
  if (!thing) return refuse("You see no " + line + " here.");
  write(thing->long());
  return 1;
}
