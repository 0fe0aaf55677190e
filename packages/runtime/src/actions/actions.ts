import type { World } from "../core/world.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Action, CommandLine } from "./action.ts";

/** Keeps each living's actions. A list is oldest first; it grows in place, and is replaced when it shrinks. */
export class Actions {
  /** The action that was removed last. A driver clears this to learn whether a verb's function removes one. */
  lastRemoved: Action | null = null;

  constructor(world: World) {
    world.onDestruct((object) => {
      object.commandsEnabled = false;
      object.actions = null;
    });
  }

  /** Whether `owner` is close enough to `living` to give it an action. */
  canReach(owner: LpcObject, living: LpcObject): boolean {
    const around = owner.environment;
    return owner === living || around === living || owner === living.environment || around === living.environment;
  }

  add(living: LpcObject, action: Action): void {
    living.actions ??= [];
    living.actions.push(action);
  }

  /** Newest first, which is the order in which they are tried. */
  of(living: LpcObject): Action[] {
    return living.actions?.toReversed() ?? [];
  }

  /** Tries the matching actions until `run` says that one took the command. */
  dispatch(living: LpcObject, line: CommandLine, run: (action: Action) => boolean): boolean {
    const actions = living.actions ?? [];
    for (let index = actions.length - 1; index >= 0; index--) {
      const action = actions[index];
      if (line.matches(action) && !action.removed && !action.owner.dead && run(action)) return true;
    }
    return false;
  }

  /** Gives the number removed. */
  removeWhere(living: LpcObject, isDoomed: (action: Action) => boolean): number {
    const { actions } = living;
    const first = actions === null ? -1 : actions.findIndex(isDoomed);
    if (actions === null || first < 0) return 0;
    const kept = actions.slice(0, first);
    for (let index = first; index < actions.length; index++) {
      const action = actions[index];
      action.removed = isDoomed(action);
      if (action.removed) this.lastRemoved = action;
      else kept.push(action);
    }
    living.actions = kept.length > 0 ? kept : null;
    return actions.length - kept.length;
  }

  /** Ends the actions that `item` has from its environment and neighbours, and those that they have from it. */
  partFromSurroundings(item: LpcObject, environment: LpcObject): void {
    if (item.actions !== null) this.removeGivenAround(item, environment);
    if (hasActionFrom(item, environment)) this.removeGivenBy(item, environment);
    for (let neighbour = environment.firstInventory; neighbour !== null; neighbour = neighbour.nextInventory) {
      if (neighbour !== item && hasActionFrom(item, neighbour)) this.removeGivenBy(item, neighbour);
    }
  }

  private removeGivenAround(living: LpcObject, place: LpcObject): void {
    this.removeWhere(living, ({ owner }) => owner === place || (owner.environment === place && owner !== living));
  }

  private removeGivenBy(owner: LpcObject, living: LpcObject): void {
    this.removeWhere(living, (action) => action.owner === owner);
  }
}

/** Each move asks this about every bystander, and the answer is nearly always no. */
function hasActionFrom(owner: LpcObject, { actions }: LpcObject): boolean {
  if (actions === null) return false;
  for (let index = 0; index < actions.length; index++) if (actions[index].owner === owner) return true;
  return false;
}
