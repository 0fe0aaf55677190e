import type { ProjectOptions } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { type Evaluation, openScratchWorld } from "./scratch-world.ts";
import { inEitherForm, snippetProgram } from "./snippet-program.ts";

export type { Evaluation };

/** Evaluates LPC in memory, with the master and simul_efuns of a mudlib or with a bare master. */
export async function evaluate(code: string, where: Project | ProjectOptions): Promise<Evaluation> {
  const { path, run } = await openScratchWorld(where);
  return inEitherForm(code, (form) => run(snippetProgram(code, form, path)));
}
