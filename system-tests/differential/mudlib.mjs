import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateProgram } from "./program.mjs";

export const MARK = "@@ ";

const notes = (dialect) => `
int sees_undefined;

mixed hide(mixed value) { return value; }

// Converting a float beyond the ints is undefined in C, so no two machines need agree on it.
float tame(float value) { return value > -1000000.0 && value < 1000000.0 ? value : 0.5; }

// FluffOS's set operations on arrays overflow when they compare large ints.
int *small(int *values) { return map(values, (: $1 % 1000 | 0 :)); }

string render(mixed value) {
  if (intp(value)) return ${dialect === "fluffos" ? 'sees_undefined && undefinedp(value) ? "undefined" : ' : ""}"" + value;
  if (floatp(value)) return sprintf("%.9f", value);
  if (stringp(value)) return "'" + value + "'";
  if (pointerp(value)) return "({" + implode(map(value, (: render($1) :)), ",") + "})";
  string *entries = ({});
  foreach (mixed key, mixed entry in value) entries += ({ render(key) + ":" + render(entry) });
  return "([" + implode(sort_array(entries, ${dialect === "ldmud" ? "#'>" : "1"}), ",") + "])";
}

void note(int line, mixed value) { ${dialect === "ldmud" ? "__MASTER_OBJECT__" : "master()"}->print(line + " " + render(value)); }
`;

const RUN_ONE = `
void run_one(int number) {
  object program;
  print("program " + number);
  if (catch(program = load_object("/p" + number))) print("0 refused");
  else if (catch(program->run())) print("0 error");
  if (program) destruct(program);
}
`;

const MASTERS = {
  ldmud: (first, last) => `
#define H_LOAD_UIDS 2
#define H_CLONE_UIDS 3
void print(string text) { debug_message("${MARK}" + text + "\\n", 1); }
${RUN_ONE}
string uid() { return "root"; }
string get_master_uid() { return "root"; }
void inaugurate_master(int reason) { set_driver_hook(H_LOAD_UIDS, #'uid); set_driver_hook(H_CLONE_UIDS, #'uid); }
mixed prepare_destruct(object doomed) { return 0; }
void log_error() {}
void runtime_warning() {}
string *epilog(int flag) {
  foreach (int number : ${first} .. ${last}) run_one(number);
  shutdown(0);
  return ({});
}
`,
  fluffos: (first, last) => `
void print(string text) { debug_message("${MARK}" + text); }
${RUN_ONE}
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file(string file) { return "root"; }
string domain_file(string file) { return "root"; }
string author_file(string file) { return "root"; }
int valid_read(string path, mixed who, string operation) { return 1; }
void log_error(string file, string message) {}
void error_handler(mapping error, int caught) {}
void flag(string word) {
  for (int number = ${first}; number <= ${last}; number++) run_one(number);
  shutdown(0);
}
`,
};

const fluffosConfig = (port) => `name : Differential
mud ip : 127.0.0.1
port number : ${port}
mudlib directory : .
log directory : .
include directories : /
master file : /master
simulated efun file : /empty
global include file : "/empty.c"
maximum evaluation cost : 2000000000
`;

/** Writes a mudlib that runs some programs and exits, and gives the driver's arguments for it. */
export function writeMudlib(folder, dialect, first, last, port) {
  mkdirSync(folder, { recursive: true });
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("master.c", MASTERS[dialect](first, last));
  write("notes.c", notes(dialect));
  for (let number = first; number <= last; number++) write(`p${number}.c`, generateProgram(number, dialect));
  if (dialect === "ldmud") {
    const quiet = "-N -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --access-file none";
    return ["-m", folder, "-M", "master", "-E", "2000000000", ...quiet.split(" "), `${port}`];
  }
  write("empty.c", "");
  write("driver.cfg", fluffosConfig(port));
  return ["driver.cfg", "-frun"];
}
