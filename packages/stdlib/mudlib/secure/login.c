// Holds a new connection until it has proved its name, and keeps the accounts.
#include <std.h>

#define NO_ECHO 1
#define SHORTEST_PASSWORD 6
#define ATTEMPTS 3
#define PATIENCE 300

private string password_hash;
private int builder;
private nosave string name;
private nosave int failures;

private void take_name(string line);

private void ask(string question, closure answer, int flags) {
  write(question);
  input_to(answer, flags);
}

private int has_account() {
  return file_size(ACCOUNT_FOLDER + name + ".o") >= 0;
}

private string new_hash(string password) {
  string salt = "";
  for (int index = 0; index < 16; index++) salt += sprintf("%c", 'a' + random(26));
  return crypt(password, "$6$" + salt);
}

private void enter_world() {
  object earlier = find_account(name);
  object player;
  if (earlier) {
    tell_object(earlier, "You have logged in from somewhere else.\n");
    earlier->quit();
  }
  player = clone_object(PLAYER);
  exec(player, this_object());
  player->enter(name, builder);
  destruct(this_object());
}

private void check_password(string line) {
  write("\n");
  if (crypt(line, password_hash) == password_hash) {
    enter_world();
  } else if (++failures < ATTEMPTS) {
    ask("That is not the password.\nPassword: ", FUNCTION(check_password), NO_ECHO);
  } else {
    write("That is not the password. Goodbye.\n");
    destruct(this_object());
  }
}

private void choose_password(string line);

private void confirm_password(string line) {
  write("\n");
  if (crypt(line, password_hash) != password_hash) {
    ask("They differ.\nChoose a password: ", FUNCTION(choose_password), NO_ECHO);
  } else if (has_account()) {
    ask("Someone has just taken that name.\nName: ", FUNCTION(take_name), 0);
  } else {
    builder = !sizeof(get_dir(ACCOUNT_FOLDER + "*.o"));
    save_object(ACCOUNT_FOLDER + name);
    if (builder) write("You are the first one here, which makes you this world's builder.\n");
    enter_world();
  }
}

private void choose_password(string line) {
  write("\n");
  if (sizeof(line) < SHORTEST_PASSWORD) {
    ask("It needs " + SHORTEST_PASSWORD + " characters or more.\nChoose a password: ", FUNCTION(choose_password),
      NO_ECHO);
    return;
  }
  password_hash = new_hash(line);
  ask("Once more: ", FUNCTION(confirm_password), NO_ECHO);
}

private void take_name(string line) {
  name = lower_case(line);
  if (sizeof(name) < 2 || sizeof(name) > 16 || !sizeof(regexp(({ name }), "^[a-z]+$"))) {
    ask("A name is 2 to 16 letters.\nName: ", FUNCTION(take_name), 0);
  } else if (!has_account()) {
    ask("Welcome, " + capitalize(name) + ".\nChoose a password: ", FUNCTION(choose_password), NO_ECHO);
  } else if (restore_object(ACCOUNT_FOLDER + name)) {
    ask("Password: ", FUNCTION(check_password), NO_ECHO);
  } else {
    ask("That account cannot be read.\nName: ", FUNCTION(take_name), 0);
  }
}

void net_dead() {
  destruct(this_object());
}

int logon() {
  // Otherwise any object could point the login at a player who is already in the game.
  if (this_player() != this_object()) return 0;
  call_out(FUNCTION(net_dead), PATIENCE);
  ask("Welcome to " + WORLD_NAME + ".\nName: ", FUNCTION(take_name), 0);
  return 1;
}
