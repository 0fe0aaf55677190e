/** Running LPC reads the clock about every millisecond, and an efun or a compile takes well under this. */
const LONGEST_GAP_MS = 1000;
/** A pause counts a little, so that an endless loop of very slow efuns is still stopped. */
const PAUSE_COUNTS_MS = 20;

/**
 * A clock that stands still at a breakpoint, so that stepping through LPC does not use up its eval time. A page cannot
 * ask whether DevTools has paused it. So a long gap between two readings, within one task, is taken for a pause.
 */
export class Stopwatch {
  /** Undefined between tasks. */
  private lastReading: number | undefined;
  private paused = 0;
  private busy = 0;

  read(): number {
    const wall = performance.now();
    if (this.lastReading === undefined) {
      queueMicrotask(() => {
        this.read();
        this.lastReading = undefined;
      });
    } else {
      const gap = wall - this.lastReading;
      const counted = gap > LONGEST_GAP_MS ? PAUSE_COUNTS_MS : gap;
      this.busy += counted;
      this.paused += gap - counted;
    }
    this.lastReading = wall;
    return wall - this.paused;
  }

  /** The time spent in tasks that read this clock. A browser has nothing closer to CPU time. */
  busyTime(): number {
    this.read();
    return this.busy;
  }
}
