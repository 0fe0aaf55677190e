import { hasOption, type Profile } from "@lpcc/dialects";
import { fail, type LpcObject, type World } from "@lpcc/runtime";
import { type Master, masterSelector } from "../master/master.ts";
import type { Destruction } from "./destruction.ts";
import { stateOf } from "./state.ts";

/** The owner of what is loaded before there is a master to ask. */
export const NOBODY = "NONAME";
const CREATOR_FILE = masterSelector("creator_file");

interface OwnershipParts {
  readonly profile: Profile;
  readonly world: World;
  readonly master: Master;
  readonly destruction: Destruction;
}

/** Gives new objects their user ids and privileges. */
export class Ownership {
  backboneUid: string | null = null;
  private readonly usesUids: boolean;
  private readonly usesPrivs: boolean;
  private readonly setsEuid: boolean;
  private readonly trustsBackbone: boolean;

  private readonly world: World;
  private readonly master: Master;
  private readonly destruction: Destruction;

  constructor(parts: OwnershipParts) {
    this.world = parts.world;
    this.master = parts.master;
    this.destruction = parts.destruction;
    this.usesUids = hasOption(parts.profile, "PACKAGE_UIDS");
    this.usesPrivs = hasOption(parts.profile, "PRIVS");
    this.setsEuid = hasOption(parts.profile, "AUTO_SETEUID");
    this.trustsBackbone = hasOption(parts.profile, "AUTO_TRUST_BACKBONE");
  }

  /** Gives a new master the root uid. */
  crown(master: LpcObject): void {
    if (!this.usesUids) return;
    master.uid = master.euid = this.askForUid("get_root_uid");
    this.backboneUid ??= this.askForUid("get_bb_uid");
  }

  /** The object that is loading another, unless that is the driver or is itself still without an owner. */
  get loader(): LpcObject | null {
    const loader = this.world.stack.current;
    return this.usesUids && loader?.uid === null ? null : loader;
  }

  enrol(object: LpcObject, name: string): void {
    if (this.usesPrivs) {
      const privs = this.loader && this.master.apply("privs_file", name);
      stateOf(object).privs = typeof privs === "string" ? privs : null;
    }
    if (this.usesUids) this.giveUid(object, name);
  }

  resetEuid(object: LpcObject): void {
    object.euid = this.setsEuid ? object.uid : null;
  }

  private giveUid(object: LpcObject, name: string): void {
    const { master, world, destruction } = this;
    const creator = master.object ? master.apply(CREATOR_FILE, name) : NOBODY;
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
    const uid = this.master.apply(question);
    return typeof uid === "string" ? uid : fail(`${question}() in the master object must return a string.`);
  }
}
