import type { ResourceUsage } from "@lpcc/runtime/host";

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
