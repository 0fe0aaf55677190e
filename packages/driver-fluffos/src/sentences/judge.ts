import { isZero, kindOf, type LpcObject, live, type Value, type World } from "@lpcc/runtime";
import { callArguments, callForms, callName } from "./callbacks.ts";
import { ask, mayAnswer } from "./known-objects.ts";
import {
  type Attempt,
  ambiguity,
  messageProblem,
  objectsOf,
  type Phrase,
  type Problem,
  ProblemKind,
  type Reading,
  type Standing,
} from "./reading.ts";
import type { Candidate } from "./scope.ts";

export interface JudgeContext {
  readonly world: World;
  readonly user: LpcObject;
  readonly standing: Standing;
  readonly firstCandidate: Candidate | undefined;
  readonly trace: ((line: string) => void) | undefined;
  /** Has the master put a problem into words. */
  explain(problem: Problem | undefined, object: LpcObject | null): Value;
}

/** A callback's 1 or 0, its text, that there was no callback, or that the object has gone. */
type Answer = boolean | { readonly text: string } | "silence" | "gone";

/** What a callback is told about the rule's first or second object. */
type ObjectArgument = (phrase: Phrase, slotIndex: number) => Value;

const slotPrefixes = ["direct", "indirect"];

/** Asks the user (can_), then the objects (direct_, indirect_), whether a reading makes sense, and ranks it. */
export class Judge {
  private readonly phrases: readonly Phrase[];
  /** The phrases that stand for objects. */
  private readonly slots: readonly Phrase[];
  private problems: number;
  /** What the object asked last had against the reading. It may accept its role and still object. */
  private objection: Problem | undefined;
  /** The objections of those that were left out of a plural, latest first. */
  private readonly excuses: { problem: Problem | undefined; object: LpcObject }[] = [];

  constructor(
    private readonly context: JudgeContext,
    private readonly attempt: Attempt,
    private readonly reading: Reading,
  ) {
    this.phrases = reading.phrases;
    this.slots = reading.phrases.filter(({ kind }) => kind !== "text");
    this.problems = reading.problems;
  }

  run(): void {
    const { standing } = this.context;
    const { weight } = this.attempt.rule;
    const { refusal } = standing;
    standing.progress = 2;
    if (standing.winner && standing.winner.weight >= weight) return;
    if (this.problems > refusal.problems || (this.problems === refusal.problems && weight < refusal.weight)) return;
    if (!this.askUser()) return;

    const { slots } = this;
    const isPair = this.reading.objectPhrases === 2;
    slots.forEach((phrase, slotIndex) => {
      if (phrase.kind === "many") this.keepWilling(phrase, slotIndex);
      else if (phrase.kind === "one" && isPair) this.keepPossiblePartners(phrase, slotIndex);
      else if (phrase.kind === "one") this.chooseOne(phrase, slotIndex);
    });
    if (isPair && this.problems === 0 && slots.every(({ kind }) => kind !== "failed"))
      this.choosePair(slots[0], slots[1]);
    if (this.problems > 0) this.refuse();
    else this.accept();
  }

  private refuse(): void {
    const { standing } = this.context;
    const weight = standing.pending?.kind === ProblemKind.thereIsNo ? 1 : this.attempt.rule.weight;
    if (this.problems === standing.refusal.problems && weight <= standing.refusal.weight) return;
    standing.refusal = { problem: standing.pending, problems: this.problems, weight };
    standing.pending = undefined;
  }

  private accept(): void {
    const { standing, explain } = this.context;
    const { weight, handler } = this.attempt.rule;
    // The master words each excuse once, so only the first form of do_ gets the text.
    const explainExcuse = (excuse: Judge["excuses"][number]): Value => {
      const { problem } = excuse;
      excuse.problem = undefined;
      return explain(problem, excuse.object);
    };
    const argumentFor = (phrase: Phrase): Value =>
      phrase.kind === "many" ? [...this.excuses.map(explainExcuse), ...objectsOf(phrase.candidates)] : settled(phrase);
    const calls = callForms.map((form) => {
      const objects = this.slots.map(argumentFor);
      return {
        name: callName(this.attempt, "do", form, objects),
        args: callArguments(this.attempt, this.phrases, form, objects),
      };
    });
    standing.winner = handler.dead ? undefined : { weight, handler, calls };
  }

