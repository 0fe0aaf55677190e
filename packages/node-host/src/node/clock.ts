import type { Clock, Timer } from "@lpcc/host";
import { runWithin } from "./deadline.ts";
import type { EventLoop } from "./event-loop.ts";
import { MonotonicClock } from "./monotonic-clock.ts";

/** Node fires a longer timeout at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const DRIFT_MS = 2;

export class NodeClock implements Clock {
  readonly within = runWithin;
  private readonly loop: EventLoop;
  private readonly steady = new MonotonicClock();
  private origin = performance.timeOrigin;
  private lastMicroseconds = 0;

  constructor(loop: EventLoop) {
    this.loop = loop;
  }

  now(): number {
    return Date.now();
  }

  microseconds(): number {
    const wall = Date.now();
    const elapsed = performance.now();
    // The fine clock drifts, and misses it when the time is set.
    if (Math.abs(this.origin + elapsed - wall) > DRIFT_MS) this.origin = wall - elapsed;
    const reading = Math.floor((this.origin + elapsed) * 1000);
    const wasSetBack = reading < this.lastMicroseconds - 1_000_000;
    this.lastMicroseconds = wasSetBack ? reading : Math.max(reading, this.lastMicroseconds + 1);
    return this.lastMicroseconds;
  }

  monotonic(): number {
    return this.steady.read();
  }

  after(delay: number, callback: () => void): Timer {
    if (delay <= 0) {
      const immediate = setImmediate(() => this.loop.run(callback));
      return { cancel: () => clearImmediate(immediate) };
    }
    let timeout: NodeJS.Timeout;
    const wait = (remaining: number): void => {
      const step = Math.min(Math.ceil(remaining), LONGEST_TIMEOUT_MS);
      // What keeps a process alive is `serve`, so a world that has ended leaves no timer holding it.
      timeout = setTimeout(() => (remaining > step ? wait(remaining - step) : this.loop.run(callback)), step).unref();
    };
    wait(delay);
    return { cancel: () => clearTimeout(timeout) };
  }
}
