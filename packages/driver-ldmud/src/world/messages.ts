import { inventoryOf, surroundingsOf } from "@lpcc/rooms";
import {
  Float,
  formatGeneral,
  kindOf,
  LpcObject,
  live,
  Origin,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { LdmudConnections } from "../connections/index.ts";

const CATCH_TELL = selectorOf("catch_tell");

/** The kinds that `write()` does not name by a word have their type number. */
const PLACEHOLDERS: Readonly<Record<string, string>> = {
  bytes: "<BYTES>",
  array: "<ARRAY>",
  mapping: "<MAPPING>",
  closure: "<CLOSURE>",
  coroutine: "<COROUTINE>",
  symbol: "<OTHER:9>",
  quoted_array: "<OTHER:10>",
  struct: "<OTHER:11>",
  lpctype: "<OTHER:16>",
};

/** A value as `write()` shows it. */
export function writtenForm(value: Value): string {
  if (value instanceof Float) return formatGeneral(value.value);
  if (value instanceof LpcObject) return value.lightweight ? `LWOBJ(${value.program.path})` : `OBJ(${value.name})`;
  return PLACEHOLDERS[kindOf(value)] ?? `${value}`;
}

/** Delivers text to connections and to `catch_tell()`, and other values to `catch_msg()`. */
export class Messages {
  constructor(
    private readonly world: World,
    private readonly connections: LdmudConnections,
  ) {}

  tell(listener: LpcObject, text: string): void {
    const { world, connections } = this;
    if (!connections.isInteractive(listener)) {
      world.calls.applyValues(listener, CATCH_TELL, Origin.efun, text);
      return;
    }
    const { thisPlayer } = world;
    world.thisPlayer = listener;
    connections.send(listener, text);
    world.thisPlayer = thisPlayer;
  }

  write(value: Value): void {
    const { world, connections } = this;
    const { thisPlayer } = world;
    const writer = world.stack.current;
    let listener = live(thisPlayer) || (writer?.shadowing ? writer : null);
    while (listener?.shadowing) listener = listener.shadowing;
    world.thisPlayer = listener;
    if (typeof value === "string" && listener?.commandsEnabled) this.tell(listener, value);
    else connections.send(listener, writtenForm(value));
    world.thisPlayer = thisPlayer;
  }

  /** The speaker is left out, unless those to leave out are given as an array. */
  say(message: Value, excluded: LpcObject | readonly Value[] | undefined): void {
    const { world } = this;
    const { thisPlayer, thisObject } = world;
    const player = thisObject.commandsEnabled ? thisObject : (thisObject.shadowing ?? (live(thisPlayer) || null));
    const speaker = player ?? thisObject;
    world.thisPlayer = player;
    const leftOut = excluded === undefined || excluded instanceof LpcObject ? [player, excluded ?? 0] : excluded;
    this.spread(message, speaker, surroundingsOf(speaker), leftOut);
    world.thisPlayer = thisPlayer;
  }

  tellRoom(room: LpcObject, message: Value, excluded: readonly Value[]): void {
    const { thisPlayer, thisObject } = this.world;
    this.spread(message, live(thisPlayer) || thisObject, [room, ...inventoryOf(room)], excluded);
  }

  private spread(message: Value, sender: LpcObject, audience: LpcObject[], excluded: readonly Value[]): void {
    const { world, connections } = this;
    const listeners = audience.filter(
      (one) => (one.commandsEnabled || connections.isInteractive(one)) && !excluded.includes(one),
    );
    for (const listener of listeners) {
      if (typeof message === "string") this.tell(listener, message);
      else world.calls.apply(listener, "catch_msg", [message, sender], Origin.efun);
    }
  }
}
