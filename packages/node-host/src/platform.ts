import type { Platform } from "@lpcc/memory-host";
import { HostCodecs } from "./codecs/index.ts";
import { SqliteDatabase } from "./databases/sqlite.ts";
import { runWithin } from "./node/deadline.ts";
import { MonotonicClock } from "./node/monotonic-clock.ts";
import { collectGarbage, heapBytes, heapLimit, resourceUsage } from "./node/usage.ts";

export const nodePlatform: Platform = {
  codecs: new HostCodecs(),
  process: { id: process.pid, usage: resourceUsage, heapBytes, heapLimit: heapLimit(), collectGarbage },
  within: runWithin,
  createStopwatch: () => new MonotonicClock(),
  openScratchDatabase: (clock) => new SqliteDatabase(":memory:", clock),
};
