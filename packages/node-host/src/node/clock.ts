import { type Clock, realMicroseconds, type Timer } from "@lpcc/host";
import { runWithin } from "./deadline.ts";
import type { EventLoop } from "./event-loop.ts";
import { MonotonicClock } from "./monotonic-clock.ts";

/** Node fires a longer timeout at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export class NodeClock implements Clock {
  readonly within = runWithin;
  readonly microseconds = realMicroseconds();
  private readonly loop: EventLoop;
  private readonly steady = new MonotonicClock();

  constructor(loop: EventLoop) {
    this.loop = loop;
  }

  now(): number {
    return Date.now();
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
