// What only FluffOS asks of the master.

string get_root_uid() {
  return "root";
}

string creator_file(string file) {
  return "world";
}

string domain_file(string file) {
  return "world";
}

string author_file(string file) {
  return "world";
}

string privs_file(string file) {
  return "world";
}

// The driver reads a program in order to load it, which shows the caller nothing. include_file() rules on headers.
int valid_read(string path, object caller, string operation) {
  return operation == "load_object" || operation == "include" || all_may(guarded_callers(), path, 0);
}

int valid_write(string path, object caller, string operation) {
  return all_may(guarded_callers(), path, 1);
}

mixed include_file(string program, string from, string name) {
  return may_include(include_path(name, from), from) ? name : 0;
}

int valid_shadow(object victim) {
  return may_be_shadowed(victim);
}

// bind() would lend one object's rights to another.
int valid_bind(object binder, object old_owner, object new_owner) {
  return 0;
}

int valid_override(string file, string name) {
  return is_under(normalized(file), "/secure/");
}

// The game is about to end, on a signal or a fault. FluffOS tells the players' objects nothing.
varargs void crash(string reason, object player, object current) {
  foreach (object user in users()) catch(user->net_dead());
}

void log_error(string file, string message) {
  report("compile", message);
}

void error_handler(mapping details, int is_caught) {
  if (!is_caught) report("errors", sprintf("%s:%d: %s", details["file"] || "", details["line"], details["error"]));
}
