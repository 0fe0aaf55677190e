import type { ResourceUsage } from "@lpcc/host";

export function resourceUsage(): ResourceUsage {
  const usage = process.resourceUsage();
  return {
    userTime: usage.userCPUTime / 1000,
    systemTime: usage.systemCPUTime / 1000,
    maxResidentKilobytes: usage.maxRSS,
    minorFaults: usage.minorPageFault,
    majorFaults: usage.majorPageFault,
    blocksRead: usage.fsRead,
    blocksWritten: usage.fsWrite,
    voluntarySwitches: usage.voluntaryContextSwitches,
    involuntarySwitches: usage.involuntaryContextSwitches,
  };
}

export function heapBytes(): number {
  return process.getBuiltinModule("node:v8").getHeapStatistics().used_heap_size;
}

const LOW_MEMORY_SHARE = 0.85;
/** The heap's limit includes the space for new objects, in which nothing can stay. V8 13 made it four times as large. */
const NURSERY_BYTES = (Number.parseInt(process.versions.v8, 10) >= 13 ? 192 : 48) << 20;
const CHECK_INTERVAL_MS = 1;

let lastCheck = 0;

function isHeapNearlyFull(): boolean {
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
  const room = Math.max(heap.heap_size_limit - NURSERY_BYTES, heap.heap_size_limit / 4);
  return heap.used_heap_size + heap.external_memory > room * LOW_MEMORY_SHARE;
}

function collectGarbage(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc()");
}

/** Cheap enough to ask very often. Garbage does not count, so a nearly full heap is collected first. */
export function isMemoryLow(): boolean {
  const now = performance.now();
  if (now - lastCheck < CHECK_INTERVAL_MS) return false;
  lastCheck = now;
  if (!isHeapNearlyFull()) return false;
  collectGarbage();
  return isHeapNearlyFull();
}
