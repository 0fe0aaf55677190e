import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import type { Argument, Value } from "../values/value.ts";
import { Coroutine, type Suspension } from "./coroutine.ts";
import { Origin } from "./stack.ts";

/** Switches between coroutines, whose bodies are generators. */
export class Coroutines {
  /** The innermost one that is running. */
  current: Coroutine | null = null;
  /** Set by live edits. It raises an error for a coroutine that cannot go on in its object's new program. */
  checkAfterEdit: ((coroutine: Coroutine) => void) | null = null;
  private currentFrame = 0;

  constructor(private readonly world: World) {}

  /** `this_coroutine()`: the running one, unless it has called another object since. */
  get ofThisFrame(): Coroutine | null {
    return this.currentFrame === this.world.stack.top ? this.current : null;
  }

  /** `call_coroutine`: runs it, and those that it hands over to, until one yields or the last one ends. */
  resume(coroutine: Coroutine, sent: Argument): Argument {
    const { current, currentFrame } = this;
    let running = this.resumable(coroutine);
    let value = sent;
    try {
      for (;;) {
        const step = this.step(running, value);
        const next = step.done ? finish(running) : suspend(running, step.value);
        value = step.done ? step.value : step.value.value;
        if (!next) return value;
        running = step.done ? next : this.resumable(next);
      }
    } catch (error) {
      for (let failed: Coroutine | null = running; failed; failed = failed.awaiter) failed.state = "finished";
      throw error;
    } finally {
      this.current = current;
      this.currentFrame = currentFrame;
    }
  }

  /** What compiled code yields for `yield(value)`, `yield(value, next)` and `await(next, value)`. */
  suspension(value: Argument, next?: Value, awaits = false): Suspension {
    if (next === undefined) return { value, next: null, awaits };
    const name = awaits ? "await" : "yield";
    if (!(next instanceof Coroutine) || next.dead) {
      fail(`Bad arg to ${name}(): got '${this.world.semantics.wording.typeName(next)}', expected 'coroutine'.`);
    }
    if (awaits && next.awaiter && !next.awaiter.dead) fail("Coroutine is already being waited for.");
    if (awaits || next !== this.current) this.resumable(next);
    return { value, next, awaits };
  }

  /** A coroutine that waits for another is continued by continuing that one. */
  private resumable(coroutine: Coroutine): Coroutine {
    let last = coroutine;
    while (last.awaited && !last.awaited.dead) last = last.awaited;
    if (last.state === "running") fail("Coroutine is not in a suspended state.");
    return last;
  }

  private step(coroutine: Coroutine, value: Argument): IteratorResult<Suspension, Argument> {
    const { world } = this;
    const { stack, depth } = world;
    world.bill(1);
    this.checkAfterEdit?.(coroutine);
    coroutine.state = "running";
    coroutine.awaited = null;
    stack.push(coroutine.object, Origin.coroutine, depth + 1);
    this.current = coroutine;
    this.currentFrame = stack.top;
    const step = coroutine.body.next(value);
    stack.top--;
    world.depth = depth;
    return step;
  }
}

function finish(coroutine: Coroutine): Coroutine | null {
  coroutine.state = "finished";
  return coroutine.awaiter?.dead ? null : coroutine.awaiter;
}

function suspend(coroutine: Coroutine, { next, awaits }: Suspension): Coroutine | null {
  coroutine.state = awaits ? "awaiting" : "sleeping";
  if (awaits && next) {
    coroutine.awaited = next;
    next.awaiter = coroutine;
  }
  return next;
}
