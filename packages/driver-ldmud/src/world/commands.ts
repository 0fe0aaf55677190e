import { AA_IMM_ARGS, AA_NOSPACE, AA_SHORT } from "@lpcc/dialects/ldmud";
import { surroundingsOf } from "@lpcc/rooms";
import {
  Closure,
  fail,
  isInt,
  isZero,
  type LpcObject,
  live,
  Mapping,
  Origin,
  Thrown,
  utf8Length,
  type Value,
  type World,
} from "@lpcc/runtime";
import { Action, type Actions, CommandLine, type VerbMatch } from "@lpcc/runtime/actions";
import type { LdmudConnections } from "../connections/index.ts";
import type { Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import type { NameStyle } from "../objects/names.ts";
import type { Wizlist } from "../objects/wizlist.ts";
import type { Messages } from "./messages.ts";

/** By the flag of `add_action()`, which for these is also the type that `query_actions()` reports. */
const MATCHES: Readonly<Record<number, VerbMatch>> = {
  0: "word",
  [AA_SHORT]: "prefix",
  [AA_NOSPACE]: "attached",
  [AA_IMM_ARGS]: "attached",
};

/** In bytes of UTF-8. */
export const LONGEST_COMMAND = 999;

function cutToLongestCommand(text: string): string {
  if (utf8Length(text) <= LONGEST_COMMAND) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(LONGEST_COMMAND)).read);
}

/** The state of one command. Commands nest, and each has its own verb and failure message. */
export class CommandContext {
  verb: string | null = null;
  actionVerb: string | null = null;
  failure: string | Closure | null = null;
  failureSetter: LpcObject | null = null;
  /** `this_player()` as it was when an inner command began. */
  player: LpcObject | null = null;

  constructor(
    public text: string | null,
    /** The living whose actions are searched. */
    readonly origin: LpcObject | null,
  ) {}
}

/** What `query_verb()` gives while `action` handles `line`. */
export function verbFor(action: Action, line: CommandLine): string {
  return action.flag === AA_IMM_ARGS && line.text.length > action.verb.length ? action.verb : line.word;
}

interface CommandsParts {
  readonly names: NameStyle;
  readonly world: World;
  readonly hooks: Hooks;
  readonly wizlist: Wizlist;
  readonly master: Master;
  readonly actions: Actions;
  readonly connections: LdmudConnections;
  readonly messages: Messages;
}

/** `add_action()`, and the way of a command through the hooks to the action that takes it. */
export class Commands {
  /** The running commands, the outermost first. */
  readonly stack: CommandContext[] = [];
  /** The function of an `add_action()` without a verb, which the old `add_verb()` completes. */
  awaitingVerb: string | Closure | undefined;
  private readonly outside = new CommandContext(null, null);

  private readonly names: NameStyle;
  private readonly world: World;
  private readonly hooks: Hooks;
  private readonly wizlist: Wizlist;
  private readonly master: Master;
  private readonly actions: Actions;
  private readonly connections: LdmudConnections;
  private readonly messages: Messages;

  constructor(parts: CommandsParts) {
    this.names = parts.names;
    this.world = parts.world;
    this.hooks = parts.hooks;
    this.wizlist = parts.wizlist;
    this.master = parts.master;
    this.actions = parts.actions;
    this.connections = parts.connections;
    this.messages = parts.messages;
    parts.world.onDestruct((object) => this.removeActionsOfShadow(object));
  }

  get current(): CommandContext {
    return this.stack.at(-1) ?? this.outside;
  }

  add(handler: string | Closure, verb: string, flag: number): void {
    const { world, master, actions } = this;
    const adder = world.thisObject;
    if (adder.dead) return;
    let owner = adder;
    while (owner.shadowing !== null) {
      owner = owner.shadowing;
      const opensFunction = typeof handler === "string" && world.calls.find(owner, handler) !== undefined;
      if (opensFunction && !master.permits("shadow_add_action", owner, handler)) return;
    }
    const living = live(world.thisPlayer);
    if (!living) return;
    if (!actions.canReach(owner, living) || (owner !== living && !owner.environment && !living.environment)) {
      fail(`add_action from object '${owner.name}' that was not present to '${living.name}'.`);
    }
    if (typeof handler === "string") this.checkFunctionName(handler);
    if (flag > AA_IMM_ARGS) fail(`Bad arg 3 to add_action(): value ${flag} too big.`);
    if (flag < 0 && -flag >= world.text.length(verb)) {
      fail(`Bad arg 3 to add_action(): value ${flag} larger than verb '${verb}'.`);
    }
    const match = MATCHES[flag] ?? "abbreviation";
    const shadow = owner === adder ? null : adder;
    actions.add(
      living,
      new Action(verb, match, flag < 0 ? AA_SHORT : flag, handler, owner, shadow, Math.max(-flag, 0)),
    );
  }

  addVerb(verb: string, flag: number): void {
    const handler = this.awaitingVerb ?? fail("No add_action().");
    this.awaitingVerb = undefined;
    this.add(handler, verb, flag);
  }

  /** Call it before the shadow leaves its chain. */
  removeActionsOfShadow(shadow: LpcObject): void {
    if (shadow.shadowing === null) return;
    let victim = shadow.shadowing;
    while (victim.shadowing !== null) victim = victim.shadowing;
    for (const living of [victim, ...surroundingsOf(victim)]) {
      this.actions.removeWhere(living, (action) => action.shadow === shadow);
    }
  }

