// A place, with exits to others and things that come back at each reset.
#include <std.h>

inherit "/std/object";

private nosave mapping exits = ([]);
// For each file to stock, its latest clone.
private nosave mapping stock = ([]);

void add_exit(string direction, string room) {
  exits[direction] = room;
}

string query_exit(string direction) {
  return exits[direction];
}

// Puts a clone of `file` here now, and again at each reset that finds the last one gone from the game.
object add_item(string file) {
  stock[file] = clone_object(file);
  stock[file]->move(this_object());
  return stock[file];
}

void reset() {
  foreach (string file in m_indices(stock)) {
    if (!stock[file]) add_item(file);
  }
}

int accepts(object item) {
  return 1;
}

string describe_to(object viewer) {
  string *names = map(all_inventory(this_object()) - ({ viewer }), (: $1->short() :)) - ({ 0 });
  string *directions = sort_array(m_indices(exits), (: $1 > $2 ? 1 : -1 :));
  return short() + "\n" + long() +
    (sizeof(names) ? "You see " + join_words(names) + ".\n" : "") +
    (sizeof(directions) ? "Exits: " + implode(directions, ", ") + ".\n" : "");
}
