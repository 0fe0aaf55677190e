import { callSitesOf, LpcError, type World } from "@lpcc/runtime";

function ignoreRejection(promise: Promise<unknown>): void {
  promise.catch(() => {});
}

/**
 * To V8 every LPC error is caught, since the driver goes on after it. One thrown in a new promise counts as
 * uncaught, which lets the debugger's own "pause on uncaught exceptions" stop where the error was raised.
 */
export function exposeUncaughtErrors(world: World): void {
  LpcError.observer = (error) => {
    // V8 formats an error's stack only once. If the inspector came first, it would be text, which gives no trace.
    callSitesOf(error);
    // An error without a message is only made to capture the stack.
    if (world.errors.isCatching || error.message === "") return;
    const rejected = new Promise(() => {
      throw error;
    });
    // In a statement of its own, since newer versions of V8 look ahead for a chained `catch`.
    ignoreRejection(rejected);
  };
}
