import type { World } from "@lpcc/runtime";
import { fail } from "@lpcc/runtime";
import { codePointEnd } from "@lpcc/text/layout";
import { type MatchBudget, Matcher, type SearchOptions, stepsPerCharge } from "./matcher.ts";
import { compileProgram } from "./program.ts";
import { PatternSyntaxError, type PatternTree } from "./tree.ts";

const plainSearch: SearchOptions = {};
const stepsPerTick = 64;

export function budgetOf(world: World): MatchBudget {
  return {
    charge: () => world.charge(stepsPerCharge / stepsPerTick),
    exhausted: () => fail("regexp: too many backtracks"),
  };
}

/** A compiled regular expression. */
export class Pattern {
  readonly names: ReadonlyMap<string, number>;
  readonly stepCount: number;
  private readonly boundCount: number;
  private readonly matcher: Matcher;

  static compile(parse: () => PatternTree, budget: MatchBudget): Pattern | PatternSyntaxError {
    try {
      return new Pattern(parse(), budget);
    } catch (error) {
      if (error instanceof PatternSyntaxError) return error;
      throw error;
    }
  }

  private constructor(tree: PatternTree, budget: MatchBudget) {
    const program = compileProgram(tree);
    this.names = tree.names;
    this.stepCount = program.steps.length;
    this.boundCount = tree.groups.length * 2;
    this.matcher = new Matcher(program, tree.wordCharacters, budget);
  }

  test(text: string, options = plainSearch): boolean {
    return this.matcher.search(text, 0, options) !== undefined;
  }

  find(text: string, from = 0, options = plainSearch): Match | undefined {
    const registers = this.matcher.search(text, from, options);
    return registers && new Match(text, registers.slice(0, this.boundCount));
  }
}

export class Match {
  constructor(
    readonly subject: string,
    /** The start and end of each group in turn, or -1 for a group that took no part. */
    readonly bounds: readonly number[],
  ) {}

  get start(): number {
    return this.bounds[0];
  }

  get end(): number {
    return this.bounds[1];
  }

  get text(): string {
    return this.subject.slice(this.start, this.end);
  }

  /** Where the search for the next match begins: one character further after an empty match. */
  get resumeAt(): number {
    return this.end > this.start ? this.end : codePointEnd(this.subject, this.end);
  }

  group(index: number): string | undefined {
    return this.bounds[index * 2] >= 0
      ? this.subject.slice(this.bounds[index * 2], this.bounds[index * 2 + 1])
      : undefined;
  }

  /** The whole match, then the groups up to the last that took part. */
  groups(): (string | undefined)[] {
    let count = this.bounds.length >> 1;
    while (this.bounds[count * 2 - 1] < 0) count--;
    const groups: (string | undefined)[] = [];
    for (let index = 0; index < count; index++) groups.push(this.group(index));
    return groups;
  }

  /** Fills in a replacement, where & is the match and \1 to \9 are its groups. */
  expand(template: string): string {
    if (!template.includes("&") && !template.includes("\\")) return template;
    return template.replace(/&|\\[\d\\&]/g, (token) => {
      if (token === "&") return this.text;
      return token[1] === "\\" || token[1] === "&" ? token[1] : (this.group(Number(token[1])) ?? "");
    });
  }
}
