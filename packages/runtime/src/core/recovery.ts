import type { CatchOptions } from "@lpcc/dialects/module";
import type { TraceEntry } from "../calls/trace.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Value } from "../values/value.ts";
import { type ErrorKind, fail, LpcError, Thrown } from "./errors.ts";
import type { World } from "./world.ts";

export interface ErrorReport {
  /** As raised, without the "*". */
  readonly message: string;
  readonly kind: ErrorKind;
  /** Outermost call first. It is built when it is first asked for, which may be at any later time. */
  readonly trace: () => readonly TraceEntry[];
  /** `this_object()` when it was raised. */
  readonly object: LpcObject | null;
  /** The options of the `catch` that takes it; null if none does. */
  readonly caught: CatchOptions | null;
  /** The number of other errors that were being reported when this one was raised. */
  readonly nesting: number;
  /** For an "internal" error, the JavaScript exception. */
  readonly cause: unknown;
}

const PLAIN_CATCH: CatchOptions = {};
/** In ticks. Raising an error and catching it takes a C driver at least so many instructions. */
const REPORT_COST = 4;
const HANDLER_DEPTH = 30;
const MOST_NESTED_REPORTS = 3;

/** Catches errors, has the driver report them, and puts the world back to where the catch began. */
export class Recovery {
  /** Whether an error raised now would be taken by an LPC `catch`, and not by `protect`. */
  isCatching = false;
  /** Hears of each error that no LPC `catch` takes, before the driver does. */
  onUncaught: ((message: string, trace: readonly TraceEntry[]) => void) | undefined;
  private nesting = 0;

  constructor(private readonly world: World) {}

  get isReporting(): boolean {
    return this.nesting > 0;
  }

  /** LPC's `catch`, called from code at `depth`. */
  catch(depth: number, body: () => unknown, options = PLAIN_CATCH): Value {
    const { world } = this;
    const { stack, meter, thisPlayer, limits } = world;
    const { top, current } = stack;
    const { limit, maxDepth } = meter;
    let narrowed = false;
    const { isCatching } = this;
    this.isCatching = true;
    world.tracer.catchDepths.push(depth);
    try {
      narrowed = this.narrowBudget(options);
      meter.fuel--;
      body();
      return 0;
    } catch (thrown) {
      const error = thrown instanceof Thrown ? thrown : this.report(thrown, options, top, depth);
      stack.unwindTo(top, current);
      world.depth = depth;
      world.thisPlayer = thisPlayer;
      if (world.limits !== limits) world.setLimits(limits);
      meter.maxDepth = maxDepth;
      if (error instanceof Thrown) return error.value;
      if (error.kind === "too-long" && world.semantics.catchReserve === "uncatchable") {
        const message = world.memory.hasStoppedExecution ? error.message : "Can't catch eval cost too big error.\n";
        throw new LpcError(message, "too-long");
      }
      return `*${error.message}`;
    } finally {
      this.isCatching = isCatching;
      world.tracer.catchDepths.pop();
      if (narrowed) meter.limit = limit;
    }
  }

  /** Runs `work` for the driver. An error in it is reported as uncaught, and gives `undefined`. */
  protect<Result>(work: () => Result): Result | undefined {
    const { world } = this;
    const { stack, meter, depth, thisPlayer, limits } = world;
    const { top, current } = stack;
    const { maxDepth } = meter;
    const { isCatching } = this;
    this.isCatching = false;
    try {
      return work();
    } catch (thrown) {
      this.report(thrown, null, top, depth);
      stack.unwindTo(top, current);
      world.depth = depth;
      world.thisPlayer = thisPlayer;
      if (world.limits !== limits) world.setLimits(limits);
      meter.maxDepth = maxDepth;
      return undefined;
    } finally {
      this.isCatching = isCatching;
    }
  }

  private narrowBudget({ reserve, limit }: CatchOptions): boolean {
    const { meter, semantics } = this.world;
    if (semantics.catchReserve === "uncatchable" || (meter.limit === 0 && !limit)) return false;
    const kept = reserve ?? semantics.catchReserve;
    const available = meter.remaining;
    if (available <= kept) fail(`Not enough eval time left for catch(): required ${kept}, available ${available}`);
    meter.limit = meter.used + Math.min(available - kept, limit || Number.POSITIVE_INFINITY);
    return true;
  }

  /** JavaScript has unwound by now, but the frames have not, so the handler sees the callers of the error. */
  private report(thrown: unknown, caught: CatchOptions | null, top: number, depth: number): LpcError {
    const { world } = this;
    const { stack, meter } = world;
    const error = this.asLpcError(thrown);
    if (this.nesting >= MOST_NESTED_REPORTS) return error;
    const trace = world.tracer.traceLater(thrown instanceof Thrown ? error : thrown);
    const object = stack.current;
    stack.markUnwound(top, depth);
    world.depth = depth;
    meter.maxDepth = Math.max(meter.maxDepth, depth + HANDLER_DEPTH);
    const nesting = this.nesting++;
    const { message, kind } = error;
    if (!caught) this.onUncaught?.(message, trace());
    meter.runHandler(caught ? "caught" : "uncaught", world.defaultLimits.evalCost, () =>
      this.protect(() => world.hooks.onError({ message, kind, trace, object, caught, nesting, cause: thrown })),
    );
    this.nesting--;
    meter.fuel -= REPORT_COST;
    if (world.memory.hasStoppedExecution) meter.endSlice();
    return error;
  }

  private asLpcError(thrown: unknown): LpcError {
    if (thrown instanceof LpcError) return thrown;
    const { wording } = this.world.semantics;
    if (thrown instanceof Thrown) return new LpcError(`${wording.uncaughtThrow()}\n`);
    // Compiled code may come from another realm, so `instanceof` would not know its errors.
    const { name, message } = thrown as Partial<Error>;
    if (name !== "RangeError") return new LpcError(`Internal error in lpcc: ${message ?? thrown}\n`, "internal");
    if (message?.includes("call stack"))
      return new LpcError(`${wording.tooDeep(this.world.meter.maxDepth)}\n`, "too-deep");
    return new LpcError(`Value too large: ${message}.\n`);
  }
}
