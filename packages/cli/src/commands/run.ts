import { runProject } from "@lpcc/launcher";
import { openCommandLine } from "@lpcc/project";
import type { Command } from "commander";
import { suggestingFlags } from "../driver-arguments.ts";
import type { ServerFlags } from "../flags.ts";
import { announce } from "../open.ts";
import { sayingCompiles } from "../verbose.ts";

export function run(words: readonly string[], flags: ServerFlags, command: Command): Promise<number> {
  const project = announce(suggestingFlags(words, command, () => openCommandLine(words, flags)));
  return runProject(project, { ...flags, onOutcome: sayingCompiles(flags) });
}
