import { fail, isObject, live, utf8Length } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

const LONGEST_COMMAND = 999;

export const actionEfuns = {
  this_player: ({ world }, interactive) => live(interactive ? world.thisInteractive : world.thisPlayer) ?? 0,

  set_this_player({ world }, player) {
    world.thisPlayer = isObject(player) ? player : null;
  },

  add_action({ commands }, handler, verbs, flags = 0) {
    if (typeof verbs === "string") commands.add(handler, verbs, flags);
    else for (const verb of verbs) if (typeof verb === "string") commands.add(handler, verb, flags);
  },

  remove_action: ({ commands }, handler, verb) => Number(commands.remove(handler, verb)),

  command({ world, commands }, text) {
    const living = world.thisObject;
    if (living.dead) return 0;
    if (utf8Length(text) > LONGEST_COMMAND) fail("Too long command.");
    const costBefore = world.meter.used;
    return commands.run(text, living) ? Math.max(world.meter.used - costBefore, 1) : 0;
  },

  commands: ({ world, actions }) =>
    actions
      .of(world.thisObject)
      .map(({ verb, flag, owner, handler }) => [
        verb,
        flag,
        owner,
        typeof handler === "string" ? handler : "<function>",
      ]),

  query_verb: ({ commands }) => commands.verb ?? 0,

  notify_fail({ world: { thisPlayer }, commands, connections }, failure) {
    if (thisPlayer && connections.isInteractive(thisPlayer)) commands.failures.set(thisPlayer, failure);
  },

  query_notify_fail: ({ world: { thisPlayer }, commands }) => (thisPlayer && commands.failures.get(thisPlayer)) ?? 0,

  living: (_, object) => Number(object.commandsEnabled),

  livings: ({ objects }) => objects.visibleAmong(objects.all().filter((object) => object.commandsEnabled)),

  named_livings: ({ objects, livings }) => objects.visibleAmong(livings.named()),

  enable_commands({ world, livings, config }, callsInit) {
    livings.enable(world.thisObject, callsInit !== 0 || config.enableCommandsCallInit !== 0);
  },

  disable_commands: ({ world, livings }) => livings.disable(world.thisObject),

  set_living_name: ({ world, livings }, name) => livings.setName(world.thisObject, name),

  find_living: ({ livings }, name) => livings.find(name) ?? 0,

  find_player: ({ livings }, name) => livings.findPlayer(name) ?? 0,
} satisfies Efuns<"config" | "world" | "connections" | "objects" | "actions" | "livings" | "commands">;
