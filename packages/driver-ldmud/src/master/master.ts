import type { LdmudApply } from "@lpcc/dialects/ldmud";
import { type Argument, fail, isInt, type LpcObject, type Value, type World } from "@lpcc/runtime";
import type { Settings } from "../settings/settings.ts";
import type { SimulEfuns } from "./simul-efuns.ts";

/** The master always gets this many ticks, so that it can still answer when an evaluation has nearly run out. */
const COST_RESERVE = 512;

interface MasterParts {
  readonly settings: Settings;
  readonly world: World;
  readonly simulEfuns: SimulEfuns;
  /** Replaces a master that has been destructed. */
  readonly reload: (old: LpcObject) => void;
}

/** Asks the master object. */
export class Master {
  /** Null until it has first loaded, and while it reloads. It may be dead. */
  loaded: LpcObject | null = null;

  private readonly settings: Settings;
  private readonly world: World;
  private readonly simulEfuns: SimulEfuns;
  private readonly reload: MasterParts["reload"];

  constructor(parts: MasterParts) {
    this.settings = parts.settings;
    this.world = parts.world;
    this.simulEfuns = parts.simulEfuns;
    this.reload = parts.reload;
  }

  /** Reloads it if it has been destructed. */
  get object(): LpcObject {
    if (this.loaded?.dead) this.reload(this.loaded);
    return this.loaded ?? fail("The master object is not loaded.");
  }

  get isAvailable(): boolean {
    return this.loaded !== null && !this.loaded.dead;
  }

  /** An error is reported, and gives `undefined`, as a missing function does. */
  apply(name: LdmudApply, ...args: Argument[]): Value | undefined {
    const { world } = this;
    if (this.loaded === null) return undefined;
    return world.execute(() => {
      const master = this.object;
      if (world.stack.top === 0) return world.objects.runAs(master, () => world.calls.apply(master, name, args));
      if (world.meter.remaining > COST_RESERVE) return world.calls.apply(master, name, args);
      return this.withReserve(() => world.calls.apply(master, name, args));
    });
  }

  /** Asks `privilege_violation` about the current object. A refusal gives false, and a negative answer an error. */
  permits(operation: string, ...details: Argument[]): boolean {
    const { world, settings, simulEfuns } = this;
    const asker = world.thisObject;
    const isMaster = asker === (this.loaded ?? world.objects.find(settings.master));
    if (isMaster || asker === simulEfuns.object) return true;
    const answer = this.apply("privilege_violation", operation, asker, ...details);
    if (!isInt(answer) || answer < 0) fail(`privilege violation: ${operation}`);
    return answer > 0;
  }

  /** Stands in for a closure's function that `replace_program()` took away. Errors pass through. */
  callDangling(args: readonly Argument[]): Value | undefined {
    return this.world.calls.apply(this.object, "dangling_lfun_closure", args);
  }

  private withReserve<Result>(work: () => Result): Result {
    const { meter } = this.world;
    const budget = meter.save();
    meter.restore({ limit: budget.used + COST_RESERVE, used: budget.used });
    try {
      return work();
    } finally {
      meter.restore(budget);
    }
  }
}
