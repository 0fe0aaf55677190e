import { LpcError, type World } from "@lpcc/runtime";

function ignoreRejection(promise: Promise<unknown>): void {
  promise.catch(() => {});
}

/**
 * To V8 every LPC error is caught, since the driver goes on after it. One thrown in a new promise counts as
 * uncaught, which lets the debugger's own "pause on uncaught exceptions" stop where the error was raised.
 */
export function exposeUncaughtErrors(world: World): void {
  LpcError.observer = (error) => {
    if (world.errors.isCatching) return;
    const rejected = new Promise(() => {
      throw error;
    });
    // In a statement of its own, since newer versions of V8 look ahead for a chained `catch`.
    ignoreRejection(rejected);
  };
}
