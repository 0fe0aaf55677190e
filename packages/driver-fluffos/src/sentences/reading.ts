import type { LpcObject, Value } from "@lpcc/runtime";
import type { Rule } from "./rules.ts";
import type { Candidate } from "./scope.ts";
import type { Verb } from "./verbs.ts";
import { typedText, type Word } from "./words.ts";

/** The numbers that the master's parser_error_message() gets. */
export const ProblemKind = {
  isNot: 1,
  notLiving: 2,
  notAccessible: 3,
  ambiguous: 4,
  ordinal: 5,
  message: 6,
  thereIsNo: 7,
  badMultiple: 8,
} as const;

/** Why a sentence cannot be carried out. */
export interface Problem {
  readonly kind: number;
  readonly details: readonly Value[];
}

export function messageProblem(text: string): Problem {
  return { kind: ProblemKind.message, details: [text] };
}

/** The parser hands over lists of objects last first. */
export function objectsOf(candidates: readonly Candidate[]): LpcObject[] {
  return candidates.map(({ object }) => object).reverse();
}

export function ambiguity(candidates: readonly Candidate[]): Problem {
  return { kind: ProblemKind.ambiguous, details: [objectsOf(candidates)] };
}

/**
 * The words that fill one slot of a rule. Readings that begin alike share their first phrases, so what the objects say
 * about one reading also narrows the next.
 */
export class Phrase {
  chosen: Candidate | undefined;
  /** Which candidate is meant, counting from 1; 0 for all of them. */
  ordinal = 0;

  constructor(
    public kind: "text" | "one" | "many" | "failed",
    readonly first: number,
    public last: number,
    public candidates: readonly Candidate[] = [],
  ) {}
}

/** A rule of a verb, against one way of grouping the sentence's words. The verb is word 0. */
export class Attempt {
  constructor(
    private readonly sentence: string,
    readonly words: readonly Word[],
    readonly verb: Verb,
    readonly rule: Rule,
  ) {}

  typed({ first, last }: Pick<Phrase, "first" | "last">): string {
    return typedText(this.sentence, this.words[first], this.words[last]);
  }
}

/** An attempt as far as it has got. */
export interface Reading {
  readonly nextPart: number;
  readonly nextWord: number;
  /** One for each part so far that is not a literal. */
  readonly phrases: readonly Phrase[];
  /** How many of them named objects that are there. */
  readonly objectPhrases: number;
  readonly problems: number;
}

export interface Call {
  readonly name: string;
  readonly args: Value[];
}

/** The best that the readings of a sentence have come to so far. */
export class Standing {
  /** 0 at first, 1 once the verb is known, and 2 once a rule has fitted the words. */
  progress = 0;
  /** The calls are alternatives, to be tried in turn. */
  winner: { readonly weight: number; readonly handler: LpcObject; readonly calls: readonly Call[] } | undefined;
  /** The problem that the reading in hand would be refused with. */
  pending: Problem | undefined;
  /** The refusal with the fewest problems, and of those the heaviest. */
  refusal: { problem: Problem | undefined; problems: number; weight: number } = {
    problem: undefined,
    problems: Number.POSITIVE_INFINITY,
    weight: 0,
  };
}
