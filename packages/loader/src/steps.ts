import { CompiledProgram } from "./compiled-program.ts";
import { firstChange } from "./fingerprints.ts";
import type { Inquiry } from "./inquiry.ts";
import type { Artifact, ModuleStore } from "./module-store.ts";
import type { Question } from "./questions.ts";
import { ModuleRecord, type Summary } from "./record.ts";

/** The result of obtaining one program. */
export interface Outcome {
  readonly path: string;
  readonly record: ModuleRecord;
  readonly summary: Summary;
  /** Undefined if it did not compile. */
  readonly program: CompiledProgram | undefined;
  readonly isCached: boolean;
  /** The question whose new answer made a stored module unfit, if there was one. */
  readonly change: Question | undefined;
}

/** What differs between a running world, which needs each program's code, and a build, which does not. */
export interface Steps {
  /** They are searched in order, and each is offered what has to be compiled. */
  readonly stores: readonly ModuleStore[];
  /** Whether the files that belong to a valid record are present and undamaged. */
  isIntact(store: ModuleStore, summary: Summary): boolean;
  /** Gives undefined where there is no compiler, as in a sealed bundle. */
  compile(inquiry: Inquiry): Artifact | undefined;
}

/** Obtains one program in four steps: look up, validate, compile, store. */
export function obtain(inquiry: Inquiry, { stores, isIntact, compile }: Steps): Outcome | undefined {
  const { path } = inquiry.source;
  let change: Question | undefined;
  for (const store of stores) {
    // 1. Look up the record of an earlier compilation.
    const bytes = store.record(path);
    const record = store.isTrusted ? ModuleRecord.trust(bytes) : ModuleRecord.read(bytes, inquiry.digest);
    if (!record) continue;
    // 2. Validate it: ask its questions again, and compare the answers.
    const summary = record.part("summary");
    const changed = firstChange(summary.answers, inquiry);
    if (!changed && isIntact(store, summary)) return outcomeOf(inquiry, { record, summary }, true, change);
    change ??= changed;
  }
  // 3. Compile.
  const artifact = compile(inquiry);
  if (!artifact) return undefined;
  // 4. Store.
  for (const store of stores) store.save(path, artifact);
  return outcomeOf(inquiry, artifact, false, change);
}

function outcomeOf(inquiry: Inquiry, artifact: Artifact, isCached: boolean, change: Question | undefined): Outcome {
  const { record, summary } = artifact;
  const { path } = inquiry.source;
  const { profile } = inquiry.surroundings.rulings;
  const { output } = summary;
  const parents = inquiry.parentsAt(output?.parents ?? []);
  const program = output && new CompiledProgram({ path, record, lineage: output.lineage, parents, profile });
  return { path, record, summary, program, isCached, change };
}
