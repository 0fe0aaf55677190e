import type { ProjectOptions } from "@lpcc/driver-contract";
import { evaluate as evaluateLpc } from "@lpcc/launcher/evaluate";
import { EXIT } from "../exit.ts";
import { openAndAnnounce } from "../open.ts";
import { prettyReport } from "../reporters/pretty.ts";

export async function evaluate(code: string, mudlib: string | undefined, flags: ProjectOptions): Promise<number> {
  const hasMudlib = (mudlib ?? flags.config ?? flags.args ?? flags.master) !== undefined;
  const project = hasMudlib ? openAndAnnounce("eval CODE", mudlib, flags) : undefined;
  const evaluation = await evaluateLpc(code, project ?? flags);
  if (evaluation.kind === "refused") {
    process.stderr.write(prettyReport(evaluation.diagnostics, process.cwd(), process.stderr));
    return EXIT.errorsInLpc;
  }
  const { output } = evaluation;
  process.stdout.write(output === "" || output.endsWith("\n") ? output : `${output}\n`);
  if (evaluation.kind === "failed") {
    const calls = evaluation.trace.map((entry) => `    at ${entry.function} (${entry.path}:${entry.line})\n`);
    process.stderr.write(`error: ${evaluation.message}\n${calls.join("")}`);
    return EXIT.errorsInLpc;
  }
  if (evaluation.result !== undefined) process.stdout.write(`${evaluation.result}\n`);
  return EXIT.success;
}
