import { mergeOptions, type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import type { Installation } from "@lpcc/launcher";
import type { Project } from "@lpcc/project";
import { addsTo, guessesFor, type Remedy, remediesIndicated } from "./remedies.ts";
import { runTrial, type Sample, type Trial } from "./trial.ts";

/** A flag is proposed only if it mends this share of the programs. */
const SHARE_WORTH_A_FLAG = 0.02;
/** Without its simul_efuns a mudlib fails for the wrong reasons, and a flag may mend some of those by chance. */
const SHARE_WORTH_A_FLAG_UNBOOTED = 0.1;
const MOST = 0.5;

/** Opens the mudlib again, with these options besides the user's. */
export type Reopen = (more: ProjectOptions) => Project;

export const combined = (remedies: readonly Remedy[]): ProjectOptions => remedies.reduce(mergeOptions, {});

/** Where most programs fail either way, through one broken parent, only the number of errors shows progress. */
function isClearlyBetter(trial: Trial | undefined, other: Trial | undefined): boolean {
  if (!trial || !other) return trial !== undefined;
  const mended = other.failing - trial.failing;
  const hasFarFewerErrors = trial.errors.length < other.errors.length / 2;
  return (
    mended >= (trial.boots ? SHARE_WORTH_A_FLAG : SHARE_WORTH_A_FLAG_UNBOOTED) ||
    (mended >= 0 && other.failing > MOST && hasFarFewerErrors)
  );
}

/** Looks for the remedies under which most of a sample compiles. */
export class Search {
  /** The remedies that have done best so far. */
  best: readonly Remedy[] = [];
  private readonly trials = new Map<string, Trial | undefined>();

  constructor(
    private readonly project: Project,
    private readonly sample: Sample,
    private readonly reopen: Reopen,
    private readonly installation: Installation,
  ) {}

  indicatedBy({ project, errors }: Pick<Trial, "project" | "errors">): Remedy[] {
    return remediesIndicated(project, errors, [...this.sample.keys()]);
  }

  async fails(share: number): Promise<boolean> {
    return ((await this.trialOf(this.best))?.failing ?? 0) >= share;
  }

  /**
   * One fault hides the next, and a mudlib may need several flags before any program compiles. So this adds all that
   * the errors point to until they point to nothing new, and then takes away what was not needed.
   */
  async follow(first: readonly Remedy[]): Promise<void> {
    let remedies = this.extended(this.best, first);
    for (let tried = this.best.length; remedies.length > tried; ) {
      tried = remedies.length;
      const trial = await this.trialOf(remedies);
      if (trial && trial.failing >= SHARE_WORTH_A_FLAG) remedies = this.extended(remedies, this.indicatedBy(trial));
    }
    for (const remedy of remedies.slice(this.best.length).reverse()) {
      const without = remedies.filter((other) => other !== remedy);
      if (!(await this.beats(remedies, without))) remedies = without;
    }
    if (remedies.length > this.best.length && (await this.beats(remedies, this.best))) this.best = remedies;
  }

  /** Takes a remedy that mends anything at all, or that does no harm where another fault still breaks most. */
  async favour(remedy: Remedy): Promise<void> {
    const remedies = this.extended(this.best, [remedy]);
    const [trial, before] = [await this.trialOf(remedies), await this.trialOf(this.best)];
    if (!trial || !before || trial.failing > before.failing) return;
    if (trial.failing < before.failing || trial.failing > MOST) this.best = remedies;
  }

  /** Tries one guess after another, for as long as this share fails. */
  async guess(share: number): Promise<void> {
    for (const guess of guessesFor((await this.trialOf(this.best))?.project ?? this.project)) {
      if (await this.fails(share)) await this.follow([guess]);
    }
  }

  private extended(remedies: readonly Remedy[], more: readonly Remedy[]): readonly Remedy[] {
    const chosen = [...remedies];
    let options = combined([this.project.options, ...chosen]);
    for (const remedy of more) {
      if (!addsTo(options, remedy)) continue;
      chosen.push(remedy);
      options = mergeOptions(options, remedy);
    }
    return chosen;
  }

  private async beats(remedies: readonly Remedy[], others: readonly Remedy[]): Promise<boolean> {
    return isClearlyBetter(await this.trialOf(remedies), await this.trialOf(others));
  }

  /** Undefined where the mudlib cannot be opened with these options. */
  private async trialOf(remedies: readonly Remedy[]): Promise<Trial | undefined> {
    const key = JSON.stringify(remedies);
    if (!this.trials.has(key)) {
      try {
        this.trials.set(key, await runTrial(this.reopen(combined(remedies)), this.sample, this.installation));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.trials.set(key, undefined);
      }
    }
    return this.trials.get(key);
  }
}
