import type { Installation } from "@lpcc/launcher";
import type { Project } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { compileAll } from "../compile-all.ts";
import type { ProgramStatus } from "../report/report.ts";

const BROKEN_SAMPLED = 50;
/** These show what a flag would break. */
const SOUND_SAMPLED = 25;
/** Too little to earn a flag, so that the luck of one draw decides nothing. */
const LARGEST_SHARE = 0.015;
/** A master that does not boot counts like this share of broken programs, since no game runs without it. */
const SHARE_OF_THE_MASTER = 0.1;

/** Some programs, each with the share of the mudlib that it stands for. */
export type Sample = ReadonlyMap<string, number>;

/** How a sample fares under some settings. */
export interface Trial {
  readonly project: Project;
  readonly boots: boolean;
  /** The estimated share of the mudlib that fails. */
  readonly failing: number;
  /** Those of the sample and of what it inherits. */
  readonly errors: readonly Diagnostic[];
}

export function sampleOf(programs: readonly ProgramStatus[]): Sample {
  const spread = (ok: boolean, most: number): [string, number][] => {
    const group = programs.filter((program) => program.ok === ok);
    const size = Math.min(most, group.length);
    const share = Math.max(1 / programs.length, Math.min(group.length / size / programs.length, LARGEST_SHARE));
    return Array.from({ length: size }, (_, index) => [group[Math.floor((index * group.length) / size)].path, share]);
  };
  return new Map([...spread(false, BROKEN_SAMPLED), ...spread(true, SOUND_SAMPLED)]);
}

export async function runTrial(project: Project, sample: Sample, installation: Installation): Promise<Trial> {
  const pace = { purpose: "check", jobs: 1, installation } as const;
  const { outcomes, sandbox, builder } = await compileAll(project, [...sample.keys()], pace);
  let failing = sandbox.failure ? SHARE_OF_THE_MASTER : 0;
  for (const [path, share] of sample) if (!outcomes.get(path)?.program) failing += share;
  // The master and the simul_efuns matter most, and need not be in the sample.
  for (const path of sandbox.refused) builder.build({ path });
  const errors = builder
    .failures()
    .flatMap(({ summary }) => summary.diagnostics.filter(({ severity }) => severity === "error"));
  return { project, boots: !sandbox.failure, failing, errors };
}
