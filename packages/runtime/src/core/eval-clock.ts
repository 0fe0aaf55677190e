import type { Clock } from "@lpcc/host";

/**
 * The clock that evaluation cost is measured on. It stands still while lpcc compiles, which takes far longer than in
 * the C driver and would use up a command's time.
 */
export class EvalClock {
  /** How long it has stood still for loads. */
  loadingMilliseconds = 0;
  private pausedAt: number | null = null;
  private skipped = 0;
  private readonly loadedPaths = new Set<string>();

  constructor(private readonly clock: Pick<Clock, "monotonic">) {}

  microseconds(): number {
    return ((this.pausedAt ?? this.clock.monotonic()) - this.skipped) * 1000;
  }

  startExecution(): void {
    if (this.loadedPaths.size > 0) this.loadedPaths.clear();
  }

  /** A file is free only once in each execution, or a loop that reloads it would run far past the limit. */
  whileLoading<Result>(path: string, work: () => Result): Result {
    if (this.pausedAt !== null || this.loadedPaths.has(path)) return work();
    this.loadedPaths.add(path);
    this.pause();
    try {
      return work();
    } finally {
      this.resume();
    }
  }

  /** For the LPC that a compilation calls, which must not be able to run for ever. */
  whileRunning<Result>(work: () => Result): Result {
    if (this.pausedAt === null) return work();
    this.resume();
    try {
      return work();
    } finally {
      this.pause();
    }
  }

  /** For a debugger: the clock runs during `work`, and is then put back. */
  uncounted<Result>(work: () => Result): Result {
    const start = this.microseconds();
    try {
      return this.whileRunning(work);
    } finally {
      this.skipped += (this.microseconds() - start) / 1000;
    }
  }

  private pause(): void {
    this.pausedAt = this.clock.monotonic();
  }

  private resume(): void {
    const now = this.clock.monotonic();
    const stood = now - (this.pausedAt ?? now);
    this.skipped += stood;
    this.loadingMilliseconds += stood;
    this.pausedAt = null;
  }
}
