import type { Method } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Program } from "../objects/program.ts";
import type { Argument } from "../values/value.ts";

/** Why a coroutine's code has stopped for now. */
export interface Suspension {
  readonly value: Argument;
  /** The coroutine that goes on instead; null to return to whoever called this one. */
  readonly next: Coroutine | null;
  /** Whether this one continues, with the result, once `next` has finished. */
  readonly awaits: boolean;
}

/** A call of an `async` function. It reads as 0 once it has finished or its object is gone. */
export class Coroutine {
  state: "sleeping" | "running" | "awaiting" | "finished" = "sleeping";
  /** The one that waits for this one, and the one that this one waits for. */
  awaiter: Coroutine | null = null;
  awaited: Coroutine | null = null;
  /** The object's program when it began. */
  readonly program: Program;

  constructor(
    readonly object: LpcObject,
    readonly method: Method,
    readonly body: Generator<Suspension, Argument, Argument>,
  ) {
    this.program = object.program;
  }

  get dead(): boolean {
    return this.state === "finished" || this.object.dead;
  }
}
