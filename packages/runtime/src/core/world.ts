import { Calls } from "../calls/calls.ts";
import { Closures } from "../calls/closures.ts";
import { Coroutines } from "../calls/coroutines.ts";
import { CallStack, Frame } from "../calls/stack.ts";
import { Tracer } from "../calls/trace.ts";
import type { LpcObject } from "../objects/object.ts";
import { ObjectTable } from "../objects/object-table.ts";
import { Programs } from "../objects/programs.ts";
import { createOperators, type Operators } from "../operators/operators.ts";
import type { Mapping } from "../values/mapping.ts";
import { Characters } from "../values/text.ts";
import type { Zero } from "../values/value.ts";
import type { DriverHooks, Semantics } from "./driver.ts";
import { fail, LpcError } from "./errors.ts";
import type { EvalClock } from "./eval-clock.ts";
import { ceilingsFor, type Limits, withinCeilings } from "./limits.ts";
import { type Heap, MemoryGuard, type MemoryPolicy } from "./memory-guard.ts";
import { type CostUnit, Meter } from "./meter.ts";
import { Recovery } from "./recovery.ts";
import type { LimitedKind } from "./wording.ts";

const EXECUTIONS_PER_MEMORY_CHECK = 32;
/** Joining strings is quick, but the first use of the result copies it. So the lengths of long ones are added up. */
const LONG_STRING = 8192;
/** The limits are checked each time that they come to this many of the longest string. */
const LONGEST_STRINGS_PER_CHECK = 4;

export interface WorldOptions {
  readonly semantics: Semantics;
  readonly hooks: DriverHooks;
  readonly limits: Limits;
  readonly clock: EvalClock;
  /** What `evalCost` counts. */
  readonly costUnit: CostUnit;
  readonly heap: Heap;
  readonly memoryPolicy: MemoryPolicy;
}

/** Hears of each execution, to time it. */
export interface ExecutionObserver {
  /** The next execution runs this line. It is undefined if it was typed without echo. */
  noteCommand(player: LpcObject, line: string | undefined): void;
  begin(): void;
  end(): void;
}

/** The state of one running mudlib, and the mechanisms that both dialects share. Policy is the driver's. */
export class World {
  /** The call depth of the LPC function that called the running efun. */
  depth = 0;
  /** Seconds, which the driver's timers keep current. Objects are stamped with it. */
  now = 0;
  /** The command giver. An error puts it back to what it was at the `catch`. It may be dead. */
  thisPlayer: LpcObject | null = null;
  /** The user whose input started this execution. It may be dead. */
  thisInteractive: LpcObject | null = null;
  /** The limits in force. `execute` resets them to `defaultLimits`; change them with `setLimits`. */
  limits: Limits;
  /** The number of executions so far. */
  executions = 0;
  /** What `defer` has put off. A compiled function that calls `defer` runs its own share as it ends. */
  readonly deferred: (() => void)[] = [];
  defersOldestFirst = false;
  /** The counters of code that was compiled for coverage. */
  coverage: number[] = [];
  observer: ExecutionObserver | null = null;
  private defaults: Limits;
  readonly ceilings: Limits;
  private longTextUntilCheck = 0;
  private executing = false;
  private afterwards: (() => void)[] = [];

  readonly semantics: Semantics;
  readonly hooks: DriverHooks;
  /** The zero of an absent result. */
  readonly unset: Zero;
  readonly clock: EvalClock;
  readonly meter: Meter;
  readonly memory: MemoryGuard;
  readonly text: Characters;
  readonly stack = new CallStack();
  readonly tracer: Tracer;
  readonly errors: Recovery;
  readonly operators: Operators;
  readonly calls: Calls;
  readonly closures: Closures;
  readonly coroutines: Coroutines;
  readonly objects: ObjectTable;
  readonly programs: Programs;

  constructor({ semantics, hooks, limits, clock, costUnit, heap, memoryPolicy }: WorldOptions) {
    this.semantics = semantics;
    this.hooks = hooks;
    this.clock = clock;
    this.ceilings = ceilingsFor(heap.heapLimit);
    this.unset = semantics.unset;
    this.limits = this.defaults = withinCeilings(limits, this.ceilings);
    this.meter = new Meter(clock, costUnit);
    this.memory = new MemoryGuard(this, heap, memoryPolicy);
    this.text = new Characters(semantics.characterUnit);
    this.tracer = new Tracer(this);
    this.errors = new Recovery(this);
    this.operators = createOperators(this);
    this.calls = new Calls(this);
    this.closures = new Closures(this);
    this.coroutines = new Coroutines(this);
    this.objects = new ObjectTable(this);
    this.programs = new Programs(this);
    this.setLimits(this.defaults);
  }

  /** `this_object()`, which may be dead. Efuns always have one; elsewhere see `stack.current`. */
  get thisObject(): LpcObject {
    return this.stack.current ?? fail("There is no current object.");
  }

  get defaultLimits(): Limits {
    return this.defaults;
  }

  set defaultLimits(limits: Limits) {
    this.defaults = withinCeilings(limits, this.ceilings);
  }

  /** Changes the limits for the rest of this execution. */
  setLimits(limits: Limits): void {
    this.limits = limits === this.defaults ? limits : withinCeilings(limits, this.ceilings);
    this.meter.limit = this.limits.evalCost;
    this.meter.maxDepth = this.limits.callDepth;
  }

