// The scratch mudlib that runs some cases and exits.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Starts each line that the mudlib prints for the runner. */
export const MARK = "@@ ";

const RUN_CASES = `
void run_case(int number) {
  object program;
  print("case " + number);
  if (catch(program = load_object("/case" + number))) print("refused");
  else if (catch(program->run())) print("error");
  if (program) destruct(program);
  print("end");
}

void run_cases() {
  foreach (int number in CASES) run_case(number);
  shutdown(0);
}
`;

const MASTERS = {
  ldmud: (runner) => `
#include "/cases.h"
#define H_LOAD_UIDS 2
#define H_CLONE_UIDS 3
// To standard error, since a crash would lose what standard output has buffered.
void print(string text) { debug_message("\\n${MARK}" + text + "\\n", 2); }
${runner}
string uid() { return "root"; }
string get_master_uid() { return "root"; }
void inaugurate_master(int reason) { set_driver_hook(H_LOAD_UIDS, #'uid); set_driver_hook(H_CLONE_UIDS, #'uid); }
mixed prepare_destruct(object doomed) { return 0; }
void log_error() {}
void runtime_warning() {}
string *epilog(int flag) { run_cases(); return ({}); }
`,
  fluffos: (runner) => `
#include "/cases.h"
void print(string text) { debug_message("\\n${MARK}" + text); }
${runner}
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file(string file) { return "root"; }
string domain_file(string file) { return "root"; }
string author_file(string file) { return "root"; }
int valid_read(string path, mixed who, string operation) { return 1; }
void log_error(string file, string message) {}
void error_handler(mapping error, int caught) {}
void flag(string word) { run_cases(); }
`,
};

/**
 * The source of a master that calls `run_cases()` once it has booted. `runner` defines that function: for each number
 * in `CASES` it must `print()` "case NUMBER", the case's notes and "end", and then it must shut down.
 */
export function masterOf(dialect, runner = RUN_CASES) {
  return MASTERS[dialect](runner);
}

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

const LDMUD_OPTIONS =
  "-M master -E 2000000000 -N -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --access-file none";

/** Writes the mudlib for a map of cases by number, and gives the arguments that start a driver in its folder. */
export function writeMudlib(folder, { dialect, suite, port }, cases) {
  const files = {
    // LDMud refuses a long line or macro, so the numbers stand in a function, one on each line.
    "cases.h": `#define CASES cases()\nint *cases() { return ({\n${[...cases.keys()].join(",\n")} }); }\n`,
    ...(dialect === "fluffos" && { "empty.c": "", "driver.cfg": fluffosConfig(port) + (suite.config ?? "") }),
    ...suite.sharedFiles,
  };
  for (const [number, tried] of cases) Object.assign(files, { [`case${number}.c`]: tried.source }, tried.files);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  if (dialect === "fluffos") return ["driver.cfg", "-frun"];
  return ["-m", folder, ...LDMUD_OPTIONS.split(" "), ...(suite.options ?? []), `${port}`];
}
