import { type GameTool, runProject } from "@lpcc/launcher";
import { openCommandLine } from "@lpcc/project";
import type { Command } from "commander";
import { suggestingFlags } from "../driver-arguments.ts";
import type { ServerFlags } from "../flags.ts";
import { announce } from "../open.ts";
import { sayingCompiles } from "../verbose.ts";

interface RunFlags extends ServerFlags {
  readonly watch?: boolean;
  readonly afresh?: boolean;
}

export async function run(words: readonly string[], flags: RunFlags, command: Command): Promise<number> {
  const project = await announce(suggestingFlags(words, command, () => openCommandLine(words, flags)));
  const tools: GameTool[] = [];
  if (flags.watch) tools.push((await import("../live-edits.ts")).liveEdits(project, flags));
  return runProject(project, { ...flags, named: words[0], tools, onOutcome: sayingCompiles(flags) });
}
