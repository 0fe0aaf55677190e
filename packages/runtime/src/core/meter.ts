import { FUEL_OVERDRAFT } from "@lpcc/dialects/module";

const LARGEST_SLICE = 50_000;

export interface Budget {
  readonly limit: number;
  readonly used: number;
}

/**
 * Evaluation cost. Compiled code burns one tick of `fuel` per call and per loop pass, and comes here when a slice is
 * gone. The cost is counted in ticks or, given a clock, in its microseconds.
 */
export class Meter {
  fuel = 0;
  /** Compiled code calls the runtime's `enter` from any function deeper than this. */
  watchedDepth = 0;
  private depthLimit = 0;
  private watchesAll = false;
  private currentLimit = 0;
  /** Slices start small, so that V8 has seen one end before it optimises any loop. */
  private fullSlice = 100;
  private sliceSize = 0;
  private ticksBeforeSlice = 0;
  private startTime = 0;

  constructor(private readonly clock?: () => number) {}

  /** The deepest call allowed. */
  get maxDepth(): number {
    return this.depthLimit;
  }

  set maxDepth(depth: number) {
    this.depthLimit = depth;
    this.watchedDepth = this.watchesAll ? 0 : depth;
  }

  /** From now on every function that makes calls reports its start. */
  watchEveryCall(): void {
    this.watchesAll = true;
    this.watchedDepth = 0;
  }

  /** 0 is no limit. */
  get limit(): number {
    return this.currentLimit;
  }

  set limit(limit: number) {
    this.restore({ limit, used: this.used });
  }

  get used(): number {
    return this.clock ? Math.floor(this.clock() - this.startTime) : this.ticksBeforeSlice + this.sliceSize - this.fuel;
  }

  set used(used: number) {
    this.restore({ limit: this.currentLimit, used });
  }

  get remaining(): number {
    return this.currentLimit === 0 ? Number.POSITIVE_INFINITY : this.currentLimit - this.used;
  }

  /** A reading in the meter's unit, for measuring how long something takes. */
  now(): number {
    return this.clock?.() ?? this.used;
  }

  save(): Budget {
    return { limit: this.currentLimit, used: this.used };
  }

  restore({ limit, used }: Budget): void {
    this.currentLimit = limit;
    if (this.clock) this.startTime = this.clock() - used;
    this.startSlice(used);
  }

  /** Starts the next slice, unless the budget is spent. */
  refuel(): boolean {
    const { used, currentLimit } = this;
    this.fullSlice = Math.min(2 * this.fullSlice, LARGEST_SLICE);
    this.startSlice(used);
    return currentLimit === 0 || used <= currentLimit;
  }

  private startSlice(used: number): void {
    const left = this.currentLimit === 0 ? this.fullSlice : this.currentLimit - used;
    const ticks = this.clock && left > 0 ? this.fullSlice : left;
    this.ticksBeforeSlice = used;
    // A spent budget leaves no overdraft either, or code that keeps catching errors would be given it afresh each time.
    this.sliceSize = this.fuel = left < 0 ? -FUEL_OVERDRAFT : Math.min(this.fullSlice, ticks) | 0;
  }
}
