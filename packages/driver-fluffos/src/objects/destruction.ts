import { fail, type LpcObject } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";
import { Flag, hasFlag, setFlag } from "./state.ts";

/** `destruct()`: what LPC is told and asked before an object leaves the world. */
export class Destruction {
  /** The object whose `move_or_destruct()` is running. */
  private evicted: LpcObject | null = null;

  constructor(private readonly driver: FluffosDriver) {}

  destruct(object: LpcObject): void {
    const { world, master, simulEfuns } = this.driver;
    if (this.evicted !== null && this.evicted !== object) {
      fail("Only this_object() can be destructed from move_or_destruct.");
    }
    if (hasFlag(object, Flag.wantsOnDestruct)) {
      setFlag(object, Flag.wantsOnDestruct, false);
      world.errors.protect(() => world.calls.apply(object, "on_destruct"));
    }
    if (object.dead) return;
    if (object.shadowing === null) this.destructShadowsOf(object);
    world.objects.unshadow(object);
    this.evictContents(object);
    if (object.dead) return;
    if (object === master.object || object === simulEfuns) this.replaceVital(object);
    else world.objects.remove(object);
  }

  /** The outermost goes first. */
  destructShadowsOf(victim: LpcObject): void {
    while (victim.shadowedBy !== null) {
      let outermost = victim.shadowedBy;
      while (outermost.shadowedBy !== null) outermost = outermost.shadowedBy;
      this.driver.world.objects.unshadow(outermost);
      this.destruct(outermost);
    }
  }

  private evictContents(container: LpcObject): void {
    const { environment } = container;
    while (container.firstInventory !== null && !container.dead) {
      const item = container.firstInventory;
      const { evicted } = this;
      this.evicted = item;
      try {
        this.driver.world.calls.apply(item, "move_or_destruct", [environment ?? 0]);
      } finally {
        this.evicted = evicted;
      }
      if (item === container.firstInventory) this.destruct(item);
    }
  }

  /** The master and the simul_efun object are only destructed once a successor has loaded. */
  private replaceVital(old: LpcObject): void {
    const { driver } = this;
    const { name } = old;
    driver.objects.whileNameless(old, () => {
      const successor =
        driver.objects.load(name) ?? fail("Destruct on vital object failed: new copy failed to reload.");
      driver.world.objects.remove(old);
      if (old === driver.simulEfuns) driver.simulEfuns = successor;
      if (old !== driver.master.object) return;
      driver.master.object = successor;
      driver.ownership.crown(successor);
    });
  }
}
