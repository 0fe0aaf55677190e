// Adds a lock to something that also inherits /std/object. Its init() must call lock::init().
#include <std.h>

#define UNLOCKED -1

// Whether the lock takes a key whose "to_lock" is `key_name`. Redefine it, or set the property "key".
int lock_func(string key_name) {
  return 0;
}

private int fits(object key) {
  object self = this_object();
  int accepted;
  self->set("current_key", key);
  accepted = key == self->query("key") || (key->query("to_lock") && lock_func(key->query("to_lock")));
  self->unset("current_key");
  return accepted;
}

private object fitting_key(object *keys_tried) {
  foreach (object key in keys_tried) {
    if (fits(key)) return key;
  }
  return 0;
}

// The positions are -1, then 1 up to "max_lock".
private int turned(int notches) {
  int position = this_object()->query("lock");
  int tightest = this_object()->query("max_lock") || 1;
  position = (position > 0 ? position : 0) + notches;
  return position < 1 ? UNLOCKED : position > tightest ? tightest : position;
}

private int turn_key(string line) {
  object self = this_object();
  string verb = query_verb();
  int direction = verb == "lock" ? 1 : -1;
  string name = line;
  string key_name;
  object key;
  if (line) sscanf(line, "%s with %s", name, key_name);
  if (!self->id(name)) return refuse(capitalize(verb) + " what?");
  if (self->query("closable") && !self->query("closed")) return refuse("It stands open.");
  if (turned(direction) == turned(0)) return refuse("It is already " + verb + "ed.");
  if (key_name && !(key = present(key_name, this_player()))) return refuse("You have no " + key_name + ".");
  key = fitting_key(key ? ({ key }) : all_inventory(this_player()));
  if (!key) return refuse(key_name ? "That does not fit." : "You have no key that fits.");

  self->set("lock", turned(direction * (key->query("lock_turn") || 1)));
  if (direction < 0 && self->query("lock") > 0) write("The key turns, but the lock still holds.\n");
  else write("You " + verb + " " + self->short() + ".\n");
  announce(environment(this_player()), this_player()->short() + " turns a key in " + self->short() + ".\n",
    ({ this_player() }));
  return 1;
}

void init() {
  add_action(FUNCTION(turn_key), "lock");
  add_action(FUNCTION(turn_key), "unlock");
}
