import { type Clock, realMicroseconds, type Timer } from "@lpcc/host";
import { browserPlatform } from "./platform.ts";

/** A browser fires a longer timeout at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
/** Enough for a hang-up to reach the mudlib. A world that always has more to do must not hold `settle` for ever. */
const SETTLING_TURNS = 20;

/** Real time, and the one way from the browser's event loop into a world. */
export class BrowserClock implements Clock {
  readonly now = Date.now;
  readonly microseconds = realMicroseconds();
  readonly within = browserPlatform.within;
  private readonly stopwatch = browserPlatform.createStopwatch();
  private readonly reportFault: (error: unknown) => void;
  /** What has no delay. A timeout of 0 would wait 4 ms, so a message starts the next turn. */
  private readonly ready = new Set<() => void>();
  private readonly turns = new MessageChannel();
  private isTurnAsked = false;
  private isStopped = false;

  constructor(reportFault: (error: unknown) => void) {
    this.reportFault = reportFault;
    this.turns.port1.addEventListener("message", () => this.runReady());
    this.turns.port1.start();
  }

  monotonic(): number {
    return this.stopwatch.read();
  }

  after(delay: number, callback: () => void): Timer {
    if (delay <= 0) {
      const task = (): void => this.run(callback);
      if (!this.isTurnAsked) this.turns.port2.postMessage(0);
      this.isTurnAsked = true;
      this.ready.add(task);
      return { cancel: () => void this.ready.delete(task) };
    }
    let timeout: ReturnType<typeof setTimeout>;
    const wait = (remaining: number): void => {
      const step = Math.min(Math.ceil(remaining), LONGEST_TIMEOUT_MS);
      timeout = setTimeout(() => (remaining > step ? wait(remaining - step) : this.run(callback)), step);
    };
    wait(delay);
    return { cancel: () => clearTimeout(timeout) };
  }

  /** A fault in one callback does not end the game, and nothing gets in once the driver has asked to exit. */
  run(callback: () => void): void {
    if (this.isStopped) return;
    try {
      callback();
    } catch (error) {
      this.reportFault(error);
    }
  }

  /** Runs what is ready without returning to the event loop, which a closing page may never run again. */
  settle(): void {
    for (let turn = 0; turn < SETTLING_TURNS && this.ready.size > 0; turn++) this.runReady();
  }

  stop(): void {
    this.isStopped = true;
    this.turns.port1.close();
  }

  private runReady(): void {
    this.isTurnAsked = false;
    for (const task of [...this.ready]) if (this.ready.delete(task)) task();
  }
}
