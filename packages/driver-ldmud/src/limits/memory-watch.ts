import { HARD_MALLOC_LIMIT_EXCEEDED } from "@lpcc/dialects/ldmud";
import type { MemoryPolicy } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";

const MINUTES_TO_SHUTDOWN = 6;
const FAILURE = 1;

/** Tells the master when the heap runs out, so that it can free memory, or else end the game in good order. */
export class MemoryWatch implements MemoryPolicy {
  private quietUntil = 0;

  constructor(private readonly driver: LdmudDriver) {}

  whenLow(): void {
    const { host, master, world } = this.driver;
    const used = host.process.heapBytes();
    master.apply("low_memory", HARD_MALLOC_LIMIT_EXCEEDED, used, used, 0);
    if (!world.memory.isLow()) return;
    master.apply("quota_demon");
    if (world.now < this.quietUntil || !world.memory.isLow()) return;
    this.quietUntil = world.now + MINUTES_TO_SHUTDOWN * 60;
    master.apply("slow_shut_down", MINUTES_TO_SHUTDOWN);
  }

  whenFull(): void {
    this.driver.log.complain("Out of memory. The game shuts down.");
    this.driver.lifecycle.shutDown(FAILURE);
  }
}
