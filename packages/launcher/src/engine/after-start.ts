/** What a process does in this time counts as its start, which the caches serve. */
const START_MS = 15_000;

/** Does something once: when the process has started up, or when it ends if that is sooner. */
export function afterStart(action: () => void): void {
  process.once("exit", action);
  setTimeout(() => {
    process.off("exit", action);
    action();
  }, START_MS).unref();
}
