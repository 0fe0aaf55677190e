// A history is a mapping that all its objects share. Noting something takes no call, so a destructed object can do it.
#ifdef MUDOS
#define TRY(code) catch(code)
#define CALLERS all_previous_objects()
#define NAME_OF(object) file_name(object)
#define CALL evaluate
#else
#define TRY(code) catch(code; nolog)
#define CALLERS caller_stack()
#define NAME_OF(object) object_name(object)
#define CALL funcall
#endif

nosave mapping history;

string show(mixed value) {
  if (objectp(value)) return history["names"][value] || (value == master() ? "master" : "unnamed");
  if (intp(value) || stringp(value)) return "" + value;
  if (!pointerp(value)) return "other";
  string *shown = ({});
  foreach (mixed item in value) shown += ({ show(item) });
  return "(" + implode(shown, " ") + ")";
}

// The clock holds the second, and whether the driver has been late.
void note(string text) {
  history["notes"] += ({ history["clock"][0] + "s " + text });
#ifndef MUDOS
  // LDMud cuts a second's work short when the next is due.
  int *now = utime();
  if ((now[0] - time()) * 1000000 + now[1] > 900000) history["clock"][1] = 1;
#endif
}

string context() {
  return " player=" + show(this_player()) + " previous=" + show(previous_object()) + " callers=" + show(CALLERS) +
    " verb=" + show(query_verb());
}

// The objects that are left, oldest first.
object *actors() {
  object *left = ({});
  foreach (object actor in history["actors"]) if (actor) left += ({ actor });
  return left;
}

object actor_at(int index) {
  object *left = actors();
  return sizeof(left) ? left[index % sizeof(left)] : 0;
}
