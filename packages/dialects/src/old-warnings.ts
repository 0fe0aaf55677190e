import { isDriverUpTo, type Profile } from "./profile.ts";

/**
 * The codes of the warnings that the mudlib's driver did not give, or as a rule was built without. A running game keeps them from the master, which
 * may show whatever it is told to a player. `lpcc check` still reports them.
 */
export function warningsUnknownTo(profile: Profile): ReadonlySet<string> {
  return new Set([
    ...(isDriverUpTo(profile, "mudos-21", true)
      ? ["unused-variable", "shadowed-variable", "unknown-pragma", "unknown-escape"]
      : []),
    // Efuns that are deprecated today were in good standing, and only the later builds of 3.3 missed a return.
    ...(isDriverUpTo(profile, "ldmud-3.3", false) ? ["deprecated", "missing-return"] : []),
  ]);
}
