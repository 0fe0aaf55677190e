import { boot, callLpc } from "./lpc.ts";
import { bareMudlib } from "./worlds.ts";

const HEADERS = ["driver_hook", "configuration", "driver_info", "object_info", "functionlist", "rtlimits"];
export const INCLUDES = HEADERS.map((name) => `#include <${name}.h>\n`).join("");

/** Hands each of these applies to the object that called `rule()`, if that has a function of the name. */
const DELEGATED = {
  valid_write: 1,
  privilege_violation: 1,
  prepare_destruct: 0,
  query_allow_shadow: 1,
  compile_object: 0,
  include_file: 0,
  inherit_file: 0,
  log_error: 0,
  runtime_error: 0,
  runtime_warning: 0,
  heart_beat_error: 0,
  dangling_lfun_closure: 0,
};

export function delegatingMaster() {
  const names = new RegExp(`^\\w+ (${Object.keys(DELEGATED).join("|")})\\(.*\\n`, "gm");
  const applies = Object.entries(DELEGATED).map(
    ([name, usual]) => `mixed ${name}(varargs mixed *args) {
      return ruler && function_exists("${name}", ruler) ? apply(#'call_direct, ruler, "${name}", args) : ${usual};
    }`,
  );
  const rule = "object ruler; void rule() { ruler = previous_object(); }";
  return { "master.c": [bareMudlib("ldmud")["master.c"].replace(names, ""), rule, ...applies].join("\n") };
}

/** Boots a world whose /test.c is `source`, which may note things with `see()`. */
export function mud(source, { dialect = "ldmud", files = {}, ...options } = {}) {
  const notes = `mixed *seen = ({});
    void see(mixed what) { seen += ({ what }); }
    mixed *notes() { mixed *all = seen; seen = ({}); return all; }`;
  const own =
    dialect === "ldmud" ? { ...delegatingMaster(), "test.c": INCLUDES + notes + source } : { "test.c": notes + source };
  const world = boot({ dialect, ...options, files: { ...own, ...files } });
  const call = (name, ...args) => callLpc(world, "/test", name, ...args);
  return {
    ...world,
    call,
    /** Lets seconds pass, and gives what was noted since the last time. */
    after(seconds) {
      world.host.clock.advance(seconds * 1000);
      return call("notes");
    },
  };
}
