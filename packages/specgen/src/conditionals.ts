import { type Condition, type DialectName, evaluateCondition } from "@lpcc/dialects/specs";
import type { Directive } from "./entries.ts";
import { DIALECTS, type Place, SpecError } from "./source.ts";

function negate(condition: Condition): Condition {
  return typeof condition === "boolean" ? !condition : { not: condition };
}

export function allOf(conditions: readonly Condition[]): Condition {
  const open = conditions.filter((condition) => condition !== true);
  if (open.includes(false)) return false;
  return open.length > 1 ? { all: open } : (open[0] ?? true);
}

function anyOf(conditions: readonly Condition[]): Condition {
  const open = conditions.filter((condition) => condition !== false);
  if (open.includes(true)) return true;
  return open.length > 1 ? { any: open } : (open[0] ?? false);
}

/** Decides the dialect's names. What is left depends on the profile. */
function specialise(condition: Condition, dialect: DialectName): Condition {
  if (typeof condition === "boolean") return condition;
  if (typeof condition === "string") {
    const named = DIALECTS.find((name) => name.toUpperCase() === condition);
    return named ? named === dialect : condition;
  }
  if ("not" in condition) return negate(specialise(condition.not, dialect));
  if ("all" in condition) return allOf(condition.all.map((part) => specialise(part, dialect)));
  return anyOf(condition.any.map((part) => specialise(part, dialect)));
}

export function namesIn(condition: Condition): string[] {
  if (typeof condition === "boolean") return [];
  if (typeof condition === "string") return [condition];
  if ("not" in condition) return namesIn(condition.not);
  return ("all" in condition ? condition.all : condition.any).flatMap(namesIn);
}

/** Whether some profile meets both. Conditions have a handful of names, so every assignment is tried. */
export function canCoincide(first: Condition, second: Condition): boolean {
  const both = allOf([first, second]);
  const names = [...new Set(namesIn(both))];
  return Array.from({ length: 2 ** names.length }).some((_, bits) =>
    evaluateCondition(both, (name) => ((bits >> names.indexOf(name)) & 1) === 1),
  );
}

interface OpenConditional {
  readonly place: Place;
  readonly earlierTests: Condition[];
  test: Condition;
  hasElse: boolean;
}

/** Follows the if, elif, else and endif lines of one file, for one dialect. */
export class Conditionals {
  private readonly open: OpenConditional[] = [];

  constructor(private readonly dialect: DialectName) {}

  /** What must hold for the current line to count. */
  get current(): Condition {
    return allOf(this.open.flatMap(({ earlierTests, test }) => [...earlierTests.map(negate), test]));
  }

  follow(directive: Directive, place: Place): void {
    const test = "test" in directive ? specialise(directive.test, this.dialect) : true;
    if (directive.kind === "if") {
      this.open.push({ place, earlierTests: [], test, hasElse: false });
      return;
    }
    const innermost = this.open.at(-1);
    if (!innermost) throw new SpecError(place, `This "${directive.kind}" has no "if".`);
    if (directive.kind === "endif") {
      this.open.pop();
      return;
    }
    if (innermost.hasElse) throw new SpecError(place, `This "${directive.kind}" follows an "else".`);
    innermost.earlierTests.push(innermost.test);
    innermost.test = test;
    innermost.hasElse = directive.kind === "else";
  }

  finish(): void {
    const unclosed = this.open.at(-1);
    if (unclosed) throw new SpecError(unclosed.place, 'This "if" has no "endif".');
  }
}
