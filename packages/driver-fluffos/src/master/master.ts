import type { FluffosApply } from "@lpcc/dialects/fluffos";
import {
  type EvalClock,
  isZero,
  type LpcObject,
  type Selector,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";

/** For a question that is asked all the time, so that its name need not be looked up. */
export const masterSelector: (name: FluffosApply) => Selector = selectorOf;

/** Asks the master object. Each answer is `undefined` where there is no master yet, or it lacks the function. */
export class Master {
  /** Null until the first master's `create()` has returned. */
  object: LpcObject | null = null;

  constructor(
    private readonly world: World,
    private readonly evalClock: EvalClock,
  ) {}

  defines(name: FluffosApply | Selector): boolean {
    return this.object !== null && this.world.calls.find(this.object, name) !== undefined;
  }

  /** An error in the master passes through to the caller. */
  apply(name: FluffosApply | Selector, ...args: Value[]): Value | undefined {
    if (this.object === null) return undefined;
    const { calls } = this.world;
    const method = calls.find(this.object, name);
    this.object.usedSinceReset = true;
    this.object.lastUsed = this.world.now;
    return method && calls.invoke(this.object, method, args);
  }

  /** An error in the master is reported, and gives `undefined`. */
  safeApply(name: FluffosApply, ...args: Value[]): Value | undefined {
    if (!this.defines(name)) return undefined;
    const { evalClock, world } = this;
    return evalClock.whileRunning(() => world.errors.protect(() => this.apply(name, ...args)));
  }

  /** Before there is a master, everything is allowed. After that, a missing function counts as a refusal. */
  approves(name: FluffosApply, ...args: Value[]): boolean {
    return this.object === null || !isZero(this.apply(name, ...args));
  }

  safelyApproves(name: FluffosApply, ...args: Value[]): boolean {
    return this.object === null || !isZero(this.safeApply(name, ...args));
  }
}
