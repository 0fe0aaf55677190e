import { fail, type LpcObject, live, type Value, type World } from "@lpcc/runtime";
import type { Master } from "../master/master.ts";
import { ask, KnownObjects, stringsIn } from "./known-objects.ts";
import type { Standing } from "./reading.ts";
import { parseRule, type RulePart } from "./rules.ts";
import { type Grammar, Sentence, type SentenceRequest } from "./sentence.ts";
import { VerbTable } from "./verbs.ts";

/**
 * The parser package. A sentence is split into words (words.ts), fitted to the rules of its verb (rule-matcher.ts) with
 * the objects around the user (scope.ts), and each fit is put to those objects (judge.ts). The best one is carried out.
 */
export class SentenceParser implements Grammar {
  readonly known: KnownObjects;
  readonly verbs = new VerbTable();
  private masterLiterals: readonly string[] | undefined;
  private masterUsers: readonly Value[] | undefined;
  private activeSearches = 0;

  constructor(
    readonly world: World,
    private readonly master: Master,
  ) {
    this.known = new KnownObjects(world);
    world.onDestruct((object) => {
      if (this.known.get(object)?.handlesVerbs) this.verbs.removeHandler(object);
      this.known.remove(object);
    });
  }

  get literals(): readonly string[] {
    return this.masterLiterals ?? [];
  }

  /** The master is asked for its literals once, and for its users again after it calls parse_refresh(). */
  listUsers(): readonly Value[] {
    const { master } = this;
    if (!this.masterUsers) {
      const users = master.apply("parse_command_users");
      this.masterUsers = Array.isArray(users) ? users : [];
    }
    const users = this.masterUsers;
    this.masterLiterals ??= stringsIn(master.apply("parse_command_prepos_list"));
    return users;
  }

  wordProblem(args: readonly Value[]): Value {
    return this.master.apply("parser_error_message", ...args) ?? 0;
  }

  refresh(object: LpcObject): void {
    if (object === this.master.object) {
      this.masterUsers = undefined;
      if (!this.known.get(object)) return;
    }
    this.known.invalidate(object);
  }

  addRule(handler: LpcObject, verb: string, rule: string): void {
    this.known.require(handler);
    this.listUsers();
    this.verbs.addRule(verb, this.partsOf(rule), handler);
    this.known.markAsHandler(handler);
  }

  partsOf(rule: string): RulePart[] {
    return parseRule(rule, this.literals);
  }

  /** Returns 1 once the verb has run, or else what is wrong with the sentence. */
  perform(request: SentenceRequest): Value {
    return this.parse(request, (winner) => {
      const { handler, calls } = winner;
      const isDone = calls.some(({ name, args }) => ask(this.world, handler, name, args.map(live)) !== undefined);
      if (!isDone && !handler.dead) fail(`Parse accepted, but no do_* function found in object /${handler.name}!`);
      return 1;
    });
  }

  /** Like `perform`, but returns the arguments for do_verb_rule() and runs nothing. */
  preview(request: SentenceRequest): Value {
    return this.parse(request, ({ calls }) => calls[calls.length - 1].args.map(live));
  }

  private parse(request: SentenceRequest, succeed: (winner: NonNullable<Standing["winner"]>) => Value): Value {
    this.known.require(request.user);
    if (request.onlyHandler) {
      this.known.require(request.onlyHandler);
      if (this.activeSearches > 0) fail("Illegal to call parse_sentence() recursively.");
    }
    const sentence = new Sentence(this, request);
    this.activeSearches++;
    try {
      sentence.search();
    } finally {
      this.activeSearches--;
    }
    const { winner, refusal } = sentence.standing;
    return winner ? succeed(winner) : sentence.explain(refusal.problem, null);
  }
}
