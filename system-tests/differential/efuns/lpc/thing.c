inherit "/base";

nosave string called;

string name() { return called; }
int id(string word) { return word == "thing" || word == called; }
void hear(mixed message) { master()->print((called || "blueprint") + " hears " + "/render"->render(message)); }
void catch_tell(string message) { hear(message); }
void catch_msg(mixed message) { hear(message); }
void receive_message(mixed kind, mixed message) { hear(({ kind, message })); }

object place(string given, object destination) {
  called = given;
#ifdef __LDMUD__
  if (destination) set_environment(this_object(), destination);
#else
  if (destination) move_object(destination);
#endif
  return this_object();
}

void enliven() {
#ifdef __LDMUD__
  configure_object(this_object(), 0, 1);
  set_this_player(this_object());
#else
  enable_commands();
  set_living_name(called);
#endif
}
