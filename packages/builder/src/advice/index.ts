import { OLD_DRIVERS } from "@lpcc/dialects";
import { type ProjectOptions, unlessRefused } from "@lpcc/driver-contract";
import { INSTALLED } from "@lpcc/launcher";
import type { Project } from "@lpcc/project";
import { PRELOAD_HELP } from "../report/missing-files.ts";
import type { Report } from "../report/report.ts";
import { LEGACY } from "./missing-efuns.ts";
import { encodingStillNeeded } from "./remedies.ts";
import { combined, type Reopen, Search } from "./search.ts";
import { sampleOf } from "./trial.ts";

export { flagsOf } from "./flags.ts";

/** From this share of broken programs on, what the errors point to is tried. */
const SHARE_WORTH_TRIALS = 0.04;
/** Below this share, old code is taken for leftovers, which the mudlib's own C driver refuses too. */
const SHARE_WORTH_LEGACY = 0.25;
/** From this share on, flags are also tried blindly. */
const SHARE_WORTH_GUESSES = 0.5;

/** If much of a mudlib fails, tries likely flags on a sample of it. Gives the fewest that do best, if any help. */
export async function adviseFlags(
  project: Project,
  report: Report,
  reopen: Reopen,
  installation = INSTALLED,
): Promise<ProjectOptions | undefined> {
  const programs = report.programs.filter(({ fragment }) => !fragment);
  const broken = programs.filter(({ ok }) => !ok).length;
  const masterFailed = report.diagnostics.some(({ code }) => code === "master-not-booted");
  const failsBy = (share: number): boolean => masterFailed || (broken > 1 && broken >= programs.length * share);
  if (!failsBy(SHARE_WORTH_TRIALS) || report.errorCount <= report.knownErrorCount) return undefined;

  const search = new Search(project, sampleOf(programs), reopen, installation);
  const errors = report.diagnostics.filter(({ severity }) => severity === "error");
  // What an old driver did otherwise shows mostly at run time, so one mended program is reason enough here.
  const driver = unlessRefused(() => reopen(LEGACY))?.setup.settings.profile.driver;
  if (driver !== undefined && !OLD_DRIVERS[driver].isRecent) await search.favour(LEGACY);
  const indicated = search.indicatedBy({ project, errors }).filter((remedy) => remedy !== LEGACY);
  await search.follow(failsBy(SHARE_WORTH_LEGACY) ? [LEGACY, ...indicated] : indicated);
  const hasMissingHeaders = errors.some(({ help }) => help === PRELOAD_HELP);
  if (hasMissingHeaders && (await search.fails(SHARE_WORTH_TRIALS))) await search.follow([{ preload: true }]);
  if (failsBy(SHARE_WORTH_GUESSES)) await search.guess(SHARE_WORTH_GUESSES);
  const proposed = combined(search.best);
  return search.best.length > 0 ? { ...encodingStillNeeded(project, proposed, errors), ...proposed } : undefined;
}
