// Runs a case, and notes its result, its arguments, its variables, where everything is, and the files.

mixed *held;

mixed *outcome() { return held; }

void note(string label, mixed value) { master()->print(label + " " + "/render"->render(value)); }

void watch(object probe) {
  int uses_files = probe->uses_files();
  object *world = probe->prepare();
  held = allocate(2);
  if (uses_files) "/files"->fill();
  catch(probe->start());
  note("result", held[0]);
  note("variables", held[1]);
  note("places", map(world, (: $1 && ({ environment($1) && environment($1)->name(), living($1) }) :)));
  if (uses_files) note("files", "/files"->take("/data"));
}
