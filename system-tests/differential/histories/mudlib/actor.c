// Every object of a history. It notes each apply, reacts as the script says, and notes what each operation gives.
#include "/history.h"

#ifdef MUDOS
#define EVENT(event, argument) happen(event + " " + show(argument) + " origin=" + origin(), event)
#define SET_HEART(beats) set_heart_beat(beats)
#define VICTIM query_shadowing(this_object())
#else
#define EVENT(event, argument) happen(event + " " + show(argument) + " extern=" + extern_call(), event)
// OC_HEART_BEAT and OI_SHADOW_PREV.
#define SET_HEART(beats) configure_object(this_object(), 1, beats)
#define VICTIM object_info(this_object(), -51)
#endif

nosave string name;
int deeds;
mixed keepsake;

mixed perform(string operation, object target, int number);

object target_of(string word) {
  switch (word) {
    case "self": return this_object();
    case "environment": return environment() || actor_at(0);
    case "previous": return sizeof(actors() & ({ previous_object() })) ? previous_object() : actor_at(1);
    case "player": return this_player() || actor_at(2);
    default: return actor_at(to_int(word));
  }
}

void direct(string *operations) {
  foreach (string line in operations) {
    string operation, word;
    int number;
    mixed result;
    sscanf(line, "%s %s %d", operation, word, number);
    object target = target_of(word);
    if (!target) continue;
    note(name + " does " + operation + " " + show(target) + " " + number);
    deeds++;
    if (operation[<1] == '!') result = perform(operation[0..<2], target, number);
    else if (TRY(result = perform(operation, target, number))) result = "error";
    note(name + " did " + operation + ": " + show(result) + " self=" + show(this_object()) + context());
  }
}

// Gives 0 or 1, for an apply whose answer matters.
int happen(string description, string event) {
  mixed *reactions = history["reactions"][event];
  note(name + " " + description + context());
  if (sizeof(reactions)) {
    history["reactions"][event] = reactions[1..];
    direct(reactions[0]);
  }
  return sizeof(history["notes"]) % 3 > 0;
}

void create() {
  history = master()->history_of(this_object());
  if (!history) return;
  name = sprintf("%s%d", clonep(this_object()) ? "clone" : "blueprint", sizeof(history["actors"]));
  history["names"][this_object()] = name;
  history["actors"] += ({ this_object() });
  EVENT("create", 0);
}

void init() { EVENT("init", 0); }
void heart_beat() { EVENT("heart_beat", 0); }
int id(string word) { return EVENT("id", word); }
int action(string argument) { return EVENT("action", argument); }
int other_action(string argument) { return EVENT("action", "other"); }
void catch_tell(string text) { EVENT("catch_tell", sizeof(text)); }
void receive_message(string kind, string text) { EVENT("catch_tell", kind); }
void move_or_destruct(object room) { EVENT("move_or_destruct", room); }
mixed poke(mixed argument) { return EVENT("poke", argument); }
protected mixed hidden(mixed argument) { return EVENT("poke", "hidden"); }
void timer(mixed argument) { EVENT("timer", argument); }
protected void hidden_timer(mixed argument) { EVENT("timer", ({ "hidden", argument })); }
mixed called(mixed argument) { return EVENT("closure", argument); }

int upkeep(string event, int argument) {
  if (!history) return 0;
#ifndef MUDOS
  history["sweep ends"] = history["clock"][0] + 1;
#else
  if (event == "clean_up") history["clean-up ends"] = history["clock"][0] + 1;
#endif
  return EVENT(event, argument);
}

void reset() {
  if (!history) return;
  int outer = history["reset ends"];
  history["reset ends"] = history["clock"][0] + 1;
  upkeep("reset", 0);
  history["reset ends"] = outer;
}

// The exact count includes references that only the C drivers have.
int clean_up(int references) { return upkeep("clean_up", references > 0); }

// See `heir.h`.
void replace() {}

