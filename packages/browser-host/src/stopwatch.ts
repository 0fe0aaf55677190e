/** Running LPC reads the clock about every millisecond, and an efun or a compile takes well under this. */
const LONGEST_GAP_MS = 1000;

/**
 * A clock that stands still at a breakpoint, so that stepping through LPC does not use up its eval time. A page cannot
 * ask whether DevTools has paused it. So a long gap between two readings, within one task, is taken for a pause.
 */
export class Stopwatch {
  /** Undefined between tasks. */
  private lastReading: number | undefined;
  private paused = 0;

  read(): number {
    const wall = performance.now();
    if (this.lastReading === undefined) {
      queueMicrotask(() => {
        this.lastReading = undefined;
      });
    } else if (wall - this.lastReading > LONGEST_GAP_MS) {
      this.paused += wall - this.lastReading;
    }
    this.lastReading = wall;
    return wall - this.paused;
  }
}
