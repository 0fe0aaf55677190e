import { type Attempt, Phrase, type Problem, ProblemKind, type Reading, type Standing } from "./reading.ts";
import type { ObjectSlot } from "./rules.ts";
import type { Candidate, Scope, Senses } from "./scope.ts";
import { ordinalOf } from "./words.ts";

export interface MatchContext {
  readonly scope: Scope;
  readonly standing: Standing;
  /** False once the sentence has taken too many steps. */
  step(): boolean;
  judge(attempt: Attempt, reading: Reading): void;
}

const badMultiple: Problem = { kind: ProblemKind.badMultiple, details: [] };
const start: Reading = { nextPart: 0, nextWord: 1, phrases: [], objectPhrases: 0, problems: 0 };

/**
 * Finds every way in which the words can fill a rule, and has each judged. While nothing has succeeded it also follows
 * ways that name no object, to find the best complaint.
 */
export class RuleMatcher {
  private readonly everything: readonly Candidate[];

  constructor(
    private readonly context: MatchContext,
    private readonly attempt: Attempt,
    includesRemote: boolean,
  ) {
    this.everything = context.scope.candidates.filter(({ isRemote }) => includesRemote || !isRemote);
  }

  run(): void {
    this.proceed(start);
  }

  private proceed(reading: Reading): void {
    const { words, rule } = this.attempt;
    const { nextPart, nextWord } = reading;
    if (!this.context.step()) return;
    if (nextPart === rule.parts.length || nextWord === words.length) {
      if (nextPart === rule.parts.length && nextWord === words.length) this.context.judge(this.attempt, reading);
      return;
    }

    const part = rule.parts[nextPart];
    const lastWord = words.length - 1;
    if (part.kind === "literal") {
      this.literal(reading, part.word);
    } else if (part.kind === "object") {
      this.objectSlot(reading, part);
    } else if (part.kind === "WRD") {
      this.extend(reading, new Phrase("text", nextWord, nextWord));
    } else {
      const shortest = nextPart === rule.parts.length - 1 ? lastWord : nextWord;
      for (let last = shortest; last <= lastWord; last++) this.extend(reading, new Phrase("text", nextWord, last));
    }
  }

  private extend(reading: Reading, phrase: Phrase): void {
    this.proceed({
      nextPart: reading.nextPart + 1,
      nextWord: phrase.last + 1,
      phrases: [...reading.phrases, phrase],
      objectPhrases: reading.objectPhrases + (phrase.kind === "one" || phrase.kind === "many" ? 1 : 0),
      problems: reading.problems + (phrase.kind === "failed" ? 1 : 0),
    });
  }

  private extendWithProblem(reading: Reading, first: number, last: number, problem: Problem): void {
    this.context.standing.pending = problem;
    this.extend(reading, new Phrase("failed", first, last));
  }

  private thereIsNo(first: number, last: number): Problem {
    return { kind: ProblemKind.thereIsNo, details: [this.attempt.typed({ first, last })] };
  }

  /** If other words stand between an object and the literal, they spoil that object's name. */
  private literal(reading: Reading, word: string): void {
    const { words, rule } = this.attempt;
    const found = words.findIndex(({ text }, index) => index >= reading.nextWord && text === word);
    if (found < 0) return;
    let { problems } = reading;
    if (found > reading.nextWord) {
      const before = rule.parts[reading.nextPart - 1];
      if (before?.kind !== "object" || before.choosesFirst) return;
      const spoilt = reading.phrases[reading.phrases.length - 1];
      spoilt.kind = "failed";
      spoilt.last = found;
      if (problems++ === 0) this.context.standing.pending = this.thereIsNo(spoilt.first, found);
    }
    this.proceed({ ...reading, nextPart: reading.nextPart + 1, nextWord: found + 1, problems });
  }