  /**
   * Runs one command, heart beat or call_out, with fresh limits. An error is reported and gives `undefined`.
   * Inside another execution it is `errors.protect`.
   */
  execute<Result>(work: () => Result): Result | undefined {
    if (this.executing) return this.errors.protect(work);
    this.executing = true;
    this.executions++;
    this.observer?.begin();
    this.limits = this.defaults;
    this.meter.maxDepth = this.defaults.callDepth;
    this.clock.startExecution();
    this.renewBudget();
    try {
      return this.errors.protect(work);
    } finally {
      this.finishExecution();
    }
  }

  /** Starts the default budget afresh, less what has been `used` of it elsewhere. */
  renewBudget(used = 0): void {
    this.meter.start(this.defaults.evalCost, used);
  }

  /** Runs `work` from inside an efun as if no LPC were running, so that it can start executions of its own. */
  suspend<Result>(work: () => Result): Result {
    const { stack, tracer, meter, depth, executing, afterwards, limits, thisPlayer, thisInteractive } = this;
    const { frames, top } = stack;
    const { suspendedSites, running, knowsRunning } = tracer;
    const catchDepths = tracer.catchDepths.splice(0);
    const resumeMeter = meter.pause();
    const deferred = this.deferred.splice(0);
    tracer.suspendedSites += tracer.capture().length;
    tracer.running = [];
    Object.assign(stack, { frames: [new Frame()], top: 0 });
    Object.assign(this, { depth: 0, executing: false, afterwards: [], thisPlayer: null, thisInteractive: null });
    try {
      return work();
    } finally {
      Object.assign(stack, { frames, top });
      Object.assign(this, { depth, executing, afterwards, thisPlayer, thisInteractive });
      Object.assign(tracer, { suspendedSites, running, knowsRunning });
      tracer.catchDepths.push(...catchDepths);
      this.deferred.push(...deferred);
      this.setLimits(limits);
      resumeMeter();
    }
  }

  /** Runs `task` once the current execution has ended and no LPC is on the stack. */
  afterExecution(task: () => void): void {
    this.afterwards.push(task);
  }

  /** Calls `listener` as each object is removed, just before it turns dead. It must not run LPC. */
  onDestruct(listener: (object: LpcObject) => void): void {
    this.objects.destructListeners.push(listener);
  }

  /**
   * Notes work that grows with an input, in about the passes of an LPC loop that it is worth, so that the time and the
   * memory are checked soon enough. It takes nothing from a budget of ticks.
   */
  charge(work: number): void {
    this.meter.burn(work < 1e8 ? work | 0 : 1e8);
    if (this.meter.fuel < 0) this.checkLimits(0);
  }

  /** Takes from a budget of ticks. Never bill more than the C driver does: what fits there must fit here. */
  bill(ticks: number): void {
    this.meter.fuel -= ticks;
    if (this.meter.fuel < 0) this.checkLimits(0);
  }

  /** Where compiled code goes when its fuel is gone or its call is too deep. */
  checkLimits(depth: number): void {
    const { meter, semantics } = this;
    const now = this.clock.microseconds();
    const hasBudget = meter.refuel(now);
    if (this.executing) this.memory.check(now);
    if (!hasBudget) this.tooLong();
    if (depth > meter.maxDepth) throw new LpcError(`${semantics.wording.tooDeep(meter.maxDepth)}\n`, "too-deep");
  }

  /** `now` is a reading of `clock`. */
  checkTimeAndMemory(now: number): void {
    if (!this.executing) return;
    this.memory.check(now);
    if (this.meter.isOverdue(now)) this.tooLong();
  }

  checkArraySize(size: number): void {
    if (size > this.limits.arraySize) this.tooLarge("array", size);
  }

  checkStringLength(length: number): void {
    if (length > this.limits.stringLength) this.tooLarge("string", length);
    if (length > LONG_STRING) this.noteLongString(length);
  }

  /** For an efun that the driver's own limit does not hold for. */
  checkStringCeiling(length: number): void {
    if (length > this.ceilings.stringLength) this.tooLarge("string", length);
    if (length > LONG_STRING) this.noteLongString(length);
  }

  checkBytesLength(length: number): void {
    if (length > this.limits.bytesLength) this.tooLarge("bytes", length);
  }

  /** Checks the mapping as it will be with `added` more keys. */
  checkMappingSize(mapping: Mapping, added = 0): void {
    const keys = mapping.size + added;
    if (keys > this.limits.mappingKeys || keys * (mapping.width + 1) > this.limits.mappingSize) {
      if (mapping.dropDeadKeys().size + added < keys) this.checkMappingSize(mapping, added);
      else this.tooLarge("mapping", keys);
    }
  }

  private noteLongString(length: number): void {
    this.longTextUntilCheck -= length;
    if (this.longTextUntilCheck < 0) this.checkAfterLongText();
  }

  private checkAfterLongText(): void {
    this.longTextUntilCheck = (LONGEST_STRINGS_PER_CHECK * this.ceilings.stringLength) | 0;
    this.checkLimits(0);
  }

  private tooLong(): never {
    throw new LpcError(`${this.semantics.wording.tooLong()}\n`, "too-long");
  }

  private tooLarge(kind: LimitedKind, size: number): never {
    return fail(this.semantics.wording.tooLarge(kind, size));
  }

  private finishExecution(): void {
    if (this.executions % EXECUTIONS_PER_MEMORY_CHECK === 0) this.memory.checkAfterExecution(this.clock.microseconds());
    if (this.deferred.length > 0) this.afterwards.push(...this.deferred.splice(0).reverse());
    while (this.afterwards.length > 0) {
      const tasks = this.afterwards;
      this.afterwards = [];
      for (const task of tasks) this.errors.protect(task);
    }
    this.objects.releaseDead();
    this.thisPlayer = this.thisInteractive = null;
    this.executing = false;
    this.observer?.end();
  }
}
