import { bareMudlib } from "./worlds.ts";

/** A user with the same few commands in both dialects. `call NAME` runs a function that a test has added. */
const SHARED_USER = `
mixed *heard = ({});
void note(mixed what) { heard += ({ what }); }
mixed *notes() { mixed *all = heard; heard = ({}); return all; }
void answer(string line, mixed extra) { write("<" + line + "|" + extra + ">"); }
int echo(string text) { write("[" + text + "]\\n"); return 1; }
int ask(string flags) { input_to("answer", to_int(flags), "x"); return 1; }
int run(string name) { call_other(this_object(), name); return 1; }
int flood(string count) { for (int i = to_int(count); i--; ) write(sprintf("%999s\\n", "")); return 1; }
void set_up() {
  add_action("echo", "echo");
  add_action("ask", "ask");
  add_action("run", "call");
  add_action("flood", "flood");
}
`;

const DIALECT_PARTS = {
  ldmud: {
    master: `object connect() { return clone_object("/user"); }
      void disconnect(object user, string rest) { "/journal"->note("gone " + rest); }
      int valid_exec(string program, object to, object from) { "/journal"->note(program); return 1; }
      int valid_snoop(object by, object victim) { return 1; }
      int valid_query_snoop(object victim) { return 1; }`,
    header: ["configuration", "interactive_info", "input_to", "driver_hook"]
      .map((name) => `#include <${name}.h>\n`)
      .join(""),
    user: `void enable() { configure_object(this_object(), OC_COMMANDS_ENABLED, 1); }
      void encode(string name) { configure_interactive(this_object(), IC_ENCODING, name); }`,
  },
  fluffos: {
    master: `object connect(int port) { return new("/user"); }
      mapping get_mud_stats() { return ([ "PORT": ({ "1", "2" }) ]); }
      int valid_database() { return 1; }`,
    header: "",
    user: `void enable() { enable_commands(); }
      void encode(string name) { set_encoding(name); }
      void net_dead() { "/journal"->note("gone "); }
      void receive_snoop(string text) { receive("%" + text); }`,
  },
};

const LOGON = `int logon() { enable(); set_up(); encode("UTF-8"); write("Welcome\\n"); return 1; }`;

export function gameFiles(dialect, extra = "") {
  const { master, header, user } = DIALECT_PARTS[dialect];
  return {
    "master.c": bareMudlib(dialect)["master.c"] + master,
    "journal.c": SHARED_USER,
    "user.c": [header, SHARED_USER, user, LOGON, extra].join("\n"),
  };
}
