import { AA_NOSPACE, QA_FUNCTION, QA_OBJECT, QA_SHORT_VERB, QA_TYPE, QA_VERB } from "@lpcc/dialects/ldmud";
import { fail, type LpcObject, live, utf8Length, type Value } from "@lpcc/runtime";
import { type Action, CommandLine } from "@lpcc/runtime/actions";
import { LONGEST_COMMAND, verbFor } from "../../world/commands.ts";
import type { Efuns } from "../types.ts";
import { objectFrom, regularSelf } from "./operands.ts";

/** `command()` adds this to the cost, so that a command that was taken never gives 0. */
const BASE_COST = 1000;

const ACTION_COLUMNS: readonly (readonly [number, (action: Action) => Value])[] = [
  [QA_VERB, ({ verb }) => verb],
  [QA_TYPE, ({ flag }) => flag],
  [QA_SHORT_VERB, ({ shortest }) => shortest],
  [QA_OBJECT, ({ owner }) => owner],
  [QA_FUNCTION, ({ handler }) => handler],
];

function checkLength(text: string): void {
  if (utf8Length(text) >= LONGEST_COMMAND) fail(`Command too long: '${text.slice(0, 200)}...'`);
}

function checkLiving(role: string, object: LpcObject): void {
  if (!object.commandsEnabled) fail(`${role} '${object.name}' not a living.`);
}

export const actionEfuns = {
  this_player: ({ world }) => live(world.thisPlayer) ?? 0,

  this_interactive: ({ world }) => live(world.thisInteractive) ?? 0,

  set_this_player({ world }, player) {
    world.thisPlayer = player || null;
  },

  living: (_, object) => Number(object !== 0 && object.commandsEnabled),

  enable_commands({ world }) {
    world.thisObject.commandsEnabled = !world.thisObject.dead;
    world.thisPlayer = world.thisObject;
  },

  disable_commands({ world }) {
    world.thisObject.commandsEnabled = false;
    world.thisPlayer = null;
  },

  add_action({ callbacks, commands }, handler, verb, flag = 0) {
    callbacks.check("add_action", handler);
    if (verb === undefined) commands.awaitingVerb = handler;
    else commands.add(handler, verb, flag);
  },

  add_verb: ({ commands }, verb) => commands.addVerb(verb, 0),

  add_xverb: ({ commands }, verb) => commands.addVerb(verb, AA_NOSPACE),

  remove_action({ world, actions }, verb, living) {
    const remover = world.thisObject;
    let owner = remover;
    while (owner.shadowing !== null) owner = owner.shadowing;
    const isOwn = (action: Action): boolean =>
      action.owner === owner && (owner === remover || action.shadow === remover);
    if (typeof verb === "number") return verb === 0 ? 0 : actions.removeWhere(living, isOwn);
    const newest = living.actions?.findLast((action) => action.verb === verb && isOwn(action));
    return actions.removeWhere(living, (action) => action === newest);
  },

  command(parts, text, living = regularSelf(parts, "command")) {
    const { meter, thisObject } = parts.world;
    if (thisObject.dead || living.dead) return 0;
    checkLength(text);
    const costBefore = meter.used;
    return parts.commands.run(text, living) ? BASE_COST + Math.max(meter.used - costBefore, 0) : 0;
  },

  execute_command({ master, commands }, text, origin, player) {
    checkLength(text);
    checkLiving("origin", origin);
    checkLiving("player", player);
    return Number(master.permits("execute_command", origin, text) && commands.runActions(text, origin, player));
  },

  match_command({ actions }, text, origin) {
    const line = new CommandLine(text);
    const matching = line.text === "" ? [] : actions.of(origin).filter((action) => line.matches(action));
    return matching.map((action) => [
      verbFor(action, line),
      line.argumentFor(action) ?? 0,
      action.owner,
      action.handler,
    ]);
  },

  query_actions(parts, given, selection) {
    const all = parts.actions.of(objectFrom(parts, given, () => "query_actions() failed"));
    if (typeof selection === "number") {
      const columns = ACTION_COLUMNS.filter(([bit]) => selection & bit);
      return all.flatMap((action) => columns.map(([, read]) => read(action)));
    }
    if (typeof selection === "object") {
      return all.filter(({ owner }) => owner === selection).flatMap(({ verb, handler }) => [verb, handler]);
    }
    const action = all.find(({ verb }) => verb === selection);
    return action ? [action.flag, action.shortest, action.owner, action.handler] : 0;
  },

  query_verb: ({ commands: { current } }, asAdded) => (asAdded ? current.actionVerb : current.verb) ?? 0,

  query_command: ({ commands }) => commands.current.text ?? 0,

  command_stack: ({ world, commands }) =>
    commands.stack.map((context) => {
      const { verb, text, origin, failure, failureSetter } = context;
      const player = context === commands.current ? world.thisPlayer : context.player;
      return [verb, text, origin, player, failure, failureSetter].map((item) => live(item) ?? 0);
    }),

  command_stack_depth: ({ commands }) => commands.stack.length,

  notify_fail({ world, commands: { current } }, failure) {
    if (!live(world.thisPlayer)) return 0;
    current.failure = failure;
    current.failureSetter = world.thisObject;
    return 0;
  },

  query_notify_fail: ({ commands: { current } }, setter) => live(setter ? current.failureSetter : current.failure) ?? 0,
} satisfies Efuns<"world" | "master" | "objects" | "actions" | "commands" | "callbacks">;
