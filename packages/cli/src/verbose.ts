import type { Outcome, Question } from "@lpcc/loader";
import { say } from "./exit.ts";
import type { ServerFlags } from "./flags.ts";

/** For --verbose: names each program that no build had ready, and why. */
export function sayingCompiles({ verbose }: ServerFlags): (outcome: Outcome) => void {
  return ({ path, isCached, change }) => {
    if (verbose && !isCached) say(`compiled /${path}${change ? `: ${subjectOf(change)} changed` : ""}`);
  };
}

function subjectOf(question: Question): string {
  switch (question[0]) {
    case "source":
      return "its source";
    case "settings":
    case "macro-names":
      return "the settings";
    case "macro":
    case "defined":
    case "comparison":
      return `the macro ${question[1]}`;
    case "include":
      return `the header ${question[2]}`;
    case "automatic":
    case "automatic-for":
      return "the automatic include";
    case "parent":
      return `its parent ${question[2]}`;
    case "simul":
      return `the simul_efun ${question[1]}`;
    case "simul-structs":
      return "the structs of the simul_efuns";
    case "apply-role":
    case "privilege":
      return "a ruling of the master";
  }
}
