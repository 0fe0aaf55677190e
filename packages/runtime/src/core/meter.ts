import { FUEL_OVERDRAFT } from "@lpcc/dialects/module";
import type { EvalClock } from "./eval-clock.ts";

/** Each execution starts with a small slice, so that a slow loop is noticed early. */
const FIRST_SLICE = 256;
const SMALLEST_SLICE = 16;
const LARGEST_SLICE = 16_384;
const SLICE_GROWTH = 4;
/** The time that a slice should take at most. All times here are in microseconds. */
const SLICE_TIME = 1000;

/** A budget in ticks comes with a time limit, since a tick may stand for an efun call of any length. */
const TIME_PER_TICK = 10;
const LEAST_TIME_FOR_TICKS = 1_000_000;

/** There are two allowances of overtime, so a limit and both together stay under twice the limit. */
const OVERTIME_SHARE = 0.4;
const LEAST_OVERTIME = 100_000;

export type CostUnit = "ticks" | "microseconds";

export interface Budget {
  readonly limit: number;
  readonly used: number;
}

/**
 * Evaluation cost. Compiled code burns one tick of `fuel` per call and per loop pass, and comes here when a slice is
 * gone. The budget counts those ticks, or else time. Either way the clock is read after each slice.
 */
export class Meter {
  fuel = 0;
  /** Compiled code calls the runtime's `enter` from any function deeper than this. */
  watchedDepth = 0;
  private depthLimit = 0;
  private watchesAll = false;
  private currentLimit = 0;
  private fullSlice = FIRST_SLICE;
  private sliceSize = 0;
  private ticksBeforeSlice = 0;
  private lastRefuel = Number.NaN;
  private readonly countsTicks: boolean;
  private timeLimit = Number.POSITIVE_INFINITY;
  /** Where ticks are counted, this is NaN until the clock is first needed. Most executions end before that. */
  private startTime = Number.NaN;
  private timeBeforeStart = 0;
  /** The time that error handlers have taken beyond the limit. */
  private readonly overtime = { caught: 0, uncaught: 0 };

  constructor(
    private readonly clock: EvalClock,
    unit: CostUnit,
  ) {
    this.countsTicks = unit === "ticks";
  }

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

  /** The slice gets no longer, or a loop that changes the limit in each pass would never come to its end. */
  set limit(limit: number) {
    const { fuel } = this;
    this.restore({ limit, used: this.used });
    if (this.fuel > fuel) this.burn(this.fuel - fuel);
  }

  get used(): number {
    return this.countsTicks ? this.ticksBeforeSlice + this.sliceSize - this.fuel : Math.floor(this.elapsed);
  }

  /** For a budget that several executions share: `used`, or the ticks that the time taken is worth if that is more. */
  get usedWithTime(): number {
    const time = Number.isNaN(this.startTime) ? 0 : this.elapsed;
    return Math.max(this.used, Math.floor((time / this.timeLimit) * this.currentLimit));
  }

  get remaining(): number {
    return this.currentLimit === 0 ? Number.POSITIVE_INFINITY : this.currentLimit - this.used;
  }

  /** A reading in the meter's unit, for measuring how long something takes. */
  now(): number {
    return this.countsTicks ? this.used : this.clock.microseconds();
  }

  /** Starts a new budget, of which `used` may be gone already. */
  start(limit: number, used = 0): void {
    this.fullSlice = FIRST_SLICE;
    this.startTime = this.lastRefuel = Number.NaN;
    this.timeLimit = this.timeFor(limit);
    this.timeBeforeStart = used * TIME_PER_TICK;
    this.overtime.caught = this.overtime.uncaught = 0;
    this.restore({ limit, used });
  }

  save(): Budget {
    return { limit: this.currentLimit, used: this.used };
  }

  /** Where ticks are counted, the time runs on regardless. */
  restore({ limit, used }: Budget): void {
    this.currentLimit = limit;
    if (!this.countsTicks) {
      this.timeLimit = this.timeFor(limit);
      this.startTime = this.clock.microseconds() - used;
    }
    this.startSlice(used);
  }

  /** Sets this budget aside while other executions run. Their time does not count against it once it is resumed. */
  pause(): () => void {
    const { elapsed, timeLimit } = this;
    const budget = this.save();
    return () => {
      this.restore(budget);
      this.timeLimit = timeLimit;
      this.startTime = this.clock.microseconds() - elapsed;
    };
  }

