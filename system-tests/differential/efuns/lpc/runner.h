// The part of the master that runs each call in a fresh world, and allows it everything.

#define H_MOVE_OBJECT0 0
#define H_CREATE_CLONE 6
#define H_NOTIFY_FAIL 10
#define H_LWOBJECT_UIDS 26
#define H_CREATE_LWOBJECT 27
#define H_FILE_ENCODING 25

object *kept;

void run_case(int number) {
  object probe;
  print("case " + number);
  if (catch(probe = load_object("/case" + number))) print("refused");
  else if (catch("/witness"->watch(probe))) print("error");
  foreach (object each in objects() - kept) if (each) catch(destruct(each));
  print("end");
}

void run_cases() {
#ifdef __LDMUD__
  set_driver_hook(H_FILE_ENCODING, "UTF-8");
  set_driver_hook(H_CREATE_CLONE, "create");
  set_driver_hook(H_LWOBJECT_UIDS, (: "root" :));
  set_driver_hook(H_NOTIFY_FAIL, "What?\n");
  set_driver_hook(H_CREATE_LWOBJECT, "create");
  set_driver_hook(H_MOVE_OBJECT0, unbound_lambda(({ 'item, 'to }), ({ #'set_environment, 'item, 'to })));
#endif
  foreach (string path in ({ "/probe", "/witness", "/render", "/files" })) load_object(path);
  kept = objects();
  foreach (int number in CASES) run_case(number);
  shutdown(0);
}

int valid_write(string path, mixed who, string operation) { return 1; }
int valid_seteuid(object who, string name) { return 1; }

#ifdef __LDMUD__
int valid_read(string path, mixed who, string operation) { return 1; }
int privilege_violation(string operation) { return 1; }
int query_allow_shadow(object victim) { return 1; }

#else
int valid_shadow(object victim) { return 1; }
int valid_bind(object binder, object owner, object target) { return 1; }
int valid_hide(object who) { return 1; }
#endif
