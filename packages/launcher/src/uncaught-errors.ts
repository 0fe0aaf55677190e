import { LpcError } from "@lpcc/runtime";

/** The two methods of the runtime that stop an error: LPC's own `catch`, and the driver's last resort. */
const NEAREST_HANDLER = /^ +at [\w$]+\.(catch|protect) /m;

function isCaughtByLpc(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Number.POSITIVE_INFINITY;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return NEAREST_HANDLER.exec(stack)?.[1] === "catch";
}

function ignoreRejection(promise: Promise<unknown>): void {
  promise.catch(() => {});
}

/**
 * To V8 every LPC error is caught, since the driver goes on after it. One thrown in a new promise counts as
 * uncaught, which lets the debugger's own "pause on uncaught exceptions" stop where the error was raised.
 */
export function exposeUncaughtErrors(): void {
  LpcError.observer = (error) => {
    if (isCaughtByLpc()) return;
    const rejected = new Promise(() => {
      throw error;
    });
    // In a statement of its own, since newer versions of V8 look ahead for a chained `catch`.
    ignoreRejection(rejected);
  };
}
