#include <std.h>

inherit "/std/command";

string usage() {
  return "say WORDS";
}

int main(string words) {
  if (!words) return refuse("Say what?");
  this_player()->speak(words);
  return 1;
}
