import { includedPath, type ModuleRecord, type Outcome } from "@lpcc/loader";
import type { Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { Migration } from "./migration.ts";
import { type Origin, Renewal } from "./renewal.ts";

export interface EditReport {
  /** The files that took effect, and those that wait until what depends on them compiles. */
  readonly applied: readonly string[];
  readonly refused: readonly string[];
  /** Numbers of objects. */
  readonly updated: number;
  readonly restarted: number;
  /** The errors that hold the refused files back. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Gives a world's objects the code of saved files. A file takes effect in all that depends on it, or not at all. */
export class LiveEdits {
  private readonly origins = new WeakMap<ModuleRecord, Origin>();
  private migration: Migration | undefined;
  private refused: readonly string[] = [];
  /** By their place and text, since a header's error comes up in every program that includes it. */
  private errors: Map<string, Diagnostic> | undefined;

  constructor(private readonly afresh = false) {}

  get hasRefused(): boolean {
    return this.refused.length > 0;
  }

  /** Gives the files that the program was compiled from. */
  noteLoad({ path, program, summary }: Outcome, driver: Driver): readonly string[] {
    const files = [path, ...summary.answers.flatMap((answer) => includedPath(answer) ?? [])];
    if (program) this.origins.set(program.record, { files, isEarly: !driver.rulings.simulEfunModule() });
    for (const diagnostic of this.errors ? summary.diagnostics : []) {
      const { severity, location, message } = diagnostic;
      if (severity === "error") this.errors?.set(`${location.path}:${location.line}:${message}`, diagnostic);
    }
    return files;
  }

  /** Call it between executions. Files that were refused before are tried again, since this save may mend them. */
  apply(saved: readonly string[], driver: Driver, loader: ProgramLoader): EditReport {
    const { world, liveEdits } = driver;
    const all = [...new Set([...this.refused, ...saved])];
    const files = new Set(all);
    this.errors = new Map();
    let renewal: Renewal;
    do {
      renewal = new Renewal(driver, loader, new Set(files), this.origins);
      renewal.prepare();
      for (const path of renewal.culprits) files.delete(path);
    } while (renewal.culprits.size > 0);
    const diagnostics = [...this.errors.values()];
    this.errors = undefined;
    this.refused = all.filter((path) => !files.has(path));

    this.migration ??= new Migration(driver);
    const updated = this.migration.move(renewal.successors());
    const toRestart = this.afresh ? updated.filter(({ program }) => files.has(program.path)) : [];
    // An error in `create()` gives undefined, and the object has been restarted all the same.
    const restarted = toRestart.filter(
      (object) => !object.dead && world.execute(() => liveEdits.restart(object)) !== false,
    );
    return {
      applied: [...files],
      refused: this.refused,
      updated: updated.length,
      restarted: restarted.length,
      diagnostics,
    };
  }
}
