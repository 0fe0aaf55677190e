import { afterTimeouts, type Clock, realMicroseconds, type Timer } from "@lpcc/host";
import { runWithin } from "./deadline.ts";
import type { EventLoop } from "./event-loop.ts";
import { MonotonicClock } from "./monotonic-clock.ts";

/** What keeps a process alive is `serve`, so a world that has ended leaves no timer holding it. */
const startLooseTimeout = (callback: () => void, milliseconds: number): NodeJS.Timeout =>
  setTimeout(callback, milliseconds).unref();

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
    return afterTimeouts(delay, () => this.loop.run(callback), startLooseTimeout);
  }
}
