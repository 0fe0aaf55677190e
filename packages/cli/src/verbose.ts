import type { Outcome } from "@lpcc/loader";
import { say } from "./exit.ts";
import type { ServerFlags } from "./flags.ts";

/** For --verbose: names each program that no build had ready. */
export function sayingCompiles({ verbose }: ServerFlags): (outcome: Outcome) => void {
  return ({ path, isCached }) => {
    if (verbose && !isCached) say(`compiled /${path}`);
  };
}