  private objectSlot(reading: Reading, slot: ObjectSlot): void {
    const { standing } = this.context;
    const first = reading.nextWord;
    this.nounPhrase(reading, slot, first, 0);
    if (standing.winner || standing.refusal.weight > 0) return;
    for (let last = first; last < this.attempt.words.length; last++) {
      this.extendWithProblem(reading, first, last, this.thereIsNo(first, last));
    }
  }

  /** Reads adjectives from `first` on, and tries each noun on the way as the end of the phrase. */
  private nounPhrase(reading: Reading, slot: ObjectSlot, first: number, givenOrdinal: number): void {
    const { scope } = this.context;
    const { words } = this.attempt;
    let candidates = this.everything;
    let ordinal = givenOrdinal;
    let ordinalMayFollow = ordinal === 0;
    let singularMayFollow = true;
    let hasEndedOnce = false;
    for (let index = first; index < words.length; index++) {
      const word = words[index].text;
      if (word === "the") continue;
      if (word === "all") {
        singularMayFollow = false;
        if (words[index + 1]?.text === "of") {
          index++;
          continue;
        }
        if (slot.plural) this.extend(reading, new Phrase("many", first, index, candidates));
        else this.extendWithProblem(reading, first, index, badMultiple);
        hasEndedOnce = true;
      } else if ((word === "me" || word === "myself") && scope.self) {
        this.extend(reading, new Phrase(slot.plural ? "many" : "one", first, index, [scope.self]));
        hasEndedOnce = true;
      } else if (ordinalMayFollow) {
        const picked = ordinalOf(word);
        if (picked !== undefined) {
          ordinal ||= 1;
          this.nounPhrase(reading, slot, index + 1, picked);
        }
      }
      ordinalMayFollow &&= word === "my";

      const senses = scope.sensesOf(word);
      if (!senses) return;
      if (singularMayFollow && senses.noun) {
        const phrase = Object.assign(new Phrase("one", first, index, candidates), { ordinal: ordinal || 1 });
        if (this.endWithNoun(reading, slot, phrase, senses)) hasEndedOnce = true;
      }
      if (ordinal === 0 && senses.plural) {
        if (this.endWithNoun(reading, slot, new Phrase("many", first, index, candidates), senses)) hasEndedOnce = true;
      } else if (hasEndedOnce) {
        ordinal ||= 1;
      }
      const { adjective } = senses;
      if (!adjective) return;
      candidates = candidates.filter((candidate) => adjective.includes(candidate));
    }
  }

  /** Returns whether the reading went on, with objects or with a problem. */
  private endWithNoun(reading: Reading, slot: ObjectSlot, phrase: Phrase, senses: Senses): boolean {
    const { standing } = this.context;
    const problem = phrase.kind === "many" && !slot.plural ? badMultiple : this.narrow(phrase, slot, senses);
    if (!problem) {
      this.extend(reading, phrase);
    } else if (!standing.winner && reading.problems < standing.refusal.problems) {
      this.extendWithProblem(reading, phrase.first, phrase.last, problem);
    } else {
      return false;
    }
    return true;
  }

  private narrow(phrase: Phrase, slot: ObjectSlot, senses: Senses): Problem | undefined {
    const named = (phrase.kind === "many" ? senses.plural : senses.noun) ?? [];
    const demands: [number, (candidate: Candidate) => boolean][] = [
      [ProblemKind.isNot, (candidate) => named.includes(candidate)],
      [ProblemKind.notLiving, ({ description }) => description.isLiving || !slot.living],
      [ProblemKind.notAccessible, ({ isInReach }) => isInReach || slot.visibleSuffices],
    ];
    for (const [kind, isMet] of demands) {
      phrase.candidates = phrase.candidates.filter(isMet);
      if (phrase.candidates.length === 0) {
        return { kind, details: [this.attempt.words[phrase.last].text, senses.noun?.length === 1 ? 0 : 1] };
      }
    }
    return undefined;
  }
}
