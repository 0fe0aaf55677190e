import type { Value } from "../values/value.ts";

export type ErrorKind = "runtime" | "too-long" | "too-deep" | "internal";

/** More than V8's stack can hold. With Infinity, the V8 of Node 26 crashes while a debugger is attached. */
const MOST_CALL_SITES = 1_000_000;

/** The values that a function's variables had when an error ended it. */
export interface CallVariables {
  readonly parameters: Value[];
  readonly locals: Value[];
}

/** An LPC run-time error. Anything may throw one: the world reports it where it is caught, with its trace. */
export class LpcError extends Error {
  /** For a debugger: hears of each error while the code that raised it is still on the stack. */
  static observer: ((error: LpcError) => void) | undefined;

  /** By call depth. Compiled functions fill this in as the error passes through them. */
  readonly variables: (CallVariables | undefined)[] = [];

  /** `message` is what `catch` gives without its "*", so it usually ends in a newline. */
  constructor(
    message: string,
    readonly kind: ErrorKind = "runtime",
  ) {
    // A trace is matched to the frames from the outermost call, so V8 must keep every call site.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = MOST_CALL_SITES;
    super(message);
    Error.stackTraceLimit = limit;
    LpcError.observer?.(this);
  }
}

/** What LPC's `throw` throws. It is no `Error`, since capturing a stack would take longer than the unwinding. */
export class Thrown {
  constructor(readonly value: Value) {}
}

/** The mudlib cannot boot. The message is for the admin. */
export class BootError extends Error {
  override readonly name = "BootError";
}

/** Raises an LPC error, adding the final newline. */
export function fail(message: string): never {
  throw new LpcError(`${message}\n`);
}
