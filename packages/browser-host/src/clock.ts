import { afterTimeouts, type Clock, realMicroseconds, type Timer, WorldEntrance } from "@lpcc/host";
import { browserPlatform } from "./platform.ts";

/** Enough for a hang-up to reach the mudlib. A world that always has more to do must not hold `settle` for ever. */
const SETTLING_TURNS = 20;

/** Real time, and the one way from the browser's event loop into a world. */
export class BrowserClock extends WorldEntrance implements Clock {
  readonly now = Date.now;
  readonly microseconds = realMicroseconds();
  readonly within = browserPlatform.within;
  private readonly stopwatch = browserPlatform.createStopwatch();
  /** What has no delay. A timeout of 0 would wait 4 ms, so a message starts the next turn. */
  private readonly ready = new Set<() => void>();
  private readonly turns = new MessageChannel();
  private isTurnAsked = false;

  constructor(reportFault: (error: unknown) => void) {
    super(reportFault);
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
    return afterTimeouts(delay, () => this.run(callback), setTimeout);
  }

  /** Runs what is ready without returning to the event loop, which a closing page may never run again. */
  settle(): void {
    for (let turn = 0; turn < SETTLING_TURNS && this.ready.size > 0; turn++) this.runReady();
  }

  override stop(): void {
    super.stop();
    this.turns.port1.close();
  }

  private runReady(): void {
    this.isTurnAsked = false;
    for (const task of [...this.ready]) if (this.ready.delete(task)) task();
  }
}
