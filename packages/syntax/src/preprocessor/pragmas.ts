import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { closest, distance } from "fastest-levenshtein";
import type { SourceHost } from "../host.ts";
import { error, warning } from "../lexer/token.ts";
import type { Pragma } from "../result.ts";
import type { FilePlace } from "../source/origin.ts";
import type { ProblemLog } from "../source/problem-log.ts";
import type { Span } from "../source/span.ts";

const LONGEST_MISSPELLING = 40;

/** Gathers the pragmas for the checker, and applies the few that act on the preprocessor. */
export class Pragmas {
  readonly list: Pragma[] = [];
  isPedantic = false;
  private readonly traits: SyntaxTraits;
  private readonly host: SourceHost;
  private readonly log: ProblemLog;

  constructor(traits: SyntaxTraits, host: SourceHost, log: ProblemLog) {
    this.traits = traits;
    this.host = host;
    this.log = log;
  }

  read(operand: string, span: Span, place: FilePlace): void {
    const names = this.traits.pragmaLists ? (operand.match(/[^\s,]+/g) ?? []) : [operand.trim()];
    for (const name of names) {
      if (!this.traits.pragmas.has(name)) this.reportUnknown(name, place);
      else if (name !== "no_simul_efuns" || this.mayDropSimulEfuns(place)) this.list.push({ name, span });
      if (!this.traits.pragmas.has(name)) continue;
      if (name === "pedantic" || name === "sloppy") this.isPedantic = name === "pedantic";
      if (name === "warnings" || name === "no_warnings") this.log.warningsEnabled = name === "warnings";
    }
  }

  private mayDropSimulEfuns(place: FilePlace): boolean {
    const ruling = this.host.mayDropSimulEfuns?.(place.origin.path) ?? "allow";
    if (ruling === "refuse") {
      this.log.report(error("privilege-violation", "The master does not allow #pragma no_simul_efuns here"), place);
    }
    return ruling === "allow";
  }

  private reportUnknown(name: string, place: FilePlace): void {
    const written = name.slice(0, LONGEST_MISSPELLING);
    const nearest = closest(written, [...this.traits.pragmas]);
    const help = distance(written, nearest) <= 2 ? `Did you mean ${nearest}?` : undefined;
    this.log.report(warning("unknown-pragma", `The pragma "${written}" is not known, and is ignored`, help), place);
  }
}
