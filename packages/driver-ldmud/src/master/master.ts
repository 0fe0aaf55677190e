import type { LdmudApply } from "@lpcc/dialects/ldmud";
import { type Argument, fail, isInt, type LpcObject, type Value } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";

/** The master may always spend this much, so that it can still rule when an evaluation has nearly run out. */
const COST_RESERVE = 512;

/** The argument of `inaugurate_master`. */
const Reason = { boot: 0, reactivated: 1, reactivatedEmpty: 2, reloaded: 3 } as const;

/** The master object: loading it, bringing it back, and asking it. */
export class Master {
  /** Null until it has first loaded, and while it reloads. It may be dead. */
  loaded: LpcObject | null = null;

  constructor(private readonly driver: LdmudDriver) {}

  /** Reloads it if it has been destructed. */
  get object(): LpcObject {
    if (this.loaded?.dead) this.reload(this.loaded);
    return this.loaded ?? fail("The master object is not loaded.");
  }

  get isAvailable(): boolean {
    return this.loaded !== null && !this.loaded.dead;
  }

  /** False if it did not load; the reason has been logged. */
  boot(): boolean {
    if (!this.load()) return false;
    this.apply("inaugurate_master", Reason.boot);
    return true;
  }

  /** An error is reported, and gives `undefined`, as a missing function does. */
  apply(name: LdmudApply, ...args: Argument[]): Value | undefined {
    const { world } = this.driver;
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
    const { world, settings, simulEfuns } = this.driver;
    const asker = world.thisObject;
    const isMaster = asker === (this.loaded ?? world.objects.find(settings.master));
    if (isMaster || asker === simulEfuns.object) return true;
    const answer = this.apply("privilege_violation", operation, asker, ...details);
    if (!isInt(answer) || answer < 0) fail(`privilege violation: ${operation}`);
    return answer > 0;
  }

  /** Stands in for a closure's function that `replace_program()` took away. Errors pass through. */
  callDangling(args: readonly Argument[]): Value | undefined {
    return this.driver.world.calls.apply(this.object, "dangling_lfun_closure", args);
  }

  /** Destructs it with the blueprints that it inherits, so that all are compiled afresh. */
  update(): void {
    const { objects, world } = this.driver;
    world.execute(() => {
      const old = this.object;
      objects.destruct(old);
      for (const parent of old.program.parents) {
        const blueprint = objects.blueprintOf(parent);
        if (blueprint) objects.destruct(blueprint);
      }
      this.apply("external_master_reload");
    });
  }

  private withReserve<Result>(work: () => Result): Result {
    const { meter } = this.driver.world;
    const budget = meter.save();
    meter.restore({ limit: budget.used + COST_RESERVE, used: budget.used });
    try {
      return work();
    } finally {
      meter.restore(budget);
    }
  }

  private load(): boolean {
    const { world, objects, settings } = this.driver;
    this.loaded = world.execute(() => objects.load(settings.master)) ?? null;
    if (this.loaded) this.assignUid(this.loaded);
    return this.loaded !== null;
  }

  private assignUid(master: LpcObject): void {
    const { uids, log, settings } = this.driver;
    const uid = this.apply("get_master_uid");
    if (typeof uid === "string") uids.assign(master, uid, uid);
    else if (isInt(uid) && uid !== 0) uids.assign(master, null, null);
    else log.complain(`Warning: get_master_uid() in ${settings.master} does not work`);
  }

  private reload(old: LpcObject): void {
    const { hooks, log, settings } = this.driver;
    log.complain(`Reloading master '${settings.master}'`);
    this.loaded = null;
    hooks.clear();
    if (this.load()) this.apply("inaugurate_master", Reason.reloaded);
    else this.reactivate(old);
  }

  /** A game cannot go on without a master, so the old program comes back, with its variables if they still exist. */
  private reactivate(old: LpcObject): void {
    const { world, objects, uids, log, settings } = this.driver;
    const halfLoaded = objects.find(settings.master);
    if (halfLoaded) objects.destruct(halfLoaded);
    const master = world.objects.create(old.program, settings.master);
    const keepsVariables = old.slots.length === master.slots.length;
    if (keepsVariables) master.slots = old.slots.slice();
    uids.assign(master, old.uid, old.euid);
    this.loaded = master;
    this.apply("reactivate_destructed_master", keepsVariables ? 1 : 0);
    this.apply("inaugurate_master", keepsVariables ? Reason.reactivated : Reason.reactivatedEmpty);
    log.complain("Old master reactivated.");
  }
}
