import { once } from "@lpcc/dialects/basics";
import { includedPath, type Outcome } from "@lpcc/loader";

const known = new WeakMap<Outcome, ReadonlySet<string>>();

export function includesOf(outcome: Outcome): ReadonlySet<string> {
  return once(known, outcome, () => new Set(outcome.summary.answers.flatMap((answer) => includedPath(answer) ?? [])));
}

/** What each program included when it was last checked. */
export class Inclusions {
  /** Every file that has been included, even if it no longer is. */
  readonly files = new Set<string>();
  private readonly byProgram = new Map<string, ReadonlySet<string> | undefined>();

  note(program: string, outcome: Outcome | undefined): void {
    const included = outcome && includesOf(outcome);
    if (included === this.byProgram.get(program)) return;
    this.byProgram.set(program, included);
    for (const path of included ?? []) this.files.add(path);
  }

  includersOf(path: string): string[] {
    if (!this.files.has(path)) return [];
    return [...this.byProgram.keys()].filter((program) => this.byProgram.get(program)?.has(path));
  }

  keepOnly(exists: (program: string) => boolean): void {
    for (const program of this.byProgram.keys()) if (!exists(program)) this.byProgram.delete(program);
  }
}
