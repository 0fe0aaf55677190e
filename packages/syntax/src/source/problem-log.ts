import { error, type Problem } from "../lexer/token.ts";
import { LIMITS } from "../limits.ts";
import type { Diagnostic, RelatedLocation } from "./diagnostic.ts";
import { chainOf, type FilePlace, locationOf, type MacroOrigin, positionOf } from "./origin.ts";

/** Unwinds the preprocessor after a fault past which nothing useful can be read. */
export class Abandoned extends Error {}

export interface LoggedProblem {
  readonly diagnostic: Diagnostic;
  /** The index of the token at which it arose. */
  readonly token: number;
  readonly isPortability: boolean;
}

export interface ProblemContext {
  readonly expansion?: MacroOrigin | undefined;
  readonly note?: { readonly message: string; readonly place: FilePlace } | undefined;
  readonly token?: number;
}

const MOST_WARNINGS = 1000;

/** The diagnostics of the lexer and the preprocessor. */
export class ProblemLog {
  readonly entries: LoggedProblem[] = [];
  warningsEnabled = true;
  readonly currentToken: () => number;
  private errors = 0;

  constructor(currentToken: () => number) {
    this.currentToken = currentToken;
  }

  report(problem: Problem, place: FilePlace, context: ProblemContext = {}): void {
    if (problem.severity === "warning" && !this.warningsEnabled) return;
    if (problem.severity !== "error" && this.entries.length >= MOST_WARNINGS) return;
    if (problem.severity === "error" && this.isOnLineOfLastError(place)) return;
    if (problem.severity === "error" && this.errors++ === LIMITS.errors) this.abandon(tooManyErrors(), place);
    this.record(problem, place, context);
  }

  abandon(problem: Problem, place: FilePlace, context: ProblemContext = {}): never {
    this.record(problem, place, context);
    throw new Abandoned();
  }

  /** A stray quote swaps strings and code for the rest of its line, so only the first error of a line is reported. */
  private isOnLineOfLastError(place: FilePlace): boolean {
    const last = this.entries.at(-1)?.diagnostic;
    const { path, line } = positionOf(place);
    return last?.severity === "error" && last.location.line === line && last.location.path === path;
  }

  private record(problem: Problem, place: FilePlace, { expansion, note, token }: ProblemContext): void {
    const related: RelatedLocation[] = chainOf(place, expansion);
    if (note) related.unshift({ kind: "note", message: note.message, location: locationOf(note.place) });
    const severity = problem.severity === "error" ? "error" : "warning";
    this.entries.push({
      diagnostic: { ...problem, severity, location: locationOf(place), related },
      token: token ?? this.currentToken(),
      isPortability: problem.severity === "portability",
    });
  }
}

export function tooManyErrors(): Problem {
  return error(
    "too-many-errors",
    `There are more than ${LIMITS.errors} errors, so the rest of this program is not read`,
  );
}
