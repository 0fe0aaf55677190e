import { type LpcObject, live, type Value, type World } from "@lpcc/runtime";
import { Judge, type JudgeContext } from "./judge.ts";
import type { KnownObjects } from "./known-objects.ts";
import { Attempt, type Problem, type Reading, Standing } from "./reading.ts";
import { type MatchContext, RuleMatcher } from "./rule-matcher.ts";
import { describeRule, type Rule } from "./rules.ts";
import { type Candidate, Scope, type ScopeRequest } from "./scope.ts";
import type { Verb, VerbTable } from "./verbs.ts";
import { joinWords, splitWords, type Word } from "./words.ts";

export interface SentenceRequest extends ScopeRequest {
  readonly text: string;
  /** Only this object's rules count. */
  readonly onlyHandler?: LpcObject;
  /** Hears of each rule and callback that is tried. */
  readonly trace?: (line: string) => void;
}

/** What lasts from one sentence to the next. */
export interface Grammar {
  readonly world: World;
  readonly known: KnownObjects;
  readonly verbs: VerbTable;
  readonly literals: readonly string[];
  listUsers(): readonly Value[];
  wordProblem(args: readonly Value[]): Value;
}

/** A long sentence of ambiguous words has more readings than can be tried. The best so far then stands. */
const maxSteps = 2_000_000;

/** The search for the best reading of one sentence. */
export class Sentence implements MatchContext, JudgeContext {
  readonly standing = new Standing();
  readonly scope: Scope;
  readonly world: World;
  readonly user: LpcObject;
  private readonly words: readonly Word[];
  private isScopeLoaded = false;
  private steps = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly request: SentenceRequest,
  ) {
    this.world = grammar.world;
    this.user = request.user;
    this.scope = new Scope(grammar.known, request);
    this.words = splitWords(request.text);
  }

  get firstCandidate(): Candidate | undefined {
    return this.scope.candidates[0];
  }

  get trace(): SentenceRequest["trace"] {
    return this.request.trace;
  }

  search(): void {
    for (let length = 1; length <= this.words.length; length++) {
      const typed = joinWords(this.words, 0, length);
      for (const verb of this.grammar.verbs.verbsFor(typed.text)) {
        this.standing.progress ||= 1;
        if (verb.takesObjects && !this.isScopeLoaded) {
          this.scope.load(() => this.grammar.listUsers());
          this.isScopeLoaded = true;
        }
        this.groupWords(verb, [typed], length);
      }
    }
  }

  step(): boolean {
    this.world.charge(1);
    return ++this.steps <= maxSteps;
  }

  judge(attempt: Attempt, reading: Reading): void {
    new Judge(this, attempt, reading).run();
  }

  /** Without a problem there is only the progress to report, as 0, -1 or -2. */
  readonly explain = (problem: Problem | undefined, object: LpcObject | null): Value => {
    if (!problem) return 0 - this.standing.progress;
    return this.grammar.wordProblem([problem.kind, live(object) || null, ...problem.details]);
  };

  /** Tries the remaining words singly, and joined wherever they make a known name or literal. */
  private groupWords(verb: Verb, grouped: readonly Word[], from: number): void {
    if (!this.step()) return;
    if (from === this.words.length) this.tryRules(verb, grouped);
    let text = "";
    for (let to = from; to < this.words.length; to++) {
      text += to === from ? this.words[to].text : ` ${this.words[to].text}`;
      if (to === from || this.scope.sensesOf(text) || this.grammar.literals.includes(text)) {
        this.groupWords(verb, [...grouped, joinWords(this.words, from, to + 1)], to + 1);
      }
    }
  }

  private tryRules(verb: Verb, words: readonly Word[]): void {
    const { onlyHandler, text } = this.request;
    for (const rule of verb.rules) {
      if (rule.handler.dead || (onlyHandler && rule.handler !== onlyHandler)) continue;
      if ((this.standing.winner?.weight ?? 0) > rule.weight || !hasLiterals(words, rule)) continue;
      this.trace?.(`Trying rule: ${describeRule(rule)} (${words.map((word) => word.text).join(":")})`);
      const includesRemote = this.grammar.known.get(rule.handler)?.reachesRemoteLivings ?? false;
      new RuleMatcher(this, new Attempt(text, words, verb, rule), includesRemote).run();
    }
  }
}

function hasLiterals(words: readonly Word[], { parts }: Rule): boolean {
  let previous = 0;
  return parts.every((part) => {
    if (part.kind === "literal")
      previous = words.findIndex(({ text }, index) => index > previous && text === part.word);
    return previous >= 0;
  });
}
