import type { Clock } from "@lpcc/host";

/**
 * The clock that evaluation cost is measured on. It stands still while lpcc compiles, which takes far longer than in
 * the C driver and would use up a command's time.
 */
export class EvalClock {
  private pausedAt: number | null = null;
  private skipped = 0;

  constructor(private readonly clock: Clock) {}

  microseconds(): number {
    return ((this.pausedAt ?? this.clock.monotonic()) - this.skipped) * 1000;
  }

  whilePaused<Result>(work: () => Result): Result {
    if (this.pausedAt !== null) return work();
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

  private pause(): void {
    this.pausedAt = this.clock.monotonic();
  }

  private resume(): void {
    const now = this.clock.monotonic();
    this.skipped += now - (this.pausedAt ?? now);
    this.pausedAt = null;
  }
}
