import { Origin } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";
import { objectFrom } from "./operands.ts";

export const messageEfuns = {
  write: ({ messages }, value) => messages.write(value),

  say: ({ messages }, message, excluded) => messages.say(message, excluded),

  tell_object(driver, given, message) {
    const listener = objectFrom(driver, given, (name) => `Object not found: ${name}.`);
    if (typeof message === "string") driver.messages.tell(listener, message);
    else driver.world.calls.apply(listener, "catch_msg", [message], Origin.efun);
  },

  tell_room(driver, given, message, excluded = []) {
    const room = objectFrom(driver, given, (name) => `Object '${name}' not found.`);
    driver.messages.tellRoom(room, message, excluded);
  },
} satisfies Partial<Efuns>;
