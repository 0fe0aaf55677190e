import { serialize } from "node:v8";
import { INSTALLED } from "@lpcc/launcher";
import { digest, FolderStore } from "@lpcc/launcher/modules";
import type { Answer } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { type Build, type BuildOptions, buildProject } from "./build.ts";
import { FileStatuses } from "./file-statuses.ts";
import { KeptFile } from "./kept-file.ts";
import { listMudlib } from "./mudlib-tree.ts";
import { baselinePath } from "./report/baseline.ts";
import type { Report } from "./report/report.ts";

/** A master can make its answers depend on the clock in ways that a build cannot see. */
const LONGEST_REUSE_MS = 60 * 60 * 1000;

interface Signed {
  readonly takenAt: number;
  readonly signature: string;
}

/** The report of a build, and the state of all the files that it came from and wrote. */
interface LastBuild {
  readonly report: Report;
  readonly inputs: Signed;
  readonly outputs: Signed;
  readonly validUntil: number;
}

/**
 * Builds a project for a caller who needs only the report. If no file of the mudlib or of the output has changed since
 * the last build, and no setting, that build's report is the answer, and nothing is booted.
 */
export async function buildUnlessUnchanged(project: Project, options: BuildOptions): Promise<Pick<Build, "report">> {
  const { installation = INSTALLED, only, loads, writesBaseline, portable } = options;
  if (installation.stamp === undefined || only || loads || writesBaseline) return buildProject(project, options);

  const tree = listMudlib(project);
  const inputs = new FileStatuses([baselinePath(project), ...tree.files.map((path) => `${project.root}/${path}`)]);
  const stamp = digest(serialize([installation.stamp, project, portable, tree.folders, tree.unreadable]));
  const file = new KeptFile<LastBuild>(project, "report", stamp);
  const last = file.read();
  if (last && isCurrent(last, inputs, project)) {
    return {
      report: { ...last.report, programs: last.report.programs.map((status) => ({ ...status, cached: true })) },
    };
  }

  // The inputs are signed before the build, so that an edit during it shows next time.
  const signedInputs = sign(inputs);
  const build = await buildProject(project, options, tree);
  if (options.writes && ![...build.outcomes.values()].includes(undefined)) {
    const { report } = build;
    const outputs = sign(outputsOf(report, project));
    const validUntil = validityOf(build, inputs.takenAt);
    file.write({ report, inputs: signedInputs, outputs, validUntil });
  }
  return build;
}

function isCurrent(last: LastBuild, inputs: FileStatuses, project: Project): boolean {
  const isInTime = inputs.takenAt >= last.inputs.takenAt && inputs.takenAt < last.validUntil;
  return isInTime && matches(inputs, last.inputs) && matches(outputsOf(last.report, project), last.outputs);
}

function sign(statuses: FileStatuses): Signed {
  return { takenAt: statuses.takenAt, signature: statuses.signature() };
}

function matches(statuses: FileStatuses, { takenAt, signature }: Signed): boolean {
  return statuses.signature(takenAt) === signature;
}

function outputsOf({ programs }: Report, { outDir }: Project): FileStatuses {
  const store = new FolderStore(outDir);
  return new FileStatuses([store.packFile, ...programs.flatMap(({ path }) => store.filesOf(path))]);
}

/** A macro such as `__BOOT_TIME__` makes a program depend on the clock. This gives the first time at which that shows. */
function validityOf({ outcomes }: Build, startedAt: number): number {
  const startingSecond = Math.floor(startedAt / 1000);
  let until = startedAt + LONGEST_REUSE_MS;
  for (const outcome of outcomes.values()) {
    for (const answer of outcome?.summary.answers ?? []) {
      const seconds = numberIn(answer);
      if (seconds >= startingSecond) until = Math.min(until, seconds * 1000);
    }
  }
  return until;
}

/** The value of a macro that a program used, or the one that it compared a macro with. */
function numberIn([question, fingerprint]: Answer): number {
  if (question[0] === "comparison") return question[3];
  return question[0] === "macro" ? Number(fingerprint.slice(1)) : Number.NaN;
}
