import type { Profile } from "@lpcc/dialects";
import { versionTraits } from "@lpcc/dialects/fluffos";
import type { Host } from "@lpcc/host";
import { type DriverHooks, type EvalClock, World } from "@lpcc/runtime";
import { limitsOf } from "../limits/limits.ts";
import { createSemantics } from "../semantics/semantics.ts";
import type { Config } from "../settings/index.ts";
import type { DebugLog } from "./debug-log.ts";

interface WorldParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly evalClock: EvalClock;
  readonly log: DebugLog;
  readonly hooks: DriverHooks;
  /** Ends the game, and tells the master why. */
  readonly crash: (reason: string) => void;
}

export function createWorld({ config, profile, host, evalClock, log, hooks, crash }: WorldParts): World {
  const world = new World({
    semantics: createSemantics({
      oldRangeBehavior: config.oldRangeBehavior !== 0,
      reachesInheritedPrivates: versionTraits(profile).reachesInheritedPrivates,
    }),
    limits: limitsOf(config, profile),
    clock: evalClock,
    costUnit: "microseconds",
    heap: host.process,
    memoryPolicy: {
      whenLow: () => log.write("Memory is running low. The game will shut down if its use keeps growing.\n"),
      whenFull: () => crash("Out of memory"),
    },
    hooks,
  });
  world.now = Math.floor(host.clock.now() / 1000);
  world.defersOldestFirst = config.reverseDefer !== 0;
  return world;
}
