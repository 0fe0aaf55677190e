import type { HostProcess } from "@lpcc/host";
import { LpcError } from "./errors.ts";
import type { World } from "./world.ts";

// These are shares of the heap. What lies above `FULL` is the reserve, with which the game saves and shuts down.
const LOW = 0.68;
const FULL = 0.8;
/** The heap is collected each time that it has grown by this much, once it is that far past `LOW`. */
const STEP = 0.05;

/** In microseconds. */
const CHECK_INTERVAL = 2000;

export type Heap = Pick<HostProcess, "heapLimit" | "heapBytes" | "collectGarbage">;

/** What a driver does about a filling heap. Both are called once the running execution has ended. */
export interface MemoryPolicy {
  /** Asks the mudlib to free some memory. */
  whenLow(): void;
  /** Shuts the game down in good order. The guard is off by then. */
  whenFull(): void;
}

/**
 * Values within the size limits can still add up to more than the heap holds, and then the process would die with
 * nobody saved. This stops an execution that is filling the heap. If the memory stays in use and goes on growing, it
 * ends the game while there is still room to save.
 */
export class MemoryGuard {
  private isOn = true;
  private nextCheck = 0;
  /** The share in use that has been dealt with. Only growth beyond it is a reason to act again. */
  private tolerated = LOW;
  private collectAbove = LOW + STEP;
  private isReviewDue = false;
  /** These two hold the number of an execution. */
  private lastChecked = -1;
  private stopped = -1;

  constructor(
    private readonly world: World,
    private readonly heap: Heap,
    private readonly policy: MemoryPolicy,
  ) {}

  /** Whether the running execution has been stopped for filling the heap. Catching the error does not change that. */
  get hasStoppedExecution(): boolean {
    return this.isOn && this.stopped === this.world.executions && !this.world.errors.isReporting;
  }

  /** For a shutdown, whose saves must not be cut short. */
  turnOff(): void {
    this.isOn = false;
  }

  /** Garbage does not count, so this takes a full collection. */
  isLow(): boolean {
    return this.liveShare() > LOW;
  }

  /** Raises an error if the running execution is filling the heap. It is cheap enough to call very often. */
  check(now: number): void {
    if (this.hasStoppedExecution) this.stopExecution();
    if (now < this.nextCheck) return;
    const { executions } = this.world;
    // A short execution cannot have taken much, so it is left to finish.
    const isLong = this.lastChecked === executions;
    this.lastChecked = executions;
    if (this.hasGrown(now) && isLong) this.stopExecution();
  }

  /** Notices a heap that many short executions have filled. */
  checkAfterExecution(now: number): void {
    if (now >= this.nextCheck) this.hasGrown(now);
  }

  private hasGrown(now: number): boolean {
    this.nextCheck = now + CHECK_INTERVAL;
    const share = this.heap.heapBytes() / this.heap.heapLimit;
    if (share <= LOW) this.tolerate(share);
    if (!this.isOn || share <= this.collectAbove) return false;
    const live = this.liveShare();
    const hasGrown = live > this.tolerated;
    if (hasGrown || live <= LOW) this.tolerate(live);
    if (hasGrown && !this.isReviewDue) {
      this.isReviewDue = true;
      this.world.afterExecution(() => this.review());
    }
    return hasGrown;
  }

  private stopExecution(): never {
    this.stopped = this.world.executions;
    throw new LpcError("Out of memory. Execution aborted.\n", "too-long");
  }

  /** What the execution held in its local variables is free by now, and that may have been all. */
  private review(): void {
    const { world } = this;
    this.stopped = -1;
    world.renewBudget();
    let live = this.liveShare();
    if (live > LOW) {
      world.errors.protect(() => this.policy.whenLow());
      live = this.liveShare();
    }
    this.tolerate(live);
    this.isReviewDue = false;
    if (live <= FULL || !this.isOn) return;
    this.turnOff();
    this.policy.whenFull();
  }

  private tolerate(live: number): void {
    this.tolerated = live > LOW ? live + STEP / 2 : LOW;
    this.collectAbove = Math.max(live, LOW) + STEP;
  }

  private liveShare(): number {
    this.heap.collectGarbage();
    return this.heap.heapBytes() / this.heap.heapLimit;
  }
}
