import { fail, type LpcObject } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";
import { stateOf } from "./state.ts";

/** The owner of what is loaded before there is a master to ask. */
export const NOBODY = "NONAME";

/** Gives new objects their user ids and privileges. */
export class Ownership {
  backboneUid: string | null = null;
  private readonly usesUids: boolean;
  private readonly usesPrivs: boolean;
  private readonly setsEuid: boolean;
  private readonly trustsBackbone: boolean;

  constructor(private readonly driver: FluffosDriver) {
    this.usesUids = driver.hasOption("PACKAGE_UIDS");
    this.usesPrivs = driver.hasOption("PRIVS");
    this.setsEuid = driver.hasOption("AUTO_SETEUID");
    this.trustsBackbone = driver.hasOption("AUTO_TRUST_BACKBONE");
  }

  /** Gives a new master the root uid. */
  crown(master: LpcObject): void {
    if (!this.usesUids) return;
    master.uid = master.euid = this.askForUid("get_root_uid");
    this.backboneUid ??= this.askForUid("get_bb_uid");
  }

  /** The object that is loading another, unless that is the driver or is itself still without an owner. */
  get loader(): LpcObject | null {
    const loader = this.driver.world.stack.current;
    return this.usesUids && loader?.uid === null ? null : loader;
  }

  enrol(object: LpcObject, name: string): void {
    if (this.usesPrivs) {
      const privs = this.loader && this.driver.master.apply("privs_file", name);
      stateOf(object).privs = typeof privs === "string" ? privs : null;
    }
    if (this.usesUids) this.giveUid(object, name);
  }

  resetEuid(object: LpcObject): void {
    object.euid = this.setsEuid ? object.uid : null;
  }

  private giveUid(object: LpcObject, name: string): void {
    const { master, world, destruction } = this.driver;
    const creator = master.object ? master.apply("creator_file", name) : NOBODY;
    if (creator === undefined) fail("master object: No function creator_file() defined!");
    if (typeof creator !== "string") {
      destruction.destruct(object);
      fail("Illegal object to load: return value of master::creator_file() was not a string.");
    }
    const loader = master.object && world.stack.current;
    if (loader?.uid === creator) {
      object.uid = creator;
      object.euid = loader.euid;
    } else if (loader && this.trustsBackbone && creator === this.backboneUid) {
      object.uid = object.euid = loader.euid;
    } else {
      object.uid = creator;
      this.resetEuid(object);
    }
  }

  private askForUid(question: "get_root_uid" | "get_bb_uid"): string {
    const uid = this.driver.master.apply(question);
    return typeof uid === "string" ? uid : fail(`${question}() in the master object must return a string.`);
  }
}
