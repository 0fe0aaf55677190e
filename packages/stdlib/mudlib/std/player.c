// A player's body. Its properties are saved; what it carries is not.
#include <move.h>
#include <std.h>

inherit "/std/living";

#define SECONDS_BETWEEN_SAVES 60
#define LONGEST_LINE 2000

private nosave string account;
private nosave int builder;

// The master grants file access by these two, so only the login may set them.
nomask string query_account() {
  return account;
}

nomask int is_builder() {
  return builder;
}

void save() {
  if (!account) return;
  if (environment()) set("room", object_name(environment()));
  unguarded(FUNCTION(save_object), PLAYER_FOLDER + account);
}

private void save_at_intervals() {
  call_out(FUNCTION(save_at_intervals), SECONDS_BETWEEN_SAVES);
  save();
}

// The driver passes each line through this before any command sees it, so no command can hand a player's escape codes
// to someone else's terminal. A result of 1 drops the line.
mixed process_input(string line) {
  string plain;
  // After an error here, FluffOS would run the line as it was typed.
  if (sizeof(line) <= LONGEST_LINE) catch(plain = printable(line));
  if (plain) return plain;
  write("That line is too long.\n");
  return 1;
}

string *command_folders() {
  return WORLD_COMMANDS + ({ "/cmds/player/" }) + (builder ? ({ "/cmds/builder/" }) : ({}));
}

private int walk(string direction) {
  if (move_player(environment()->query_exit(direction), direction) != MOVE_OK) write("You cannot go that way now.\n");
  return 1;
}

private int run_command(string argument) {
  mapping abbreviations = ([
    "n": "north", "s": "south", "e": "east", "w": "west", "u": "up", "d": "down",
    "l": "look", "i": "inventory", "get": "take",
  ]);
  string verb = abbreviations[query_verb()] || query_verb();
  if (environment() && environment()->query_exit(verb)) return walk(verb);
  if (!sizeof(regexp(({ verb }), "^[a-z]+$"))) return 0;
  foreach (string folder in command_folders()) {
    if (file_size(folder + verb + ".c") >= 0) return load_object(folder + verb)->main(argument == "" ? 0 : argument);
  }
  return 0;
}

nomask void enter(string name, int may_build) {
  if (account || strstr(object_name(previous_object()), LOGIN + "#") != 0) return;
  account = name;
  builder = may_build;
  if (file_size(PLAYER_FOLDER + name + ".o") >= 0) restore_object(PLAYER_FOLDER + name);
  set("id", ({ name }));
  set("short", capitalize(name));
  // An action goes to this player, who until now was the login.
  BECOME_THIS_PLAYER();
  add_action(FUNCTION(run_command), "", 1);
  call_out(FUNCTION(save_at_intervals), SECONDS_BETWEEN_SAVES);
  if (move_player(query("room")) != MOVE_OK) move_player(START_ROOM);
}

void quit() {
  foreach (object item in all_inventory(this_object())) item->move(environment());
  save();
  act("leaves the game.");
  remove();
}

void net_dead() {
  quit();
}