  /** Brings the end of the slice nearer, and leaves a budget of ticks as it is. */
  burn(fuel: number): void {
    this.fuel -= fuel;
    this.sliceSize -= fuel;
  }

  /** Makes the very next call or loop pass check the limits. */
  endSlice(): void {
    this.burn(this.fuel + FUEL_OVERDRAFT);
  }

  isOverdue(now: number): boolean {
    return this.elapsedAt(now) > this.timeLimit;
  }

  /** Starts the next slice, and gives whether any of the budget is left. */
  refuel(now: number): boolean {
    const took = now - this.lastRefuel;
    const growth = took > SLICE_TIME / SLICE_GROWTH ? SLICE_TIME / took : SLICE_GROWTH;
    this.fullSlice = Math.max(SMALLEST_SLICE, Math.min(this.fullSlice * growth, LARGEST_SLICE)) | 0;
    this.lastRefuel = now;
    this.startSlice(this.countsTicks ? this.used : 0);
    return this.fuel >= 0 && !this.isOverdue(now);
  }

  /** Runs `work` with the time that goes with `limit` ticks. If that is more than the caller has, it is not billed. */
  withTimeFor<Result>(limit: number, work: () => Result): Result {
    const { timeLimit } = this;
    if (this.timeFor(limit) <= timeLimit) return work();
    const { elapsed } = this;
    this.timeLimit = elapsed + this.timeFor(limit);
    try {
      return work();
    } finally {
      this.timeLimit = timeLimit;
      this.startTime = this.clock.microseconds() - elapsed;
    }
  }

  /**
   * Runs an error handler, which must not throw. It gets `limit` fresh ticks, but its time is the execution's. So that
   * it can report that the time is up, it may run over by a share of `limit`. Handlers of caught errors have their own
   * allowance for that, and cannot use up that of the error which ends the execution.
   */
  runHandler(errors: "caught" | "uncaught", limit: number, handler: () => void): void {
    const { timeLimit, overtime, clock } = this;
    const budget = this.save();
    const start = clock.microseconds();
    const elapsed = this.elapsedAt(start);
    const overtimeStart = Math.max(timeLimit, elapsed);
    const allowance = Math.max(this.timeFor(limit) * OVERTIME_SHARE, LEAST_OVERTIME);
    const taken = overtime[errors];
    // The handler may fail, and the handler of that error must not get the same allowance again.
    overtime[errors] = Number.POSITIVE_INFINITY;
    this.timeLimit = overtimeStart + (taken < allowance ? allowance - taken : 0);
    this.restore(this.countsTicks ? { limit, used: 0 } : { limit: budget.limit && this.timeLimit, used: elapsed });
    handler();
    const end = clock.microseconds();
    overtime[errors] = taken + Math.max(elapsed + end - start - overtimeStart, 0);
    this.timeLimit = timeLimit;
    this.restore(this.countsTicks ? budget : { limit: budget.limit, used: elapsed + end - start });
    if (this.isOverdue(end)) this.endSlice();
  }

  /** For a debugger: runs `work` on a budget of its own, and leaves the current one exactly as it is. */
  aside<Result>(limit: number, work: () => Result): Result {
    const state = { ...this, overtime: { ...this.overtime } };
    const { maxDepth } = this;
    try {
      return this.clock.uncounted(() => {
        this.start(limit);
        return work();
      });
    } finally {
      Object.assign(this, state, { watchesAll: this.watchesAll, maxDepth });
    }
  }

  private get elapsed(): number {
    return this.elapsedAt(this.clock.microseconds());
  }

  private elapsedAt(now: number): number {
    if (Number.isNaN(this.startTime)) this.startTime = now - this.timeBeforeStart;
    return now - this.startTime;
  }

  private timeFor(limit: number): number {
    if (limit === 0) return Number.POSITIVE_INFINITY;
    return this.countsTicks ? Math.max(limit * TIME_PER_TICK, LEAST_TIME_FOR_TICKS) : limit;
  }

  private startSlice(used: number): void {
    const left = this.countsTicks && this.currentLimit !== 0 ? this.currentLimit - used : this.fullSlice;
    this.ticksBeforeSlice = used;
    // A spent budget leaves no overdraft either, or code that keeps catching errors would be given it afresh each time.
    this.sliceSize = this.fuel = left < 0 ? -FUEL_OVERDRAFT : Math.min(this.fullSlice, left) | 0;
  }
}
