// The master: the driver asks it what is allowed, and tells it what went wrong.
#include "/include/std.h"

#include "master/access.h"

private void append_to_log(string name, string text) {
  unguarded(FUNCTION(write_file), "/log/" + name, text);
}

private void report(string log, string text) {
  object player = this_player();
  append_to_log(log, text);
  if (!player || !interactive(player)) return;
  tell_object(player, player->is_builder() ? text : "Something went wrong. The error has been logged.\n");
}

string *epilog(int load_nothing) {
  foreach (string folder in ({ "/data", "/data/accounts", "/data/players", "/data/world", "/home", "/log" })) {
    if (file_size(folder) == -1) mkdir(folder);
  }
  return ({ BUILDER_CODE, START_ROOM });
}

void preload(string file) {
  load_object(file);
  if (file == BUILDER_CODE) file->offer();
}

varargs object connect(int port) {
  return clone_object(LOGIN);
}

string get_bb_uid() {
  return "world";
}

#ifdef __LDMUD__
#include "master/ldmud.h"
#else
#include "master/fluffos.h"
#endif
