import { type Argument, Closure, fail, isInt, isZero, type LpcObject, type Value, type World } from "@lpcc/runtime";
import { parameterCountOf } from "../lambda/index.ts";
import type { Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import type { Settings } from "../settings/settings.ts";
import type { Destruction } from "./destruction.ts";
import type { Wizlist } from "./wizlist.ts";

type UidHook = "H_LOAD_UIDS" | "H_CLONE_UIDS" | "H_LWOBJECT_UIDS";

const UNASSIGNED = "NONAME";

interface UidsParts {
  readonly settings: Settings;
  readonly world: World;
  readonly hooks: Hooks;
  readonly wizlist: Wizlist;
  readonly master: Master;
  readonly destruction: Destruction;
}

/** Gives objects their user ids. */
export class Uids {
  private readonly settings: Settings;
  private readonly world: World;
  private readonly hooks: Hooks;
  private readonly wizlist: Wizlist;
  private readonly master: Master;
  private readonly destruction: Destruction;

  constructor(parts: UidsParts) {
    this.settings = parts.settings;
    this.world = parts.world;
    this.hooks = parts.hooks;
    this.wizlist = parts.wizlist;
    this.master = parts.master;
    this.destruction = parts.destruction;
  }

  assign(object: LpcObject, uid: string | null, euid: string | null): void {
    const { wizlist } = this;
    object.uid = wizlist.of(uid).name;
    object.euid = euid === uid ? uid : wizlist.of(euid).name;
  }

  /** Under `--strict-euids`, an object without an euid cannot load or clone others. */
  requireEuid(complaint: string): void {
    const { settings, world } = this;
    if (settings.strictEuids && world.stack.current?.euid === null) fail(complaint);
  }

  /** Asks a hook for a new object's uids. An object that gets none is destructed. */
  give(object: LpcObject, hookName: UidHook, args: readonly Argument[]): void {
    const { hooks, master, destruction } = this;
    const hook = hooks.get(hookName);
    let isGiven = false;
    try {
      isGiven = hook instanceof Closure && this.accept(object, hooks.call(hook, object, args));
      if (isGiven) return;
      if (master.loaded === null) {
        this.assign(object, UNASSIGNED, UNASSIGNED);
        isGiven = true;
      } else if (!(hook instanceof Closure)) fail("closure to set uid not initialized!");
      else
        fail(`${object.lightweight ? "Lightweight object of" : "Object"} '${object.name}' illegal to load (no uid).`);
    } finally {
      if (!isGiven && !object.lightweight) destruction.destruct(object);
    }
  }

  /** Building a clone's name takes time, so it is passed only to a hook that has a parameter for it. */
  giveToClone(clone: LpcObject, blueprint: LpcObject): void {
    const hook = this.hooks.get("H_CLONE_UIDS");
    const ignoresName = hook instanceof Closure && hook.kind === "unbound-lambda" && parameterCountOf(hook) < 2;
    this.give(clone, "H_CLONE_UIDS", ignoresName ? [blueprint] : [blueprint, clone.name]);
  }

  /** The hook answers with one string for both ids, or `({ uid, euid })`. Without strict euids, 1 means no uid. */
  private accept(object: LpcObject, answer: Value): boolean {
    if (typeof answer === "string") {
      this.assign(object, answer, answer);
      return true;
    }
    const isPair = Array.isArray(answer) && answer.length === 2;
    if (!isPair && !isInt(answer)) return false;
    const [uid, euid] = isPair ? answer : [answer, 0];
    if (typeof uid !== "string" && (isZero(uid) || this.settings.strictEuids)) return false;
    this.assign(object, typeof uid === "string" ? uid : null, typeof euid === "string" ? euid : null);
    return true;
  }
}
