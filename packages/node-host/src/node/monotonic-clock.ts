import { debuggerPort } from "./debugger-port.ts";

/** Running LPC reads the clock about every millisecond, so under a debugger a longer gap is taken for a pause. */
const LONGEST_GAP_MS = 5;

/** Node's global is a getter, which would add half to the cost of a reading. */
const { performance } = globalThis;

function isInspectorOpen(): boolean {
  return debuggerPort() !== undefined;
}

/**
 * A clock that stands still at a breakpoint, so that stepping through LPC does not use up its eval time. Under a
 * debugger, a long gap between two readings counts as a short one, apart from the time spent waiting for events.
 * A loop of very slow efuns is therefore stopped later than without a debugger.
 */
export class MonotonicClock {
  private lastReading = performance.now();
  /** The event loop's idle time at the last reading. It is followed only while the inspector is open. */
  private lastIdle = isInspectorOpen() ? performance.nodeTiming.idleTime : undefined;
  private paused = 0;

  read(): number {
    const wall = performance.now();
    const gap = wall - this.lastReading;
    if (gap > LONGEST_GAP_MS || this.lastIdle !== undefined) this.discountPause(gap);
    this.lastReading = wall;
    return wall - this.paused;
  }

  private discountPause(gap: number): void {
    const { lastIdle } = this;
    this.lastIdle = isInspectorOpen() ? performance.nodeTiming.idleTime : undefined;
    if (lastIdle === undefined || this.lastIdle === undefined) return;
    this.paused += Math.max(0, gap - (this.lastIdle - lastIdle) - LONGEST_GAP_MS);
  }
}
