export const BARE_MASTER = `#include <driver_hook.h>

string get_master_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string root_uid(varargs mixed *ignored) { return "root"; }
mixed valid_read(varargs mixed *ignored) { return 1; }
mixed valid_write(varargs mixed *ignored) { return 1; }
int privilege_violation(varargs mixed *ignored) { return 1; }
int query_allow_shadow(object victim) { return 1; }
mixed prepare_destruct(object ob) { return 0; }
void move(object item, object destination) { set_environment(item, destination); }

void inaugurate_master(int reason) {
  foreach (int hook : ({ H_LOAD_UIDS, H_CLONE_UIDS, H_LWOBJECT_UIDS })) set_driver_hook(hook, #'root_uid);
  foreach (int hook : ({ H_CREATE_OB, H_CREATE_CLONE, H_CREATE_LWOBJECT })) set_driver_hook(hook, "create");
  set_driver_hook(H_MOVE_OBJECT0, #'move);
  set_driver_hook(H_RESET, "reset");
  set_driver_hook(H_INCLUDE_DIRS, ({ "/sys/", "/include/" }));
  set_driver_hook(H_FILE_ENCODING, "UTF-8");
}
`;
