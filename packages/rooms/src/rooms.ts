import type { LpcObject, World } from "@lpcc/runtime";
import { fail } from "@lpcc/runtime";
import type { Actions } from "@lpcc/runtime/actions";
import { isWithin } from "./inventory.ts";

/** Keeps the tree of objects inside objects, and the light that shines up through it. It calls no LPC. */
export class Rooms {
  constructor(
    world: World,
    private readonly actions: Actions,
  ) {
    world.onDestruct((object) => {
      while (object.firstInventory !== null) this.place(object.firstInventory, null);
      this.place(object, null);
    });
  }

  checkMove(item: LpcObject, destination: LpcObject | null): void {
    if (isWithin(destination, item)) fail("Can't move object inside itself.");
    if (item.shadowing !== null) fail("Can't move an object that is shadowing.");
  }

  /** Puts `item` first in `destination`. The actions between it and its old surroundings end. */
  place(item: LpcObject, destination: LpcObject | null): void {
    const { light, environment: origin } = item;
    if (origin !== null) {
      this.actions.partFromSurroundings(item, origin);
      if (light !== 0) this.addLight(origin, -light);
      const { previousInventory: previous, nextInventory: next } = item;
      if (previous === null) origin.firstInventory = next;
      else previous.nextInventory = next;
      if (next !== null) next.previousInventory = previous;
    }
    const next = destination === null ? null : destination.firstInventory;
    item.environment = destination;
    item.previousInventory = null;
    item.nextInventory = next;
    if (destination === null) return;
    if (next !== null) next.previousInventory = item;
    destination.firstInventory = item;
    if (light !== 0) this.addLight(destination, light);
  }

  /** An object's light includes that of all it holds. Gives the light of the outermost object, as `set_light()` does. */
  addLight(source: LpcObject, amount: number): number {
    source.light += amount;
    return source.environment === null ? source.light : this.addLight(source.environment, amount);
  }
}
