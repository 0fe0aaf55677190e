// What only LDMud asks of the master.
#include <driver_hook.h>

private string uid_of(varargs mixed *ignored) {
  return "world";
}

private void introduce(object living, object thing) {
  if (!living || !thing || !living(living)) return;
  set_this_player(living);
  thing->init();
}

// LDMud leaves moving, and the calls of init() that offer commands, to the mudlib.
private void move_and_introduce(object item, object destination) {
  object player = this_player();
  set_environment(item, destination);
  introduce(item, destination);
  foreach (object other : destination ? all_inventory(destination) - ({ item }) : ({})) {
    if (!item || environment(item) != destination) break;
    introduce(other, item);
    introduce(item, other);
  }
  introduce(destination, item);
  set_this_player(player);
}

void inaugurate_master(int reason) {
  set_driver_hook(H_LOAD_UIDS, #'uid_of);
  set_driver_hook(H_CLONE_UIDS, #'uid_of);
  set_driver_hook(H_CREATE_OB, "create");
  set_driver_hook(H_CREATE_CLONE, "create");
  set_driver_hook(H_RESET, "reset");
  set_driver_hook(H_MOVE_OBJECT0, #'move_and_introduce);
  set_driver_hook(H_INCLUDE_DIRS, ({ "/include/" }));
  set_driver_hook(H_FILE_ENCODING, "UTF-8");
  set_driver_hook(H_MODIFY_COMMAND, "process_input");
  set_driver_hook(H_NOTIFY_FAIL, "What?\n");
}

string get_master_uid() {
  return "root";
}

string get_simul_efun() {
  return object_name(load_object("/secure/simul_efun"));
}

int valid_read(string path, string uid, string operation, object caller) {
  return all_may(guarded_callers(), path, 0);
}

int valid_write(string path, string uid, string operation, object caller) {
  return all_may(guarded_callers(), path, 1);
}

int include_file(string name, string from, int is_system) {
  return is_system || may_include(include_path(name, from), from) ? 0 : -1;
}

int valid_exec(string program, object to, object from) {
  return "/" + program == LOGIN + ".c" && load_name(previous_object()) == LOGIN;
}

int query_allow_shadow(object victim) {
  return may_be_shadowed(victim);
}

// Among much else, this keeps set_this_object() and bind_lambda() from lending one object's rights to another.
int privilege_violation(string operation, mixed who, varargs mixed *details) {
  if (operation == "configure_object") return who == details[0] && details[1] == OC_COMMANDS_ENABLED ? 1 : -1;
  return objectp(who) && is_under(object_name(who), "/secure/") ? 1 : -1;
}

int prepare_destruct(object doomed) {
  return 0;
}

void disconnect(object player, string unread) {
  player->net_dead();
}

void remove_player(object player) {
  player->net_dead();
}

void log_error(string file, string message, int is_warning, int line) {
  report("compile", message);
}

void runtime_error(string message, string program, string current, int line, mixed culprit, int is_caught) {
  if (!is_caught) report("errors", sprintf("/%s:%d: %s", program || "", line, message));
}
