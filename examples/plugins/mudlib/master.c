#include <driver_hook.h>

string get_master_uid() { return "root"; }

void inaugurate_master(int reason) {
  set_driver_hook(H_LOAD_UIDS, (: "root" :));
  set_driver_hook(H_CLONE_UIDS, (: "root" :));
}
