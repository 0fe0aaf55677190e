import { runProject } from "@lpcc/launcher";
import { isFluffosConfig, kindOf, openLdmudCommandLine, openProject, type Project } from "@lpcc/project";
import type { Command } from "commander";
import { suggestingFlags } from "../driver-arguments.ts";
import type { ServerFlags } from "../flags.ts";
import { announce } from "../open.ts";
import { sayingCompiles } from "../verbose.ts";

export function run(words: readonly string[], flags: ServerFlags, command: Command): Promise<number> {
  const project = announce(suggestingFlags(words, command, () => open(words, flags)));
  return runProject(project, {
    ...flags,
    onOutcome: sayingCompiles(flags),
  });
}

/** Tells the three forms apart: a mudlib's folder, FluffOS's command line and LDMud's. */
function open(words: readonly string[], options: ServerFlags): Project {
  const [first] = words;
  const request = { options, command: "lpcc run", serves: true };
  const isPort = (word: string): boolean => /^(?:.*:)?\d+$/.test(word) && !kindOf(word);
  if (first !== undefined && !first.startsWith("-") && !isPort(first)) {
    return openProject({ ...request, target: first, driverArguments: words.slice(1) });
  }
  const config = words.find((word) => !word.startsWith("-") && isFluffosConfig(word));
  if (config !== undefined && options.dialect !== "ldmud") {
    return openProject({ ...request, target: config, driverArguments: words.filter((word) => word !== config) });
  }
  const isFluffos = options.dialect === "fluffos" || options.config !== undefined;
  if (first === undefined || isFluffos) return openProject({ ...request, driverArguments: words });
  return openLdmudCommandLine(words, options);
}