  /** Counts a problem. The first of a reading is the one to report. */
  private addProblem(problem: Problem | undefined): void {
    if (this.problems++ === 0) this.context.standing.pending = problem;
  }

  private failWith(phrase: Phrase, problem: Problem | undefined): void {
    phrase.kind = "failed";
    this.addProblem(problem);
  }

  private takeObjection(): Problem | undefined {
    const { objection } = this;
    this.objection = undefined;
    return objection;
  }

  /** Tries each form of the callback in the object, and then in the rule's handler. */
  private consult(object: LpcObject, prefix: string, objectArgument: ObjectArgument): Answer {
    const { attempt, phrases } = this;
    const { world } = this.context;
    const objects = this.slots.map(objectArgument);
    for (const receiver of [object, attempt.rule.handler]) {
      for (const form of callForms) {
        const name = callName(attempt, prefix, form, objects);
        const exists = mayAnswer(world, receiver, name);
        const answer = exists ? ask(world, receiver, name, callArguments(attempt, phrases, form, objects)) : undefined;
        this.context.trace?.(`  ${name} in /${receiver.name}: ${describeAnswer(answer)}`);
        if (receiver.dead) return "gone";
        if (typeof answer === "string") return { text: answer };
        if (answer !== undefined && kindOf(answer) === "int") return !isZero(answer);
      }
    }
    return "silence";
  }

  /** False if the reading is not worth going on with. */
  private askUser(): boolean {
    const answer = this.consult(this.context.user, "can", () => 0);
    if (answer === true) return true;
    if (answer === "gone" || this.problems === this.context.standing.refusal.problems) return false;
    this.addProblem(typeof answer === "object" ? messageProblem(answer.text) : this.stockRefusal(0));
    return true;
  }

