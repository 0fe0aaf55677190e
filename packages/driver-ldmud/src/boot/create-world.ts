import type { Host } from "@lpcc/host";
import { type DriverHooks, EvalClock, type MemoryPolicy, World } from "@lpcc/runtime";
import { callDepthOf, worldLimits } from "../limits/limits.ts";
import { semantics } from "../semantics/semantics.ts";
import type { Settings } from "../settings/settings.ts";

interface WorldParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly hooks: DriverHooks;
  readonly memoryPolicy: MemoryPolicy;
}

export function createWorld({ settings, host, hooks, memoryPolicy }: WorldParts): World {
  const world = new World({
    semantics,
    limits: worldLimits(settings.limits, callDepthOf(settings.profile)),
    clock: new EvalClock(host.clock),
    costUnit: "ticks",
    heap: host.process,
    memoryPolicy,
    hooks,
  });
  world.now = Math.floor(host.clock.now() / 1000);
  return world;
}
