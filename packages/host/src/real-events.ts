// What the hosts that run on a real event loop have in common.
import type { Timer } from "./host.ts";

/** Node and browsers fire a longer timeout at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

type Timeout = ReturnType<typeof setTimeout>;

/**
 * The one way from an event loop into a world. It keeps a fault in one callback from ending the game, and lets nothing
 * in once the driver has asked to exit.
 */
export class WorldEntrance {
  private readonly reportFault: (error: unknown) => void;
  private isStopped = false;

  constructor(reportFault: (error: unknown) => void) {
    this.reportFault = reportFault;
  }

  run(callback: () => void): void {
    if (this.isStopped) return;
    try {
      callback();
    } catch (error) {
      this.reportFault(error);
    }
  }

  stop(): void {
    this.isStopped = true;
  }
}

/** Waits for any length of time, in as many timeouts as that takes. */
export function afterTimeouts(
  delay: number,
  callback: () => void,
  startTimeout: (callback: () => void, milliseconds: number) => Timeout,
): Timer {
  let timeout: Timeout;
  const wait = (remaining: number): void => {
    const step = Math.min(Math.ceil(remaining), LONGEST_TIMEOUT_MS);
    timeout = startTimeout(() => (remaining > step ? wait(remaining - step) : callback()), step);
  };
  wait(delay);
  return { cancel: () => clearTimeout(timeout) };
}

/** The log's line for something that was thrown and that nothing else took. */
export function describeFault(error: unknown, what = "Internal error in lpcc"): string {
  const description = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return `${what}; the game goes on. ${description}`;
}