  /** Whether the command was taken. If it was not, the living is told why. */
  run(text: string, living: LpcObject): boolean {
    const { world, hooks } = this;
    return this.within(new CommandContext(text, living), living, () => {
      const hook = hooks.get("H_COMMAND");
      if (hook instanceof Closure) return !isZero(hooks.call(hook, living, [text, living]));
      if (typeof hook !== "string") return this.parse(text, living);
      const answer = world.calls.apply(living, hook, [text]);
      return !isZero(answer ?? fail(`Can't find H_COMMAND lfun '${hook}' in object '${living.name}'.`));
    });
  }

  /** `execute_command()`: only the actions of `origin`, with no hooks. */
  runActions(text: string, origin: LpcObject, player: LpcObject): boolean {
    const line = new CommandLine(text);
    return line.text !== "" && this.within(new CommandContext(null, origin), player, () => this.dispatch(line, origin));
  }

  private within(context: CommandContext, player: LpcObject, work: () => boolean): boolean {
    const { world } = this;
    const outer = this.current;
    outer.player = world.thisPlayer;
    this.stack.push(context);
    world.thisPlayer = player;
    try {
      const isTaken = work();
      world.thisPlayer = outer.player;
      return isTaken;
    } catch (thrown) {
      // The master hears of an error from inside the command, but of an uncaught `throw()` only after it has ended.
      if (thrown instanceof Thrown) world.thisPlayer = outer.player;
      throw thrown;
    } finally {
      this.stack.pop();
    }
  }

  private parse(text: string, living: LpcObject): boolean {
    let line = new CommandLine(text);
    if (line.text === "") return false;
    const modified = this.modify(line.text, living);
    if (!live(this.world.thisPlayer) || (isInt(modified) && modified !== 0)) return true;
    if (typeof modified === "string") line = new CommandLine(cutToLongestCommand(modified));
    if (this.dispatch(line, living)) return true;
    this.tellFailure(line.text, living);
    return false;
  }

  /** A string replaces the command, and a number other than 0 ends it. */
  private modify(text: string, living: LpcObject): Value | undefined {
    const { world, hooks, connections } = this;
    const modifier = connections.of(living)?.modifyCommand;
    if (modifier && !modifier.dead) {
      const name = hooks.get("H_MODIFY_COMMAND_FNAME");
      return typeof name === "string" ? world.calls.apply(modifier, name, [text], Origin.efun) : undefined;
    }
    const hook = hooks.get("H_MODIFY_COMMAND");
    if (typeof hook === "string") return world.calls.apply(living, hook, [text], Origin.efun);
    const entry = hook instanceof Mapping ? live(hook.get(text)) : hook;
    return entry instanceof Closure ? hooks.call(entry, living, [text, living]) : entry;
  }

  private dispatch(line: CommandLine, origin: LpcObject): boolean {
    const { world, actions, connections, wizlist } = this;
    const context = this.current;
    const player = world.thisPlayer ?? origin;
    context.text = line.text;
    context.verb = line.word;
    return actions.dispatch(origin, line, (action) => {
      context.actionVerb = action.verb;
      context.verb = verbFor(action, line);
      const result = this.callHandler(action, line.argumentFor(action));
      context.verb = line.word;
      world.thisPlayer = player;
      if (isZero(result)) return player.dead;
      if (connections.isInteractive(player)) wizlist.of(action.owner.uid).commands++;
      return true;
    });
  }

  /** For a player's own input the action's object is the caller, so that its static functions can be reached. */
  private callHandler({ handler, owner }: Action, argument: string | undefined): Value | undefined {
    const { calls, closures, objects, stack } = this.world;
    const args = argument === undefined ? [] : [argument];
    const call = (): Value | undefined =>
      typeof handler === "string" ? calls.apply(owner, handler, args, Origin.efun) : closures.call(handler, args);
    return stack.current ? call() : objects.runAs(typeof handler === "string" ? owner : handler.owner, call);
  }

  private tellFailure(text: string, origin: LpcObject): void {
    const { world, hooks, messages } = this;
    const player = world.thisPlayer ?? origin;
    const message = this.failureMessage(text, origin, player);
    if (typeof message !== "string") return;
    const hook = hooks.get("H_SEND_NOTIFY_FAIL");
    const args = [message, live(this.current.failureSetter) ?? 0, live(origin)];
    if (hook instanceof Closure) hooks.call(hook, player, args);
    else if (typeof hook === "string") world.calls.apply(player, hook, args);
    else messages.tell(player, message);
  }

  private failureMessage(text: string, origin: LpcObject, player: LpcObject): Value {
    const { world, hooks } = this;
    const { failure } = this.current;
    if (failure !== null) return typeof failure === "string" ? failure : world.closures.call(failure, [live(origin)]);
    const hook = hooks.get("H_NOTIFY_FAIL");
    if (hook instanceof Closure) return hooks.call(hook, player, [text, live(origin)]);
    return typeof hook === "string" ? hook : fail("Missing H_NOTIFY_FAIL hook, and no notify_fail() given.");
  }

  private checkFunctionName(name: string): void {
    if (name.startsWith(":")) fail(`Illegal function name: ${name}`);
    if (name === "exit" && this.names.compat) fail("Illegal to define a command to the exit() function.");
  }
}
