import type { Finding, Span } from "@lpcc/syntax";
import { distance } from "fastest-levenshtein";

/** Where a name was declared: a place in this compilation, or the program that it was inherited from. */
export type DeclarationSite = Span | string;

/** The part of a finding that points to a declaration. */
export function pointTo(
  origin: DeclarationSite | undefined,
  message = "Declared here",
): Pick<Finding, "related" | "help"> {
  if (origin === undefined) return {};
  return typeof origin === "string"
    ? { help: `It is declared in /${origin}.` }
    : { related: [{ span: origin, message }] };
}

/** The part of a finding that offers the nearest known name, if one is near enough to be a slip. */
export function suggest(name: string, candidates: Iterable<string>): Pick<Finding, "help"> {
  const folded = name.toLowerCase();
  let nearest: string | undefined;
  let limit = Math.min(Math.floor((name.length + 1) / 3), 3);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const steps = distance(folded, candidate.toLowerCase());
    if (steps <= limit) [nearest, limit] = [candidate, steps - 1];
  }
  return nearest === undefined ? {} : { help: `Did you mean ${nearest}?` };
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
