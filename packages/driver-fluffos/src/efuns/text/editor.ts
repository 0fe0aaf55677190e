import { hasOption } from "@lpcc/dialects";
import type { SessionOptions } from "@lpcc/editor";
import { fail, type LpcObject } from "@lpcc/runtime";
import { Flag, hasFlag } from "../../objects/state.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

/** One number means "restricted" if it is 1, and else the screen's height. Two give both. */
function sessionOptions(numbers: readonly number[], defaultLines: number): SessionOptions {
  const [restricted, screenLines] = numbers.length === 1 && numbers[0] !== 1 ? [0, numbers[0]] : numbers;
  return { restricted: Boolean(restricted), screenLines: screenLines || defaultLines };
}

function editingObject({ world }: Uses<"world">): LpcObject {
  return world.thisObject.dead ? fail("destructed objects can't use ed.") : world.thisObject;
}

export const editorEfuns = {
  ed(parts, name, ...rest) {
    const { thisPlayer: user, thisObject: caller } = parts.world;
    if (!user || !parts.connections.of(user)) return;
    const given = rest.filter((argument) => argument !== undefined);
    const functionCount = Math.min(given.length - 1, 2);
    for (const [index, argument] of given.slice(0, Math.max(functionCount, 0)).entries()) {
      if (typeof argument !== "string") badArgument(parts, "ed", index + 2, argument, "string");
    }
    const functions = given.filter((argument) => typeof argument === "string");
    const options = sessionOptions(
      given.filter((argument) => typeof argument === "number"),
      22,
    );
    const isMortal =
      hasOption(parts.profile, "RESTRICTED_ED") &&
      !hasOption(parts.profile, "NO_WIZARDS") &&
      !hasFlag(user, Flag.wizard);
    const callbacks = { caller, onWrite: functions.at(-2), onExit: functions.at(-1) };
    parts.editors.startOnTerminal(user, name, { ...options, restricted: options.restricted || isMortal }, callbacks);
  },

  ed_start(parts, name, ...rest) {
    const numbers = rest.filter((argument) => argument !== undefined);
    return parts.editors.start(editingObject(parts), name, sessionOptions(numbers, 20));
  },

  ed_cmd: (parts, text) => parts.editors.command(editingObject(parts), text),

  query_ed_mode({ editors, world }) {
    const session = editors.sessionOf(world.thisObject);
    if (!session) return -1;
    return { more: -2, command: 0, append: session.buffer.current + 1 }[session.mode];
  },

  in_edit({ editors }, user) {
    const session = editors.sessionOf(user);
    return session ? `/${session.path ?? ""}` : 0;
  },
} satisfies Efuns<"profile" | "world" | "formatter" | "editors" | "connections">;