mixed closure_of(object target, int number) {
  switch (number % 4) {
    case 1: return (: called($1) :);
#ifdef MUDOS
    case 0: return (: called :);
    case 2: return (: call_other, target, "called" :);
    case 3: return (: $(target)->called($1) :);
#else
    case 0: return #'called;
    case 2: return symbol_function("called", target);
    case 3: return lambda(({ 'given }), ({ #'call_other, target, "called", 'given }));
#endif
  }
}

mixed stored_closure(object target, int number) {
  mixed *closures = history["closures"];
  return sizeof(closures) ? closures[number % sizeof(closures)] : closure_of(target, number);
}

string program(int number) { return (number % 3 ? "/case" : "/heir") + history["number"]; }
string timer_name(int number) { return number % 4 ? "timer" : "hidden_timer"; }
string verb(int number) { return ({ "go", "get", "g" })[number % 3]; }

// Where the drivers have different efuns.
mixed perform_in_dialect(string operation, object target, int number) {
  switch (operation) {
#ifdef MUDOS
    case "move":
      // FluffOS can hang if the lazy reset that a move sets off makes another move.
      if (history["reset ends"] <= history["clock"][0]) move_object(target);
      break;
    case "shadow": return shadow(target, 1);
    case "unshadow": return remove_shadow(target);
    case "enable":
      // A change of this_player() in clean_up() would be left behind for the next history.
      if (history["clean-up ends"] <= history["clock"][0]) enable_commands();
      break;
    case "disable": disable_commands(); break;
    case "remove_action": return remove_action(number % 2 ? "action" : "other_action", verb(number));
    case "actions": return map(commands(), (: $1[0..2] :));
    case "bind": history["closures"] += ({ bind((: this_object()->called($1) :), target) }); break;
    case "save": return save_object("/save" + history["number"]) > 0;
    case "restore": return ({ restore_object("/save" + history["number"], 1), deeds, keepsake });
    case "schedule_reset": set_reset(target, number % 3); break;
    case "filter_objects": return filter(actors(), "poke", target);
    case "particular":
      if (number % 4 == 0) message("note", "sent\n", all_inventory(target) + ({ target }));
      else if (number % 4 == 1) set_living_name("living" + history["number"]);
      else if (number % 4 == 2) return find_living("living" + history["number"]);
      else return request_clean_up(target);
      break;
#else
    case "move": move_object(this_object(), target); break;
    case "shadow": return shadow(target);
    case "unshadow": unshadow(); break;
    case "set_player": set_this_player(number % 4 ? target : 0); break;
    // OC_COMMANDS_ENABLED.
    case "enable": configure_object(this_object(), 0, 1); set_this_player(this_object()); break;
    case "disable": configure_object(this_object(), 0, 0); break;
    case "remove_action": return remove_action(verb(number), target);
    // QA_VERB, QA_TYPE and QA_OBJECT.
    case "actions": return query_actions(target, 11);
    case "bind":
      mixed *code = ({ #'call_other, ({ #'this_object }), "called", 'given });
      history["closures"] += ({ bind_lambda(unbound_lambda(({ 'given }), code), target) });
      break;
    case "save": history["saved"] = save_object(); break;
    case "restore": return ({ history["saved"] && restore_object(history["saved"]), deeds, keepsake });
    case "filter_objects": return filter_objects(actors(), "poke", number);
    case "particular":
      mixed answer;
      if (number % 2) return call_direct(target, "poke", number);
      return ({ call_resolved(&answer, target, "hidden"), call_resolved(&answer, target, "poke") });
    case "schedule_reset": return max(-9, set_next_reset(number % 4 - 1));
#endif
  }
  return 0;
}

mixed perform(string operation, object target, int number) {
  int is_in_sweep = history["sweep ends"] > history["clock"][0];
  // A call_out that LDMud is late for makes others run early, also those of other histories.
  int delay = number % 3 || is_in_sweep;
  // An object that is made during LDMud's sweep shifts the order of later sweeps.
  if (is_in_sweep && sizeof(({ operation }) & ({ "clone", "load", "call_name", "shadow_new" }))) return "skipped";
  switch (operation) {
    case "clone": return clone_object(program(number));
    case "load": return load_object(program(number));
    case "destruct":
      // LDMud crashes if an object is destructed while it searches its environment.
      if (history["search ends"] <= history["clock"][0]) destruct(target);
      break;
    case "present":
      if (number % 3) return present(number % 2 ? "thing" : "thing 2", target);
      history["search ends"] = history["clock"][0] + 1;
      return present("thing");
    case "call": return target->poke(number);
    case "call_name": return program(number)->poke(number);
    case "call_static": return target->hidden(number);
    case "call_missing": return target->missing(number);
    case "call_all": return actors()->poke(number);
    case "call_inventory": return all_inventory(target)->poke(number);
    case "map_objects": return map(({ 1, 2 }), "poke", target);
    case "group_objects": return sizeof(unique_array(actors(), "poke"));
    case "replace": replace(); break;
    case "inherited": return poke(number);
    case "forward": return VICTIM && VICTIM->poke(number);
    case "shadow_new": clone_object(program(number))->direct(({ "shadow previous 0" })); break;
    case "call_out": call_out(timer_name(number), delay, target); break;
    case "call_out_closure": call_out(stored_closure(target, number), delay, target); break;
    case "remove_call_out": return remove_call_out(timer_name(number));
    case "find_call_out": return find_call_out(timer_name(number));
    case "heart_on": SET_HEART(number % 4 ? 1 : 2); break;
    case "heart_off": SET_HEART(0); break;
    case "make_closure": history["closures"] += ({ closure_of(target, number) }); break;
    case "call_closure": return CALL(stored_closure(target, number), target);
    case "map_closure": return map(({ 1, 2 }), stored_closure(target, number));
    case "add_action": add_action(number % 2 ? "action" : "other_action", verb(number), number % 3 == 2); break;
    // FluffOS gives the time that the command took.
    case "command": return command(verb(number) + (number % 2 ? " on" : "")) != 0;
    case "tell": tell_object(target, "told\n"); break;
    case "say": say("said\n"); break;
    case "tell_room": tell_room(target, "heard\n"); break;
    case "write": write("written\n"); break;
    case "error": return 1 / (number - number);
    case "throw": throw("thrown");
    default:
      keepsake = ({ name, number });
      return perform_in_dialect(operation, target, number);
  }
  return 0;
}
