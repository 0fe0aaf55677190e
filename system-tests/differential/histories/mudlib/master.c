// Keeps the clock, starts all the histories in one second, and prints their notes in the last.
#include "/cases.h"
#include "/settings.h"
#include "/history.h"

mapping histories = ([]);
int *clock = ({ -FIRST_SECOND, 0 });
int last_time;

#ifdef MUDOS
void print(string text) { debug_message("\n" + MARK + text); }
#else
void print(string text) { debug_message("\n" + MARK + text + "\n", 1); }
#endif

mapping history_of(mixed object_or_name) {
  string name = objectp(object_or_name) ? NAME_OF(object_or_name) : object_or_name || "none";
  int number;
  if (name[0] == '/') name = name[1..];
  if (sscanf(name, "case%d", number) || sscanf(name, "heir%d", number)) return histories[number];
  return objectp(object_or_name) ? histories[object_or_name] : 0;
}

// An object that belongs to no history has no notes.
void note_apply(mixed subject, string text) {
  if (history = history_of(subject)) note("master " + text + " " + show(objectp(subject) && subject) + " player=" + show(this_player()));
}

mapping read_history(int number) {
  mapping read = ([ "number": number, "clock": clock, "notes": ({}), "names": ([]), "actors": ({}), "closures": ({}),
    "steps": ({}), "reactions": ([]) ]);
  foreach (string line in explode(read_file("/case" + number + ".c"), "\n")) {
    string *parts = explode(line, " | "), event;
    int second, actor;
    if (!sizeof(parts)) continue;
    if (sscanf(parts[0], "// at %d %d", second, actor) == 2) read["steps"] += ({ ({ second, actor, parts[1..] }) });
    if (sscanf(parts[0], "// on %s", event)) read["reactions"][event] = (read["reactions"][event] || ({})) + ({ parts[1..] });
  }
  return read;
}

void prepare() {
  load_object("/actor");
  foreach (int number in CASES) histories[number] = read_history(number);
}

void begin() {
  foreach (int number in CASES) {
    history = histories[number];
    object stage = clone_object("/stage");
    histories[stage] = history;
    history["names"][stage] = "stage";
    history["stage"] = stage;
    stage->begin(history);
  }
}

void finish() {
  foreach (int number in CASES) {
    histories[number]["stage"]->note_state();
    print(implode(({ "case " + number }) + histories[number]["notes"] + ({ "end" }), "\n" + MARK));
  }
  shutdown(0);
}

void heart_beat() {
#ifndef MUDOS
  // FluffOS counts its ticks. LDMud reads the time, so a second that is missed would change the histories.
  if (clock[1] || (clock[0] >= 0 && time() != last_time + 1)) {
    print("late");
    shutdown(0);
  }
  last_time = time();
#endif
  print("tick");
  if (clock[0] >= LAST_SECOND - FIRST_SECOND) shutdown(1);
  if (++clock[0] == 0) begin();
  if (clock[0] == LAST_SECOND - FIRST_SECOND) finish();
}

mixed valid_read(string path, mixed a, mixed b, mixed c) { return 1; }
mixed valid_write(string path, mixed a, mixed b, mixed c) { return 1; }

#ifdef MUDOS
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file(string file) { return "root"; }
string domain_file(string file) { return "root"; }
string author_file(string file) { return "root"; }
int valid_bind(object binder, object old_owner, object new_owner) { return 1; }
void log_error(string file, string message) { debug_message(message); }

int valid_shadow(object victim) {
  note_apply(victim, "valid_shadow");
  return 1;
}

void error_handler(mapping error, int caught) {
  if (error["object"] == this_object()) debug_message(error["error"]);
  if (!caught) note_apply(error["object"], "error_handler");
}

void flag(string word) {
  prepare();
  set_heart_beat(1);
}
#else
string get_master_uid() { return "root"; }
int privilege_violation() { return 1; }
void runtime_warning() {}

void log_error(string file, string message, int is_warning) {
  if (!is_warning) debug_message(message, 1);
}

// An error in a call_out holds back the others of its uid, so no two histories share one.
string uid(mixed original, string name) {
  if (name && name[0..5] in ({ "stage#", "/stage" })) return "stage" + history["number"];
  mapping owner = history_of(original);
  return owner ? "history" + owner["number"] : "root";
}

// On LDMud it is the mudlib that calls init().
void move(object item, object room) {
  set_environment(item, room);
  object player = this_player();
  foreach (object other : ({ room }) + all_inventory(room) - ({ item })) {
    foreach (object *pair : ({ ({ item, other }), ({ other, item }) })) {
      if (!pair[0] || !pair[1] || !living(pair[0])) continue;
      set_this_player(pair[0]);
      pair[1]->init();
    }
  }
  set_this_player(player);
}

void inaugurate_master(int reason) {
  set_driver_hook(0, unbound_lambda(({ 'item, 'room }), ({ #'move, 'item, 'room })));
  foreach (int uid_hook : ({ 2, 3 })) set_driver_hook(uid_hook, #'uid);
  foreach (int create_hook : ({ 4, 5, 6 })) set_driver_hook(create_hook, "create");
  set_driver_hook(7, "reset");
  set_driver_hook(8, "clean_up");
  // H_NOTIFY_FAIL.
  set_driver_hook(10, "What?\n");
}

int query_allow_shadow(object victim) {
  note_apply(victim, "query_allow_shadow");
  return 1;
}

mixed prepare_destruct(object doomed) {
  note_apply(doomed, "prepare_destruct");
  return 0;
}

void runtime_error(string text, string program, string name) { note_apply(name && find_object(name), "runtime_error"); }

int heart_beat_error(object culprit) {
  note_apply(culprit, "heart_beat_error");
  return history && history["number"] % 2;
}

// For each object that is destructed during a sweep, LDMud leaves one of its oldest for the next. These take that role,
// so that one history cannot put off the resets of another.
void fill_object_list() {
  foreach (int count : 20 * sizeof(CASES)) clone_object("/filler");
}

string *epilog(int flag) {
  prepare();
  fill_object_list();
  configure_object(this_object(), 1, 1);
  return ({});
}
#endif
