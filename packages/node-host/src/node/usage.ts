import type { ResourceUsage } from "@lpcc/host";
import { allowCollecting } from "../v8-flags/index.ts";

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

/** The heap's limit includes the space for new objects, in which nothing can stay. V8 13 made it four times as large. */
const NURSERY_BYTES = (Number.parseInt(process.versions.v8, 10) >= 13 ? 192 : 48) << 20;

/** Byte arrays lie outside V8's heap and have no limit of their own, so they count too. */
export function heapBytes(): number {
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

export function heapLimit(): number {
  const limit = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  return Math.max(limit - NURSERY_BYTES, limit / 4);
}

export function collectGarbage(): void {
  allowCollecting();
  process.getBuiltinModule("node:vm").runInNewContext("gc()");
}
