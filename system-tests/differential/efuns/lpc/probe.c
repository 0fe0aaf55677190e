// The parent of each case: a player in a room, who makes the call during a command and notes what came of it.
inherit "/thing";

#ifdef __LDMUD__
struct point { mixed x; mixed y; };
struct spot (point) { mixed z; };
async mixed counting() { yield(1); return 2; }
#else
class point { mixed x; mixed y; }
#endif

int number;
string text;
nosave int unsaved;
private int concealed;
nosave object room, thing, other, box;

mixed attempt() { return 0; }
int uses_files() { return 0; }
int can_poke_str() { return 1; }
void do_poke_str(string rest) { hear(rest); }
int poke(string rest) { hear(({ "poke", rest })); return 1; }

// The call may destruct this object, which then can call no other, so the witness takes the notes.
int act(string rest) {
  mixed *outcome = "/witness"->outcome();
  outcome[0] = attempt();
  outcome[1] = ({ number, text, unsaved, concealed });
#ifndef __LDMUD__
  remove_call_out();
#endif
  return 1;
}

object *prepare() {
  number = 3;
  text = "text";
  unsaved = 4;
  concealed = 5;
  room = clone_object("/thing")->place("room", 0);
  box = clone_object("/thing")->place("box", room);
  other = clone_object("/thing")->place("other", room);
  other->enliven();
  thing = clone_object("/thing")->place("held", place("probe", room));
  enliven();
#ifndef __LDMUD__
  parse_init();
  parse_add_rule("poke", "STR");
#endif
  add_action("act", "act");
  add_action("poke", "poke");
  return ({ this_object(), room, box, other, thing });
}

void start() { command("act now"); }
