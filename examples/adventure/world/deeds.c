// What can be achieved in this adventure, and what it is worth.
#include <std.h>

string *query_deeds() {
  return ({ "Moved the anchor", "Fed the keeper", "Found the oil", "Lit the light" });
}

int query_points(string deed) {
  return deed == "Lit the light" ? 55 : 15;
}

// The deeds are a property of the player, and so are saved.
void award(object player, string deed) {
  string *done = player->query("deeds") || ({});
  if (sizeof(done & ({ deed }))) return;
  player->set("deeds", done + ({ deed }));
  tell_object(player, format_string("[%s: %s points]\n", ({ deed, query_points(deed) })));
}
