import type { Position } from "@lpcc/syntax";

/** One thing that is counted: a statement, or a function with its name. */
export interface CoveredSite extends Position {
  readonly functionName: string | undefined;
  readonly count: number;
}

/**
 * Hands the compiler a counter for each statement and function. A place keeps its counter through all programs
 * and worlds, so code in a header is counted once, whoever includes it.
 */
export class CoverageCounters {
  /** Compiled code increments these. */
  readonly counts: number[] = [];
  private readonly sites: Omit<CoveredSite, "count">[] = [];
  private readonly idsByPlace = new Map<string, number>();

  statement(position: Position): number {
    return this.idOf(position, undefined);
  }

  function(name: string, position: Position): number {
    return this.idOf(position, name);
  }

  results(): CoveredSite[] {
    return this.sites.map((site, id) => ({ ...site, count: this.counts[id] }));
  }

  private idOf({ path, line, column }: Position, functionName: string | undefined): number {
    const place = JSON.stringify([path, line, column, functionName]);
    let id = this.idsByPlace.get(place);
    if (id === undefined) {
      id = this.sites.push({ path, line, column, functionName }) - 1;
      this.counts.push(0);
      this.idsByPlace.set(place, id);
    }
    return id;
  }
}
