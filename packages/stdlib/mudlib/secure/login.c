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
private nosave string builder_code;

private void take_name(string line);

private void ask(string question, closure answer, int flags) {
  write(question);
  input_to(answer, flags | NO_ESCAPE);
}

private int has_account() {
  return file_size(ACCOUNT_FOLDER + name + ".o") >= 0;
}

private string new_hash(string password) {
  return crypt(password, "$6$" + NEW_SECRET());
}

private void claim_world() {
  if (!BUILDER_CODE->redeem(builder_code)) {
    write("Someone else has used the code first.\n");
    return;
  }
  builder = 1;
  save_object(ACCOUNT_FOLDER + name);
  write("You are this world's builder now.\n");
}

private void enter_world() {
  object earlier = find_account(name);
  object player;
  if (builder_code) claim_world();
  if (earlier) {
    tell_object(earlier, "You have logged in from somewhere else.\n");
    earlier->quit();
  }
  // Not before now: a password's hash depends on the encoding that it was first read in.
  SPEAK_UTF8();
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
    save_object(ACCOUNT_FOLDER + name);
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
  // An account that was read only in part must not pass its rights to the next name.
  builder = 0;
  if (BUILDER_CODE->matches(name)) {
    builder_code = name;
    ask("That is the code. Now log in, or make a new character.\nName: ", FUNCTION(take_name), 0);
  } else if (sizeof(name) < 2 || sizeof(name) > 16 || !sizeof(regexp(({ name }), "^[a-z]+$"))) {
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
