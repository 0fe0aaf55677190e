import type { ProjectOptions } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { inEitherForm, snippetProgram } from "@lpcc/world/snippets";
import { type Evaluation, openScratchWorld, type ScratchWorld } from "./scratch-world.ts";

export type { Evaluation };

/** Evaluates LPC in memory, with the master and simul_efuns of a mudlib or with a bare master. */
export async function evaluate(
  code: string,
  where: Project | ProjectOptions,
): Promise<{ evaluation: Evaluation; world: ScratchWorld }> {
  const world = await openScratchWorld(where);
  return { evaluation: inEitherForm(code, (form) => world.run(snippetProgram(code, form, world.path))), world };
}
