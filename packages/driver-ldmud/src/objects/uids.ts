import { type Argument, Closure, fail, isInt, isZero, type LpcObject, type Value } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";
import { parameterCountOf } from "../lambda/index.ts";

type UidHook = "H_LOAD_UIDS" | "H_CLONE_UIDS" | "H_LWOBJECT_UIDS";

const UNASSIGNED = "NONAME";

export class Uids {
  constructor(private readonly driver: LdmudDriver) {}

  uidOf(object: LpcObject): string | 0 {
    return object.uid ?? 0;
  }

  euidOf(object: LpcObject): string | 0 {
    return object.euid ?? 0;
  }

  assign(object: LpcObject, uid: string | null, euid: string | null): void {
    const { wizlist } = this.driver;
    object.uid = wizlist.of(uid).name;
    object.euid = euid === uid ? uid : wizlist.of(euid).name;
  }

  /** Under `--strict-euids`, an object without an euid cannot bring others into being. */
  requireEuid(complaint: string): void {
    const { settings, world } = this.driver;
    if (settings.strictEuids && world.stack.current?.euid === null) fail(complaint);
  }

  /** Asks a hook for a new object's uids. An object that gets none is destructed. */
  give(object: LpcObject, hookName: UidHook, args: readonly Argument[]): void {
    const { hooks, master, objects } = this.driver;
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
      if (!isGiven && !object.lightweight) objects.destruct(object);
    }
  }

  /** A clone's name is built on demand, so a lambda without a parameter for it is not given one. */
  giveToClone(clone: LpcObject, blueprint: LpcObject): void {
    const hook = this.driver.hooks.get("H_CLONE_UIDS");
    const ignoresName = hook instanceof Closure && hook.kind === "unbound-lambda" && parameterCountOf(hook) < 2;
    this.give(clone, "H_CLONE_UIDS", ignoresName ? [blueprint] : [blueprint, clone.name]);
  }

  /** A string is both ids, and a pair gives one each. Without strict euids, a true number stands for no uid. */
  private accept(object: LpcObject, answer: Value): boolean {
    if (typeof answer === "string") {
      this.assign(object, answer, answer);
      return true;
    }
    const isPair = Array.isArray(answer) && answer.length === 2;
    if (!isPair && !isInt(answer)) return false;
    const [uid, euid] = isPair ? answer : [answer, 0];
    if (typeof uid !== "string" && (isZero(uid) || this.driver.settings.strictEuids)) return false;
    this.assign(object, typeof uid === "string" ? uid : null, typeof euid === "string" ? euid : null);
    return true;
  }
}
