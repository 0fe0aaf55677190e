import type { ProjectOptions } from "@lpcc/driver-contract";
import { type Evaluation, evaluate as evaluateLpc } from "@lpcc/launcher/evaluate";
import type { Project } from "@lpcc/project";
import { EXIT } from "../exit.ts";
import { openAndAnnounce } from "../open.ts";
import { prettyReport } from "../reporters/pretty.ts";

export async function evaluate(code: string, mudlib: string | undefined, flags: ProjectOptions): Promise<number> {
  const { evaluation, world } = await evaluateLpc(code, await placeToEvaluate("eval CODE", mudlib, flags));
  const status = printEvaluation(evaluation);
  world.onLateOutput(printOutput);
  await world.settled();
  return status;
}

/** The mudlib, if the command line names one. */
export async function placeToEvaluate(
  command: string,
  mudlib: string | undefined,
  flags: ProjectOptions,
): Promise<Project | ProjectOptions> {
  const hasMudlib = (mudlib ?? flags.config ?? flags.args ?? flags.master) !== undefined;
  return hasMudlib ? openAndAnnounce(command, mudlib, flags) : flags;
}

export function printOutput(output: string): void {
  process.stdout.write(output === "" || output.endsWith("\n") ? output : `${output}\n`);
}

/** Gives the exit status that it calls for. */
export function printEvaluation(evaluation: Evaluation): number {
  if (evaluation.kind === "refused") {
    process.stderr.write(prettyReport(evaluation.diagnostics, process.cwd(), process.stderr));
    return EXIT.errorsInLpc;
  }
  printOutput(evaluation.output);
  if (evaluation.kind === "failed") {
    const calls = evaluation.trace.map(
      (entry) => `    at ${entry.function} (${entry.path}${entry.line ? `:${entry.line}` : ""})\n`,
    );
    process.stderr.write(`error: ${evaluation.message}\n${calls.join("")}`);
    return EXIT.errorsInLpc;
  }
  if (evaluation.result !== undefined) process.stdout.write(`${evaluation.result}\n`);
  return EXIT.success;
}
