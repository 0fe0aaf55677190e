import type { EfunGuard } from "../core/driver.ts";
import type { World } from "../core/world.ts";
import type { Argument, Value } from "../values/value.ts";

/** The microseconds that the calls of one efun may take between two checks of the time limit. */
const UNCHECKED_TIME = 50;
const MOST_UNTIMED_CALLS = 1000;

/**
 * Keeps a loop of any efun within the time limit, with no help from the efun. Reading the clock takes longer than the
 * quickest efuns do, so a guard has only some of its calls timed. The longer one takes, the sooner the next is timed,
 * and a slow efun is timed at every call.
 */
export class Pace {
  /** The guard counts this down, and comes to `time` when it is below 0. */
  untimedCalls = 0;
  readonly guard: EfunGuard;

  constructor(
    private readonly world: World,
    createGuard: (pace: Pace) => EfunGuard,
  ) {
    this.guard = createGuard(this);
  }

  time(depth: number, ...args: (Argument | undefined)[]): Value {
    const { world } = this;
    const start = world.clock.microseconds();
    world.checkTimeAndMemory(start);
    this.untimedCalls = 1;
    const result = this.guard(depth, ...(args as Argument[]));
    const took = world.clock.microseconds() - start;
    this.untimedCalls = Math.min(UNCHECKED_TIME / took, MOST_UNTIMED_CALLS) | 0;
    return result;
  }
}
