// What everything in the world is: a set of properties that can be named, seen and moved.
#include <move.h>
#include <std.h>

private mapping properties = ([]);

void create() {
}

void set(string name, mixed value) {
  properties[name] = value;
}

void unset(string name) {
  m_delete(properties, name);
}

int has(string name) {
  return sizeof(m_indices(properties) & ({ name }));
}

private int sum_of_contents(string name) {
  int sum;
  foreach (object item in all_inventory(this_object())) sum += item->query(name);
  return sum;
}

// Three properties follow the contents, so they stay right however those come and go.
mixed query(string name) {
  mixed value = properties[name];
  if (name == "mass") return value + sum_of_contents("mass");
  if (name == "volume" && has(name)) return value - sum_of_contents("bulk");
  if (name == "capacity" && has(name)) return value - sum_of_contents("mass");
  return value;
}

int id(string word) {
  return word && sizeof((query("id") || ({})) & ({ lower_case(word) }));
}

string short() {
  return query("short");
}

string long() {
  return (query("long") || "You see nothing special.") + "\n";
}

// Whether `item` may be put inside. Containers, rooms and livings say yes.
int accepts(object item) {
  return 0;
}

// `place` and all that it lies in.
private object *surroundings_of(object place) {
  return place ? ({ place }) + surroundings_of(environment(place)) : ({});
}

private int check_move(object destination) {
  object *entered = surroundings_of(destination) - surroundings_of(environment());
  object *left = surroundings_of(environment()) - surroundings_of(destination);
  if (environment() && query("fixed")) return MOVE_NOT_ALLOWED;
  if (sizeof(entered & ({ this_object() })) || !destination->accepts(this_object())) return MOVE_NOT_ALLOWED;
  foreach (object passed in entered + left) {
    if (passed->query("closed")) return MOVE_DOOR_CLOSED;
  }
  if (destination->has("volume") && query("bulk") > destination->query("volume")) return MOVE_NO_ROOM;
  foreach (object bearer in entered) {
    if (bearer->has("capacity") && query("mass") > bearer->query("capacity")) return MOVE_TOO_HEAVY;
  }
  return MOVE_OK;
}

// Moves this object into another, or into the one that a file name gives. <move.h> has the results.
int move(mixed destination) {
  object self = this_object();
  object target = to_object(stringp(destination) && destination[0..0] != "/" ? "/" + destination : destination);
  int verdict;
  if (!target) return MOVE_NO_DEST;
  if (target == environment()) return MOVE_OK;
  verdict = check_move(target);
  if (verdict != MOVE_OK) return verdict;
  set("last_location", environment());
  MOVE_SELF(target);
  return self ? MOVE_OK : MOVE_DESTRUCTED;
}

// Destroys this object with what is in it. Players are set down in the start room.
void remove() {
  foreach (object item in all_inventory(this_object())) {
    if (interactive(item)) item->move(START_ROOM);
    else item->remove();
  }
  destruct(this_object());
}
