import { hasOption, type Profile } from "@lpcc/dialects";
import { inventoryOf } from "@lpcc/rooms";
import {
  Float,
  formatFixed,
  isObject,
  kindOf,
  type LpcObject,
  live,
  Origin,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { FluffosConnections } from "../connections/index.ts";
import type { Objects } from "../objects/objects.ts";
import { Flag, hasFlag } from "../objects/state.ts";
import type { Config } from "../settings/index.ts";

const CATCH_TELL = selectorOf("catch_tell");
const RECEIVE_MESSAGE = selectorOf("receive_message");

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  array: "<ARRAY>",
  mapping: "<MAPPING>",
  closure: "<FUNCTION>",
  bytes: "<BUFFER>",
};

/** What `write()` prints for a value. */
export function writtenForm(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof Float) return formatFixed(value.value, 6);
  if (isObject(value)) return `OBJ(/${value.name})`;
  const kind = kindOf(value);
  return kind === "int" ? `${live(value) ?? 0}` : (PLACEHOLDERS[kind] ?? "<UNKNOWN>");
}

interface MessageParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly world: World;
  readonly connections: FluffosConnections;
  readonly objects: Objects;
}

/** Delivers text to connections, and to `catch_tell()` and `receive_message()`. */
export class Messages {
  private readonly config: Config;
  private readonly profile: Profile;
  private readonly world: World;
  private readonly connections: FluffosConnections;
  private readonly objects: Objects;

  constructor(parts: MessageParts) {
    this.config = parts.config;
    this.profile = parts.profile;
    this.world = parts.world;
    this.connections = parts.connections;
    this.objects = parts.objects;
  }

  tell(listener: LpcObject | null, text: string): void {
    const { connections, config, world } = this;
    if (listener === null || listener.dead) connections.send(null, text);
    else if (!config.interactiveCatchTell && connections.isInteractive(listener)) connections.send(listener, text);
    else world.calls.applyValues(listener, CATCH_TELL, Origin.driver, text);
  }

  write(value: Value): void {
    const { world } = this;
    const { thisPlayer } = world;
    const writer = world.stack.current;
    let listener = thisPlayer ?? (writer?.shadowing ? writer : null);
    while (listener?.shadowing) listener = listener.shadowing;
    world.thisPlayer = listener;
    this.tell(listener, writtenForm(value));
    world.thisPlayer = thisPlayer;
  }

  say(text: string, excluded: readonly Value[]): void {
    const { world } = this;
    const { thisPlayer, thisObject } = world;
    if (this.listens(thisObject)) world.thisPlayer = thisObject;
    const speaker = world.thisPlayer ?? thisObject;
    if (speaker.environment) this.tellAll([speaker.environment], text, excluded);
    if (speaker.environment) this.tellInventory(speaker.environment, text, [speaker, ...excluded]);
    this.tellInventory(speaker, text, excluded);
    world.thisPlayer = thisPlayer;
  }

  shout(text: string): void {
    const { objects, world } = this;
    const isHoused = (object: LpcObject): boolean =>
      object.environment !== null || hasOption(this.profile, "NO_ENVIRONMENT");
    const audience = objects.all().filter((object) => this.isListener(object) && isHoused(object));
    this.tellAll(audience, text, [world.thisPlayer]);
  }

  private tellAll(audience: readonly LpcObject[], text: string, excluded: readonly Value[]): void {
    for (const object of audience) if (this.listens(object) && !excluded.includes(object)) this.tell(object, text);
  }

  /** If a listener moves as it hears the text, FluffOS goes on with the listener's new neighbours. */
  tellInventory(container: LpcObject, text: string, excluded: readonly Value[]): void {
    for (let item = container.firstInventory; item !== null; item = item.nextInventory)
      if (this.listens(item) && !excluded.includes(item)) this.tell(item, text);
  }

  /** `message()`. If a target is not a listener, the message goes to the objects inside it. */
  deliver(kind: Value, message: Value, targets: readonly Value[], excluded: readonly Value[]): void {
    const { objects, world } = this;
    for (const target of targets) {
      const object = typeof target === "string" ? objects.loadVisible(target) : target;
      if (!isObject(object)) continue;
      for (const one of this.listens(object) ? [object] : inventoryOf(object)) {
        if (this.listens(one) && !excluded.includes(one))
          world.calls.applyValues(one, RECEIVE_MESSAGE, Origin.driver, kind, message);
      }
    }
  }

  private isListener(object: LpcObject): boolean {
    return object.commandsEnabled || hasFlag(object, Flag.listener);
  }

  private listens(object: LpcObject): boolean {
    return !object.dead && (this.isListener(object) || this.connections.isInteractive(object));
  }
}
