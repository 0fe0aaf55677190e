import type { LpcObject } from "@lpcc/runtime";
import { inventoryOf } from "@lpcc/runtime/rooms";
import type { FluffosDriver } from "../driver.ts";
import { stateOf } from "../objects/state.ts";

/** Which objects can give commands, and the names that they are found by. */
export class Livings {
  /** The one that was named or found last comes first. */
  private readonly byName = new Map<string, LpcObject[]>();

  constructor(private readonly driver: FluffosDriver) {
    driver.world.onDestruct((object) => this.forgetName(object));
  }

  enable(living: LpcObject, callsInit: boolean): void {
    if (living.dead) return;
    const { world, movement } = this.driver;
    living.commandsEnabled = true;
    world.thisPlayer = living;
    if (!callsInit) return;
    if (living.environment) movement.introduce(living, living.environment);
    for (const item of inventoryOf(living)) if (item.environment === living) movement.introduce(item, living);
  }

  /** It keeps only the actions that it gave itself in no environment. */
  disable(living: LpcObject): void {
    const { world, actions } = this.driver;
    actions.removeWhere(living, ({ owner }) => owner !== living || living.environment !== null);
    living.commandsEnabled = false;
    if (world.thisPlayer === living) world.thisPlayer = null;
  }

  setName(living: LpcObject, name: string): void {
    if (living.dead) return;
    this.forgetName(living);
    stateOf(living).livingName = name;
    this.byName.set(name, [living, ...(this.byName.get(name) ?? [])]);
  }

  forgetName(living: LpcObject): void {
    const name = living.extra === null ? null : stateOf(living).livingName;
    if (name === null) return;
    stateOf(living).livingName = null;
    const others = this.byName.get(name)?.filter((namesake) => namesake !== living) ?? [];
    if (others.length > 0) this.byName.set(name, others);
    else this.byName.delete(name);
  }

  find(name: string, isWanted: (living: LpcObject) => boolean = () => true): LpcObject | undefined {
    const namesakes = this.byName.get(name);
    const found = namesakes?.find((one) => one.commandsEnabled && isWanted(one) && this.driver.objects.isVisible(one));
    if (found && namesakes?.[0] !== found) this.setName(found, name);
    return found;
  }

  named(): LpcObject[] {
    return [...this.byName.values()].flat().filter((living) => living.commandsEnabled);
  }
}
