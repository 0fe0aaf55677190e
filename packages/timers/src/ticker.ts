import type { Clock, Timer } from "@lpcc/host";

/** Calls back at a steady pace. Ticks that a busy or paused process misses are dropped, not made up for. */
export class Ticker {
  private readonly clock: Clock;
  private readonly period: number;
  private readonly onTick: () => void;
  private timer: Timer | undefined;
  private nextTick = 0;

  /** `period` is in milliseconds. */
  constructor(clock: Clock, period: number, onTick: () => void) {
    this.clock = clock;
    this.period = period;
    this.onTick = onTick;
  }

  start(firstDelay = this.period): void {
    this.nextTick = this.clock.monotonic() + firstDelay;
    this.timer = this.clock.after(firstDelay, this.tick);
  }

  stop(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }

  private readonly tick = (): void => {
    const now = this.clock.monotonic();
    const missed = Math.max(0, Math.floor((now - this.nextTick) / this.period));
    this.nextTick += (missed + 1) * this.period;
    this.timer = this.clock.after(this.nextTick - now, this.tick);
    this.onTick();
  };
}
