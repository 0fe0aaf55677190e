import type { World } from "@lpcc/runtime";
import { fail } from "@lpcc/runtime";
import { codePointEnd } from "@lpcc/text/layout";
import { type MatchBudget, Matcher, type SearchOptions, stepsPerCharge } from "./matcher.ts";
import { NativePattern, translate } from "./native.ts";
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

/** Making V8's version of a pattern takes about as long as searching so many characters without it. */
const NATIVE_AFTER_CHARACTERS = 4096;
const CHARACTERS_PER_PROPERTY = 8192;
const CHARACTERS_PER_SEARCH = 32;
const NEVER = -1;
/** V8 takes at least so many steps in the time of one of the matcher's. */
const NATIVE_SPEED_UP = 16;

/** A compiled regular expression. Once it has been used enough, V8 takes over the searches that are sure to end soon. */
export class Pattern {
  readonly names: ReadonlyMap<string, number>;
  readonly stepCount: number;
  private readonly matcher: Matcher;
  private native: NativePattern | undefined = undefined;
  private searchedCharacters = 0;
  private nativeAfter = NATIVE_AFTER_CHARACTERS;

  static compile(parse: () => PatternTree, budget: MatchBudget): Pattern | PatternSyntaxError {
    try {
      return new Pattern(parse(), budget);
    } catch (error) {
      if (error instanceof PatternSyntaxError) return error;
      throw error;
    }
  }

  private constructor(
    private readonly tree: PatternTree,
    budget: MatchBudget,
  ) {
    const program = compileProgram(tree);
    this.names = tree.names;
    this.stepCount = program.steps.length;
    this.matcher = new Matcher(program, tree.wordCharacters, budget);
  }

  test(text: string, options = plainSearch): boolean {
    const expression = this.nativeFor(text, 0, options)?.expression(options.anchored === true, 0);
    return expression ? expression.test(text) : this.matcher.search(text, 0, options) !== undefined;
  }

  find(text: string, from = 0, options = plainSearch): Match | undefined {
    const native = this.nativeFor(text, from, options);
    if (native) {
      const found = native.find(text, from, options.anchored === true);
      return found ? new Match(text, found.index, found.index + found[0].length, found) : undefined;
    }
    const bounds = this.matcher.search(text, from, options);
    if (!bounds) return undefined;
    const captures: (string | undefined)[] = [];
    for (let index = 0; index < this.tree.groups.length * 2; index += 2) {
      captures.push(bounds[index + 1] < 0 ? undefined : text.slice(bounds[index], bounds[index + 1]));
    }
    return new Match(text, bounds[0], bounds[1], captures);
  }

  /** The start and end of each group of the first match in turn, or -1 for a group that took no part. */
  findBounds(text: string, options = plainSearch): number[] | undefined {
    // V8 is slow to tell where groups lie, so it only finds the place at which the matcher begins.
    const from = this.native ? this.find(text, 0, options)?.start : 0;
    return from === undefined
      ? undefined
      : this.matcher.search(text, from, options)?.slice(0, this.tree.groups.length * 2);
  }

  /** Makes V8's version, if there can be one and searching `characters` without it would take longer than that. */
  prepareFor(characters: number): void {
    const translation = translate(this.tree);
    const cost = NATIVE_AFTER_CHARACTERS + (translation?.properties ?? 0) * CHARACTERS_PER_PROPERTY;
    if (translation && characters >= cost) this.native = new NativePattern(translation.source, this.tree.root);
    this.nativeAfter = translation && !this.native ? cost : NEVER;
  }

  /** V8's version if it can make this search, which is then paid for. */
  private nativeFor(text: string, from: number, options: SearchOptions): NativePattern | undefined {
    const length = text.length - from;
    if (this.nativeAfter !== NEVER) {
      this.searchedCharacters += length + CHARACTERS_PER_SEARCH;
      if (this.searchedCharacters >= this.nativeAfter) this.prepareFor(this.searchedCharacters);
    }
    if (options.notEmpty || options.notLineStart || options.notLineEnd) return undefined;
    const steps = this.native?.mostSteps(length);
    if (steps === undefined) return undefined;
    this.matcher.spend((steps / NATIVE_SPEED_UP) | 0);
    return this.native;
  }
}

export class Match {
  constructor(
    private readonly subject: string,
    readonly start: number,
    readonly end: number,
    /** The whole match, then each group, or undefined for one that took no part. */
    private readonly captures: readonly (string | undefined)[],
  ) {}

  get text(): string {
    return this.captures[0] ?? "";
  }

  /** Where the search for the next match begins: one character further after an empty match. */
  get resumeAt(): number {
    return this.end > this.start ? this.end : codePointEnd(this.subject, this.end);
  }

  group(index: number): string | undefined {
    return this.captures[index];
  }

  /** The whole match, then the groups up to the last that took part. */
  groups(): (string | undefined)[] {
    let count = this.captures.length;
    while (this.captures[count - 1] === undefined) count--;
    const groups: (string | undefined)[] = [];
    for (let index = 0; index < count; index++) groups.push(this.captures[index]);
    return groups;
  }

  /** Fills in a replacement, where & is the match and \1 to \9 are its groups. */
  expand(template: string): string {
    let result = "";
    let copied = 0;
    for (let index = 0; index < template.length; index++) {
      const character = template[index];
      if (character !== "&" && character !== "\\") continue;
      const inserted = character === "&" ? this.text : this.unescaped(template.charAt(index + 1));
      if (inserted === undefined) continue;
      result += template.slice(copied, index) + inserted;
      if (character !== "&") index++;
      copied = index + 1;
    }
    return result + template.slice(copied);
  }

  private unescaped(character: string): string | undefined {
    if (character === "\\" || character === "&") return character;
    return character >= "0" && character <= "9" ? (this.group(Number(character)) ?? "") : undefined;
  }
}
