#include <sformat.h>
#include <std.h>
#include <writef.h>

inherit "/std/command";

string usage() {
  return "score";
}

int main(string ignored) {
  string *done = this_player()->query("deeds") || ({});
  int total;
  print_sf("@|||||||||||||||||||||||", ({ this_player()->short() }), CLIP_ON);
  write(repeat("-", 24) + "\n");
  foreach (string deed in DEEDS->query_deeds()) {
    int points = sizeof(done & ({ deed })) ? DEEDS->query_points(deed) : 0;
    total += points;
    writef(points ? deed : "?", 20, TRUNCATE | TRUNC_RIGHT | TRUNC_ELL);
    print_sf("@>>0", ({ points }));
  }
  print_sf("Total         @>0 of 100", ({ total }));
  return 1;
}
