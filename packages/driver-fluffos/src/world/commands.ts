import {
  type Closure,
  fail,
  isZero,
  type LpcObject,
  Origin,
  Reach,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";
import { Action, type Actions, CommandLine, type VerbMatch } from "@lpcc/runtime/actions";
import type { FluffosConnections } from "../connections/index.ts";
import { Flag, hasFlag } from "../objects/state.ts";
import type { Statistics } from "../objects/statistics.ts";
import type { Config } from "../settings/index.ts";
import type { Messages } from "./messages.ts";

const SHORT_VERB = 1;
const NO_SPACE = 2;
const HAS_FUNCTION = 4;
const LOAD_WINDOW_SECONDS = 900;

function matchFor(verb: string, flags: number): VerbMatch {
  if (flags & NO_SPACE) return "attached";
  return flags & SHORT_VERB || verb === "" ? "prefix" : "word";
}

interface CommandParts {
  readonly config: Config;
  readonly world: World;
  readonly connections: FluffosConnections;
  readonly statistics: Statistics;
  readonly actions: Actions;
  readonly messages: Messages;
}

/** `add_action()` and the search for the action that takes a command. */
export class Commands {
  /** What `query_verb()` gives. */
  verb: string | null = null;
  /** What `notify_fail()` has set, for each player. */
  readonly failures = new WeakMap<LpcObject, string | Closure>();
  private recentCommands = 0;
  private countedAt = 0;
  private removedByEfun: Action | null = null;

  private readonly config: Config;
  private readonly world: World;
  private readonly connections: FluffosConnections;
  private readonly statistics: Statistics;
  private readonly actions: Actions;
  private readonly messages: Messages;

  constructor(parts: CommandParts) {
    this.config = parts.config;
    this.world = parts.world;
    this.connections = parts.connections;
    this.statistics = parts.statistics;
    this.actions = parts.actions;
    this.messages = parts.messages;
  }

  /** The rate of commands, as a moving average over about a quarter of an hour. */
  get perSecond(): number {
    return this.fadedCount() / LOAD_WINDOW_SECONDS;
  }

  add(handler: string | Closure, verb: string, flags: number): void {
    const { world, actions } = this;
    const { thisPlayer: living, thisObject: adder } = world;
    let owner = adder;
    while (owner.shadowing !== null) owner = owner.shadowing;
    if (living === null || living.dead || adder.dead || !actions.canReach(owner, living)) return;
    // A shadow must not open a function of its victim that it could not call itself.
    if (
      owner !== adder &&
      typeof handler === "string" &&
      (world.calls.find(owner, handler)?.reach ?? 0) > Reach.public
    ) {
      return;
    }
    const flag = (flags & (SHORT_VERB | NO_SPACE)) | (typeof handler === "string" ? 0 : HAS_FUNCTION);
    const match = matchFor(verb, flags);
    actions.add(living, new Action(verb, match, flag, handler, owner));
  }

  remove(handler: string | Closure, verb: string): boolean {
    const { world, actions } = this;
    const owner = world.thisObject;
    const living = world.thisPlayer ?? owner;
    const doomed = living.actions?.findLast(
      (one) => one.owner === owner && one.verb === verb && one.handler === handler,
    );
    if (!doomed) return false;
    actions.removeWhere(living, (action) => action === doomed);
    this.removedByEfun = doomed;
    return true;
  }

  /** Whether an action took the command. If none did, a connected `living` is told so. */
  run(text: string, living: LpcObject): boolean {
    const { world, actions, config } = this;
    const stripsEscapes = config.noAnsi && !config.stripBeforeProcessInput;
    const line = new CommandLine(stripsEscapes ? text.replaceAll("\x1b", " ") : text);
    if (line.text === "") return false;
    this.recentCommands = this.fadedCount() + 1;
    this.countedAt = world.now;
    const { thisPlayer } = world;
    const { lastRemoved } = actions;
    actions.lastRemoved = null;
    world.thisPlayer = living;
    const isTaken = actions.dispatch(living, line, (action) => this.tryAction(action, line, living));
    if (!isTaken) this.tellFailure(living);
    actions.lastRemoved ??= lastRemoved;
    world.thisPlayer = thisPlayer;
    return isTaken;
  }

  private tryAction(action: Action, line: CommandLine, living: LpcObject): boolean {
    const { world, actions, connections, statistics } = this;
    const { verb, match, owner } = action;
    const isAttached = match === "attached";
    this.verb = isAttached ? line.word.slice(verb.length) : line.word;
    const result = this.callHandler(action, line.argumentFor(action) ?? (isAttached ? "" : null));
    world.thisPlayer = living;
    this.verb = null;
    if (result === undefined && living.actions?.at(-1) === action) fail(`Function for verb '${verb}' not found.`);
    if (!isZero(result)) {
      if (connections.isInteractive(living) && !hasFlag(living, Flag.wizard)) statistics.count(owner, "moves");
      return true;
    }
    const removed = actions.lastRemoved;
    if (removed === null) return false;
    return fail(
      removed === this.removedByEfun
        ? `Illegal to call remove_action() [caller was /${removed.owner.name}] from a verb returning zero.`
        : `Illegal to move or destruct an object (/${removed.owner.name}) defining actions ` +
            `from a verb function(${line.word}) in object(/${owner.name}) which returns zero.`,
    );
  }

  private callHandler({ handler, owner }: Action, argument: Value): Value | undefined {
    const { calls, closures, stack } = this.world;
    if (typeof handler !== "string") return closures.call(handler, [argument]);
    return calls.applyValues(owner, selectorOf(handler), stack.current ? Origin.efun : Origin.driver, argument);
  }

  private tellFailure(player: LpcObject): void {
    const { world, connections, messages, config } = this;
    if (!connections.isInteractive(player)) return;
    const failure = this.failures.get(player) ?? `${config.defaultFailMessage}\n`;
    const text = typeof failure === "string" ? failure : world.closures.call(failure);
    this.failures.delete(player);
    if (typeof text === "string" && connections.isInteractive(player)) messages.tell(player, text);
  }

  private fadedCount(): number {
    return this.recentCommands * Math.exp((this.countedAt - this.world.now) / LOAD_WINDOW_SECONDS);
  }
}
