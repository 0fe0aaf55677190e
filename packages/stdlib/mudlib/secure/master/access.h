// Who may read and write what. Every object on the call stack needs access, back to the caller of unguarded().

private int is_under(string path, string folder) {
  return (path + "/")[0..sizeof(folder) - 1] == folder;
}

// The owner of a path in /home, or 0.
private string home_owner(string path) {
  string owner;
  return sscanf(path + "/", "/home/%s/", owner) == 1 && sizeof(owner) ? owner : 0;
}

// The path from the root without "//" or "/./", so that its start says where it leads. 0 if it has "..".
private string normalized(string path) {
  string *parts = explode(path, "/") - ({ "", "." });
  return sizeof(parts & ({ ".." })) ? 0 : "/" + implode(parts, "/");
}

// Only the real player object is believed about its name. Whatever inherits it has a file name of its own.
private int is_player(object caller) {
  return strstr(object_name(caller), PLAYER + "#") == 0;
}

private int player_may(object player, string path, int writes) {
  string name = player->query_account();
  if (!name) return 0;
  if (path == PLAYER_FOLDER + name || path == PLAYER_FOLDER + name + ".o") return 1;
  if (!player->is_builder()) return 0;
  return home_owner(path) == name || is_under(path, "/world/") || (!writes && is_under(path, "/log/"));
}

private int object_may(object caller, string path, int writes, int has_player) {
  string file = object_name(caller);
  if (is_under(file, "/secure/")) return 1;
  // A command has no rights of its own. It leaves the decision to the player who typed it, so there must be one.
  if (is_under(file, "/cmds/")) return has_player;
  if (is_player(caller)) return player_may(caller, path, writes);
  if (is_under(file, "/world/")) return is_under(path, "/log/") || is_under(path, "/data/world/");
  return home_owner(file) && home_owner(file) == home_owner(path);
}

private int is_public(string path) {
  return !is_under(path, "/data/") && !is_under(path, "/log/") && !home_owner(path);
}

private int all_may(object *callers, string written_path, int writes) {
  string path = written_path && normalized(written_path);
  int has_player = sizeof(filter(callers, (: $1 && is_player($1) :)));
  if (!path) return 0;
  if (!writes && is_public(path)) return 1;
  foreach (object caller in callers) {
    if (!caller || !object_may(caller, path, writes, has_player)) return 0;
  }
  return 1;
}

// A header is pasted into its includer, so including a file is a way to read it.
private int may_include(string written_path, string program) {
  string path = normalized(written_path);
  return path && (is_public(path) || (home_owner(path) && home_owner(path) == home_owner(normalized(program))));
}

// `name` as #include "name" in the file `from` means it, with each ".." resolved.
private string include_path(string name, string from) {
  string *parts = name[0..0] == "/" ? ({}) : (explode(from, "/") - ({ "" }))[0..<2];
  foreach (string part in explode(name, "/") - ({ "", "." })) {
    parts = part == ".." ? parts[0..<2] : parts + ({ part });
  }
  return "/" + implode(parts, "/");
}

// A shadow answers for its victim, so it must not stand before anything that the master believes.
private int may_be_shadowed(object victim) {
  string file = object_name(victim);
  return !is_under(file, "/secure/") && !is_under(file, "/cmds/") && !is_player(victim);
}
