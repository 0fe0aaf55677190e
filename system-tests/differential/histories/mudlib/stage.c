// Gives one history's actors their steps. Each step is a call_out, so that an error ends only that step.
#include "/history.h"

// Uses only efuns, since a call would count as a use of the actor.
void note_state() {
  foreach (object actor in actors()) {
#ifdef MUDOS
    mixed *state = ({ shadow(actor, 0), query_shadowing(actor), query_heart_beat(actor) });
#else
    // OI_SHADOW_NEXT, OI_SHADOW_PREV and OC_HEART_BEAT.
    mixed *state = ({ object_info(actor, -50), object_info(actor, -51), object_info(actor, 1) });
#endif
    note("state " + show(actor) + " in=" + show(environment(actor)) + " holds=" + show(all_inventory(actor)) +
      " living=" + living(actor) + " shadow,victim,heart=" + show(state));
  }
}

void step(int index, string *operations) {
  // A sign of life, since one second's steps may compile hundreds of programs.
  if (history["number"] % 50 == 0) master()->print("step");
  note_state();
  (actor_at(index) || load_object("/case" + history["number"]))->direct(operations);
}

void begin(mapping given) {
  history = given;
  foreach (mixed *step in history["steps"]) call_out("step", step[0] + 1, step[1], step[2]);
}
