import { HARD_MALLOC_LIMIT_EXCEEDED } from "@lpcc/dialects/ldmud";
import type { Host } from "@lpcc/host";
import type { MemoryPolicy, World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Lifecycle } from "../boot/lifecycle.ts";
import type { Master } from "../master/master.ts";

const MINUTES_TO_SHUTDOWN = 6;
const FAILURE = 1;

interface MemoryWatchParts {
  readonly host: Host;
  readonly log: DebugLog;
  readonly world: World;
  readonly master: Master;
  readonly lifecycle: Lifecycle;
}

/** Tells the master when the heap runs out, so that it can free memory, or else end the game in good order. */
export class MemoryWatch implements MemoryPolicy {
  private quietUntil = 0;

  private readonly host: Host;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly master: Master;
  private readonly lifecycle: Lifecycle;

  constructor(parts: MemoryWatchParts) {
    this.host = parts.host;
    this.log = parts.log;
    this.world = parts.world;
    this.master = parts.master;
    this.lifecycle = parts.lifecycle;
  }

  whenLow(): void {
    const { host, master, world } = this;
    const used = host.process.heapBytes();
    master.apply("low_memory", HARD_MALLOC_LIMIT_EXCEEDED, used, used, 0);
    if (!world.memory.isLow()) return;
    master.apply("quota_demon");
    if (world.now < this.quietUntil || !world.memory.isLow()) return;
    this.quietUntil = world.now + MINUTES_TO_SHUTDOWN * 60;
    master.apply("slow_shut_down", MINUTES_TO_SHUTDOWN);
  }

  whenFull(): void {
    this.log.complain("Out of memory. The game shuts down.");
    this.lifecycle.shutDown(FAILURE);
  }
}
