import { HARD_MALLOC_LIMIT_EXCEEDED } from "@lpcc/dialects/ldmud";
import type { LdmudDriver } from "./driver.ts";

const MINUTES_TO_SHUTDOWN = 6;

/** Tells the master when the heap runs out, so that it can free memory, or else end the game in good order. */
export class MemoryWatch {
  private quietUntil = 0;

  constructor(private readonly driver: LdmudDriver) {}

  isLow(): boolean {
    const { host, world } = this.driver;
    if (!host.process.isMemoryLow()) return false;
    if (world.now >= this.quietUntil) {
      this.quietUntil = world.now + MINUTES_TO_SHUTDOWN * 60;
      world.afterExecution(() => this.alarm());
    }
    return true;
  }

  private alarm(): void {
    const { host, master, world } = this.driver;
    const used = host.process.heapBytes();
    world.meter.used = 0;
    master.apply("low_memory", HARD_MALLOC_LIMIT_EXCEEDED, used, used, 0);
    if (host.process.isMemoryLow()) master.apply("quota_demon");
    if (host.process.isMemoryLow()) master.apply("slow_shut_down", MINUTES_TO_SHUTDOWN);
    else this.quietUntil = 0;
  }
}
