import { fail, isInt, type LpcObject, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Destruction } from "../objects/destruction.ts";
import type { Objects } from "../objects/objects.ts";
import type { Uids } from "../objects/uids.ts";
import type { Settings } from "../settings/settings.ts";
import type { Hooks } from "./hooks.ts";
import type { Master } from "./master.ts";
import type { SimulEfuns } from "./simul-efuns.ts";

/** The argument of `inaugurate_master`. */
const Reason = { boot: 0, reactivated: 1, reactivatedEmpty: 2, reloaded: 3 } as const;

interface VitalObjectsParts {
  readonly settings: Settings;
  readonly log: DebugLog;
  readonly world: World;
  readonly hooks: Hooks;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly destruction: Destruction;
  readonly uids: Uids;
  readonly objects: Objects;
}

/** Loads the master and the simul_efun object, and loads them again once they have been destructed. */
export class VitalObjects {
  private readonly settings: Settings;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly hooks: Hooks;
  private readonly master: Master;
  private readonly simulEfuns: SimulEfuns;
  private readonly destruction: Destruction;
  private readonly uids: Uids;
  private readonly objects: Objects;

  constructor(parts: VitalObjectsParts) {
    this.settings = parts.settings;
    this.log = parts.log;
    this.world = parts.world;
    this.hooks = parts.hooks;
    this.master = parts.master;
    this.simulEfuns = parts.simulEfuns;
    this.destruction = parts.destruction;
    this.uids = parts.uids;
    this.objects = parts.objects;
  }

  /** False if the master did not load; the reason has been logged. */
  bootMaster(): boolean {
    if (!this.loadMaster()) return false;
    this.master.apply("inaugurate_master", Reason.boot);
    return true;
  }

  /** Destructs the master with the blueprints that it inherits, so that all are compiled afresh. */
  updateMaster(): void {
    const { objects, world } = this;
    world.execute(() => {
      const old = this.master.object;
      this.destruction.destruct(old);
      for (const parent of old.program.parents) {
        const blueprint = objects.blueprintOf(parent);
        if (blueprint) this.destruction.destruct(blueprint);
      }
      this.master.apply("external_master_reload");
    });
  }

  reloadMaster(old: LpcObject): void {
    const { hooks, log, settings } = this;
    log.complain(`Reloading master '${settings.master}'`);
    this.master.loaded = null;
    hooks.clear();
    if (this.loadMaster()) this.master.apply("inaugurate_master", Reason.reloaded);
    else this.reactivate(old);
  }

  /** Asks the master. False if that names an object without having loaded it. */
  installSimulEfuns(): boolean {
    const { master, objects, log, world } = this;
    const [name, ...spares] = [master.apply("get_simul_efun")].flat();
    if (this.simulEfuns.object || typeof name !== "string") return true;
    this.simulEfuns.primary = objects.find(name) ?? null;
    this.simulEfuns.spares = spares.filter((spare) => typeof spare === "string");
    world.calls.forgetSimulEfuns();
    if (!this.simulEfuns.primary) log.complain(`The master's get_simul_efun() names ${name}, but did not load it.`);
    return this.simulEfuns.primary !== null;
  }

  /** The object that answers a call of this simul_efun. */
  providerOfSimulEfun(name: string): LpcObject {
    const { objects, world } = this;
    if (!this.simulEfuns.object) this.installSimulEfuns();
    const primary = this.simulEfuns.object ?? fail("Couldn't load simul_efun object.");
    if (world.calls.find(primary, name, this.simulEfuns.reach)) return primary;
    for (const spareName of this.simulEfuns.spares) {
      const spare = objects.load(spareName);
      if (spare && world.calls.find(spare, name, this.simulEfuns.reach)) return spare;
    }
    return fail(`Calling a vanished simul_efun: ${name}`);
  }

  private loadMaster(): boolean {
    const { world, objects, settings } = this;
    this.master.loaded = world.execute(() => objects.load(settings.master)) ?? null;
    if (this.master.loaded) this.assignUid(this.master.loaded);
    return this.master.loaded !== null;
  }

  private assignUid(master: LpcObject): void {
    const { uids, log, settings } = this;
    const uid = this.master.apply("get_master_uid");
    if (typeof uid === "string") uids.assign(master, uid, uid);
    else if (isInt(uid) && uid !== 0) uids.assign(master, null, null);
    else log.complain(`Warning: get_master_uid() in ${settings.master} does not work`);
  }

  /** A game cannot go on without a master, so the old program comes back, with its variables if they still exist. */
  private reactivate(old: LpcObject): void {
    const { world, objects, uids, log, settings } = this;
    const halfLoaded = objects.find(settings.master);
    if (halfLoaded) this.destruction.destruct(halfLoaded);
    const master = world.objects.create(old.program, settings.master);
    const keepsVariables = old.slots.length === master.slots.length;
    if (keepsVariables) master.slots = old.sharedSlots.slice();
    uids.assign(master, old.uid, old.euid);
    this.master.loaded = master;
    this.master.apply("reactivate_destructed_master", keepsVariables ? 1 : 0);
    this.master.apply("inaugurate_master", keepsVariables ? Reason.reactivated : Reason.reactivatedEmpty);
    log.complain("Old master reactivated.");
  }
}