  /** Whether the object takes the role. A text that starts with "#" declines it; any other takes it and objects. */
  private takesRole(object: LpcObject, slotIndex: number, objectArgument: ObjectArgument, namedSlots: number): boolean {
    this.objection = undefined;
    const answer = this.consult(object, slotPrefixes[slotIndex], objectArgument);
    if (typeof answer === "object") {
      this.objection = messageProblem(answer.text.replace(/^#/, ""));
      return answer.text[0] !== "#";
    }
    if (answer !== true && answer !== "gone" && this.problems === 0) {
      this.objection = this.stockRefusal(answer === "silence" ? 0 : namedSlots);
    }
    return answer === true;
  }

  private fillsSlot({ object }: Candidate, slotIndex: number): boolean {
    const argumentFor: ObjectArgument = (phrase, index) => {
      if (index >= slotIndex) return index === slotIndex ? object : 0;
      return phrase.kind === "many" ? objectsOf(phrase.candidates) : settled(phrase);
    };
    return this.takesRole(object, slotIndex, argumentFor, slotIndex + 1);
  }

  /** "You can't put the ball in that." Objects before the `focus`-th are named, and that phrase is "that". */
  private stockRefusal(focus: number): Problem {
    const { attempt, phrases } = this;
    let position = 0;
    let objects = 0;
    const words = attempt.rule.parts.map((part) => {
      if (part.kind === "literal") return part.word;
      const phrase = phrases[position++];
      if (position === focus && part.kind !== "WRD") return "that";
      if (part.kind !== "object") return attempt.typed(phrase);
      if (++objects >= focus || phrase.kind === "many") return "that";
      const name = phrase.chosen && ask(this.context.world, phrase.chosen.object, "the_short");
      return typeof name === "string" ? name : "the thing";
    });
    return messageProblem(`You can't ${[attempt.words[0].text, ...words].join(" ")}.\n`);
  }

  /** Only those that take the role count towards "second". */
  private chooseOne(phrase: Phrase, slotIndex: number): void {
    const wanted = phrase.ordinal || 1;
    const asked = phrase.candidates;
    let willing = 0;
    let objectionAtThatPlace: Problem | undefined;
    for (const [index, candidate] of asked.entries()) {
      if (!this.fillsSlot(candidate, slotIndex)) {
        if (index + 1 === wanted) objectionAtThatPlace = this.takeObjection();
        phrase.candidates = phrase.candidates.filter((other) => other !== candidate);
      } else if (++willing === wanted) {
        if (this.objection) this.failWith(phrase, this.takeObjection());
        else phrase.chosen = candidate;
        return;
      }
    }
    if (phrase.ordinal === 0) this.failWith(phrase, objectionAtThatPlace ?? ambiguity([]));
    else if (asked.length >= wanted) this.failWith(phrase, objectionAtThatPlace);
    else this.failWith(phrase, { kind: ProblemKind.ordinal, details: [willing] });
  }

  private keepWilling(phrase: Phrase, slotIndex: number): void {
    phrase.candidates = phrase.candidates.filter((candidate) => {
      if (!this.fillsSlot(candidate, slotIndex)) return false;
      const problem = this.takeObjection();
      if (problem) this.excuses.unshift({ problem, object: candidate.object });
      return !problem;
    });
    if (phrase.candidates.length === 0 && this.objection) this.failWith(phrase, this.takeObjection());
  }

  private keepPossiblePartners(phrase: Phrase, slotIndex: number): void {
    let excuse: Problem | undefined;
    phrase.candidates = phrase.candidates.filter((candidate) => {
      if (!this.fillsSlot(candidate, slotIndex)) return false;
      const problem = this.takeObjection();
      excuse = problem ?? excuse;
      return !problem;
    });
    phrase.chosen = phrase.candidates[0];
    const problem = phrase.chosen ? undefined : (excuse ?? this.takeObjection());
    if (problem) this.failWith(phrase, problem);
  }

  /** Asks both objects of each pairing, now with both as arguments. */
  private choosePair(direct: Phrase, indirect: Phrase): void {
    if (indirect.ordinal > indirect.candidates.length) {
      this.failWith(indirect, { kind: ProblemKind.ordinal, details: [indirect.candidates.length + 1] });
      return;
    }
    if (indirect.ordinal > 0) indirect.candidates = [indirect.candidates[indirect.ordinal - 1]];

    const isSingle = direct.kind === "one";
    const choosesFirst = isSingle && this.attempt.rule.parts.find((part) => part.kind === "object")?.choosesFirst;
    const agreed = [new Set<Candidate>(), new Set<Candidate>()];
    const found: (Candidate | undefined)[] = [];
    let excuse: Problem | undefined;
    let toSkip = direct.ordinal;
    for (const one of direct.candidates) {
      for (const other of indirect.candidates) {
        const verdict = this.askPair([one, other], indirect.kind === "one" ? 0 : 1);
        excuse = verdict.excuse ?? excuse;
        if (!verdict.bothTakeRoles) continue;
        const isMeant = --toSkip <= 0;
        if (isMeant && isSingle && found[0] && found[0] !== one) {
          this.failWith(indirect, ambiguity(direct.candidates));
          return;
        }
        if (verdict.isAgreed && isMeant) agreed[0].add(one);
        if (verdict.isAgreed) agreed[1].add(other);
        if (isMeant) found[0] = one;
        found[1] = other;
      }
      // FluffOS takes a match on its first candidate for none, and goes on looking.
      const isSettled = (direct.ordinal > 0 && toSkip <= 0) || choosesFirst;
      if (isSettled && (!found[0] || found[0] !== this.context.firstCandidate)) break;
    }

    [direct, indirect].forEach((phrase, index) => {
      phrase.candidates = phrase.candidates.filter((candidate) => agreed[index].has(candidate));
      phrase.chosen = found[index];
    });
    const problem = found[0] ? undefined : (excuse ?? this.takeObjection());
    if (problem) this.failWith(direct, problem);
  }

  private askPair(
    pair: readonly Candidate[],
    firstAsked: number,
  ): { bothTakeRoles: boolean; isAgreed: boolean; excuse: Problem | undefined } {
    const takes = (slotIndex: number): boolean =>
      this.takesRole(pair[slotIndex].object, slotIndex, (_, index) => pair[index].object, 4 + slotIndex);
    if (!takes(firstAsked)) return { bothTakeRoles: false, isAgreed: false, excuse: undefined };
    const firstExcuse = this.takeObjection();
    const bothTakeRoles = takes(1 - firstAsked);
    const secondExcuse = bothTakeRoles && !firstExcuse ? this.takeObjection() : undefined;
    return { bothTakeRoles, isAgreed: !secondExcuse, excuse: firstExcuse ?? secondExcuse };
  }
}

function describeAnswer(answer: Value | undefined): string {
  if (answer === undefined) return "not defined";
  return typeof answer === "object" && answer !== null ? kindOf(answer) : `${answer ?? 0}`.trim();
}

function settled({ kind, chosen }: Phrase): Value {
  return kind === "one" && chosen ? live(chosen.object) : 0;
}
