import { fail, type LpcObject, type World } from "@lpcc/runtime";
import type { Master } from "../master/master.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { Flag, hasFlag, setFlag } from "./state.ts";

interface DestructionParts {
  readonly world: World;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  /** Destructs the master or the simul_efun object, which takes loading a successor. */
  readonly replaceVital: (old: LpcObject) => void;
}

/** `destruct()`: what LPC is told and asked before an object leaves the world. */
export class Destruction {
  /** The object whose `move_or_destruct()` is running. */
  private evicted: LpcObject | null = null;

  private readonly world: World;
  private readonly master: Master;
  private readonly simulEfuns: SimulEfuns;
  private readonly replaceVital: DestructionParts["replaceVital"];

  constructor(parts: DestructionParts) {
    this.world = parts.world;
    this.master = parts.master;
    this.simulEfuns = parts.simulEfuns;
    this.replaceVital = parts.replaceVital;
  }

  destruct(object: LpcObject): void {
    const { world, master, simulEfuns } = this;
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
    if (object === master.object || object === simulEfuns.object) this.replaceVital(object);
    else world.objects.remove(object);
  }

  /** After any error, even a caught one, a `move_or_destruct()` that is running may destruct other objects. */
  liftRestriction(): void {
    this.evicted = null;
  }

  /** Destructs the outermost shadow first. */
  destructShadowsOf(victim: LpcObject): void {
    while (victim.shadowedBy !== null) {
      let outermost = victim.shadowedBy;
      while (outermost.shadowedBy !== null) outermost = outermost.shadowedBy;
      this.world.objects.unshadow(outermost);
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
        this.world.calls.apply(item, "move_or_destruct", [environment ?? 0]);
      } finally {
        this.evicted = evicted;
      }
      if (item === container.firstInventory) this.destruct(item);
    }
  }
}
