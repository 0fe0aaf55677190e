#include <move.h>
#include <std.h>

#define PASSWORD "a long secret"

// Logs a new character in, and gives the handle for player_types().
varargs int new_player(string name, string code) {
  int player = connect_player();
  if (code) player_types(player, code);
  player_types(player, name);
  player_types(player, PASSWORD);
  player_types(player, PASSWORD);
  return player;
}

int new_builder(string name) {
  return new_player(name, BUILDER_CODE->offer());
}

int log_in(string name, string password) {
  int player = connect_player();
  player_types(player, name);
  player_types(player, password);
  return player;
}

int failing_player;
string failing_line, failing_answer;

// Types a line whose command must raise an error with this text, and gives what the player saw.
string types_into_error(int player, string line, string text) {
  failing_player = player;
  failing_line = line;
  expect_error((: failing_answer = player_types(failing_player, failing_line) :), text);
  return failing_answer;
}

// A clone of /std/`base` with these properties, in `place`.
varargs object make(string base, string name, mapping properties, object place) {
  object thing = clone_object("/std/" + base);
  thing->set("id", ({ name }));
  thing->set("short", "a " + name);
  if (place) expect_equal(thing->move(place), MOVE_OK);
  foreach (string property, mixed value in properties || ([])) thing->set(property, value);
  return thing;
}

// Writes a program and loads it. The tests lie in /secure so that they may write anywhere.
object program(string name, string text) {
  write_file(name + ".c", "#include <std.h>\n" + text + "\n", 1);
  return load_object(name);
}
