import type { FluffosApply } from "@lpcc/dialects/fluffos";
import { isZero, type LpcObject, type Value } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";

/** Asks the master object. Each answer is `undefined` where there is no master yet, or it lacks the function. */
export class Master {
  /** Null until the first master's `create()` has returned. */
  object: LpcObject | null = null;

  constructor(private readonly driver: FluffosDriver) {}

  defines(name: FluffosApply): boolean {
    return this.object !== null && this.driver.world.calls.find(this.object, name) !== undefined;
  }

  /** An error in the master passes through to the caller. */
  apply(name: FluffosApply, ...args: Value[]): Value | undefined {
    if (this.object === null) return undefined;
    const { calls } = this.driver.world;
    const method = calls.find(this.object, name);
    return method && calls.invoke(this.object, method, args);
  }

  /** An error in the master is reported, and gives `undefined`. */
  safeApply(name: FluffosApply, ...args: Value[]): Value | undefined {
    if (!this.defines(name)) return undefined;
    const { evalClock, world } = this.driver;
    return evalClock.whileRunning(() => world.errors.protect(() => this.apply(name, ...args)));
  }

  /** Everything is allowed while there is no master, and nothing that the master has no function for. */
  approves(name: FluffosApply, ...args: Value[]): boolean {
    return this.object === null || !isZero(this.apply(name, ...args));
  }

  safelyApproves(name: FluffosApply, ...args: Value[]): boolean {
    return this.object === null || !isZero(this.safeApply(name, ...args));
  }
}
