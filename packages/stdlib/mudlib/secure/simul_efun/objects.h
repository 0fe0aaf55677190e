// Sends a message to the livings in `room`, but for those in `except`.
varargs void announce(object room, string message, object *except) {
  foreach (object listener in (room ? all_inventory(room) : ({})) - (except || ({}))) {
    if (living(listener)) tell_object(listener, message);
  }
}

// The player of this name who is in the game, or 0.
object find_account(string name) {
  foreach (object user in users()) {
    if (strstr(object_name(user), PLAYER + "#") == 0 && user->query_account() == name) return user;
  }
  return 0;
}

// What this player calls `name`, among what they carry and then in their room.
object find_near(string name) {
  object room = environment(this_player());
  return name && (present(name, this_player()) || (room && present(name, room)));
}

// Tells the player why a command does not apply. A command returns its result, so that others get their turn.
int refuse(string reason) {
  notify_fail(reason + "\n");
  return 0;
}
