import { fail, isObject, type Value } from "@lpcc/runtime";
import { writtenForm } from "../../world/messages.ts";
import type { Efuns } from "../types.ts";

function asList(value: Value | undefined): readonly Value[] {
  return Array.isArray(value) ? value : [value ?? 0];
}

export const messageEfuns = {
  write: ({ messages }, value) => messages.write(value),

  tell_object: ({ messages }, listener, text) => messages.tell(listener, text),

  shout: ({ messages }, text) => messages.shout(text),

  say: ({ messages }, text, excluded) => messages.say(text, asList(excluded)),

  tell_room({ messages, objects }, room, message, excluded) {
    const place = typeof room === "string" ? objects.loadVisible(room) : room;
    if (!place) fail("Bad argument 1 to tell_room()");
    messages.tellInventory(place, isObject(message) ? message.name : writtenForm(message), asList(excluded));
  },

  message: ({ messages }, kind, message, targets, excluded) =>
    messages.deliver(kind, message, asList(targets), asList(excluded)),
} satisfies Efuns<"objects" | "messages">;
