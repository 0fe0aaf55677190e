import { surroundingsOf } from "@lpcc/rooms";
import type { LpcObject, World } from "@lpcc/runtime";
import type { Actions } from "@lpcc/runtime/actions";
import type { FluffosConnections } from "../connections/index.ts";
import type { Objects } from "../objects/objects.ts";
import type { Movement } from "./movement.ts";

/** A link in the list of the livings of one name. Thousands of monsters may share a name, and any of them may leave. */
interface Namesake {
  readonly living: LpcObject;
  readonly name: string;
  newer: Namesake | undefined;
  older: Namesake | undefined;
}

interface LivingParts {
  readonly world: World;
  readonly connections: FluffosConnections;
  readonly objects: Objects;
  readonly actions: Actions;
  readonly movement: Movement;
}

/** Which objects can give commands, and the names that they are found by. */
export class Livings {
  /** The one that was named or found last comes first. */
  private readonly newestByName = new Map<string, Namesake>();
  private readonly namesakes = new Map<LpcObject, Namesake>();

  private readonly world: World;
  private readonly connections: FluffosConnections;
  private readonly objects: Objects;
  private readonly actions: Actions;
  private readonly movement: Movement;

  constructor(parts: LivingParts) {
    this.world = parts.world;
    this.connections = parts.connections;
    this.objects = parts.objects;
    this.actions = parts.actions;
    this.movement = parts.movement;
    parts.world.onDestruct((object) => this.forgetName(object));
  }

  enable(living: LpcObject, callsInit: boolean): void {
    if (living.dead) return;
    const { world, movement } = this;
    living.commandsEnabled = true;
    world.thisPlayer = living;
    if (!callsInit) return;
    if (living.environment) movement.introduce(living, living.environment);
    // If an item moves in its `init()`, FluffOS goes on with the item's new neighbours.
    for (let item = living.firstInventory; item !== null; item = item.nextInventory) movement.introduce(item, living);
  }

  /** The living loses the actions from its environment, from all that is in it, and from what the living holds. */
  disable(living: LpcObject): void {
    const { world, actions } = this;
    const nearby = new Set(surroundingsOf(living));
    actions.removeWhere(living, ({ owner }) => nearby.has(owner));
    living.commandsEnabled = false;
    if (world.thisPlayer === living) world.thisPlayer = null;
  }

  setName(living: LpcObject, name: string): void {
    if (living.dead) return;
    this.forgetName(living);
    const namesake: Namesake = { living, name, newer: undefined, older: this.newestByName.get(name) };
    if (namesake.older) namesake.older.newer = namesake;
    this.newestByName.set(name, namesake);
    this.namesakes.set(living, namesake);
  }

  forgetName(living: LpcObject): void {
    const namesake = this.namesakes.get(living);
    if (!namesake) return;
    const { name, newer, older } = namesake;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else if (older) this.newestByName.set(name, older);
    else this.newestByName.delete(name);
    this.namesakes.delete(living);
  }

  find(name: string, isWanted: (living: LpcObject) => boolean = () => true): LpcObject | undefined {
    for (let namesake = this.newestByName.get(name); namesake; namesake = namesake.older) {
      const { living } = namesake;
      if (!living.commandsEnabled || !isWanted(living) || !this.objects.isVisible(living)) continue;
      if (namesake.newer) this.setName(living, name);
      return living;
    }
    return undefined;
  }

  /** Finds one that is or was connected. */
  findPlayer(name: string): LpcObject | undefined {
    return this.find(name, (living) => this.connections.wasInteractive(living));
  }

  named(): LpcObject[] {
    const livings: LpcObject[] = [];
    for (const newest of this.newestByName.values()) {
      for (let namesake: Namesake | undefined = newest; namesake; namesake = namesake.older) {
        if (namesake.living.commandsEnabled) livings.push(namesake.living);
      }
    }
    return livings;
  }
}
