import type { Position } from "@lpcc/syntax";

type Counted =
  | { readonly kind: "statement" }
  | { readonly kind: "function"; readonly name: string }
  /** One of the ways that a test or a `switch` at this position can go. */
  | { readonly kind: "branch"; readonly way: number };

type Site = Position & Counted;

export type CoveredSite = Site & { readonly count: number };

/**
 * Hands the compiler a counter for each statement, function and branch. A place keeps its counter through all programs
 * and worlds, so code in a header is counted once, whoever includes it.
 */
export class CoverageCounters {
  /** Compiled code increments these. */
  readonly counts: number[] = [];
  private readonly sites: Site[] = [];
  private readonly idsByPlace = new Map<string, number>();

  statement(position: Position): number {
    return this.idOf(position, { kind: "statement" });
  }

  function(name: string, position: Position): number {
    return this.idOf(position, { kind: "function", name });
  }

  branch(way: number, position: Position): number {
    return this.idOf(position, { kind: "branch", way });
  }

  results(): CoveredSite[] {
    return this.sites.map((site, id) => ({ ...site, count: this.counts[id] }));
  }

  private idOf({ path, line, column }: Position, counted: Counted): number {
    const site = { path, line, column, ...counted };
    const place = JSON.stringify(site);
    let id = this.idsByPlace.get(place);
    if (id === undefined) {
      id = this.sites.push(site) - 1;
      this.counts.push(0);
      this.idsByPlace.set(place, id);
    }
    return id;
  }
}
