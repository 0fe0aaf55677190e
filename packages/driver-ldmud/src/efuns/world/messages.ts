import { Origin } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";
import { objectFrom } from "./operands.ts";

export const messageEfuns = {
  write: ({ messages }, value) => messages.write(value),

  say: ({ messages }, message, excluded) => messages.say(message, excluded),

  tell_object(parts, given, message) {
    const listener = objectFrom(parts, given, (name) => `Object not found: ${name}.`);
    if (typeof message === "string") parts.messages.tell(listener, message);
    else parts.world.calls.apply(listener, "catch_msg", [message], Origin.efun);
  },

  tell_room(parts, given, message, excluded = []) {
    const room = objectFrom(parts, given, (name) => `Object '${name}' not found.`);
    parts.messages.tellRoom(room, message, excluded);
  },
} satisfies Efuns<"world" | "objects" | "messages">;
