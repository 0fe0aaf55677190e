import { setFlagsFromString } from "node:v8";
import { BootError } from "@lpcc/runtime";
import { HostError } from "@lpcc/runtime/host";
import { type NodeHost, serve } from "@lpcc/server";
import { UsageError } from "../project/usage-error.ts";
import { type AssemblyOptions, assemble, type DriverMaker } from "./assemble.ts";
import { type DebugOptions, openInspector, startProfile } from "./debugging.ts";

export type ServeOptions = Omit<AssemblyOptions, "othersWrite"> & DebugOptions;

/** Boots a world on the real machine, and serves it until it shuts down. Resolves with the exit status. */
export async function serveWorld(makeDriver: DriverMaker, host: NodeHost, options: ServeOptions): Promise<number> {
  // V8 would otherwise keep every version of every program that was ever loaded.
  setFlagsFromString("--no-compilation-cache");
  // By default the heap may grow to four times what is live before it is collected.
  setFlagsFromString("--heap-growing-percent=35");
  openInspector(options);
  const profile = options.cpuProf ? startProfile() : undefined;
  const { driver } = assemble(makeDriver, host, {
    ...options,
    othersWrite: "between-executions",
    onOutcome(outcome) {
      profile?.note(outcome);
      options.onOutcome?.(outcome);
    },
  });
  try {
    return await serve(host, () => driver.start());
  } catch (error) {
    throw error instanceof HostError || error instanceof BootError ? new UsageError(error.message) : error;
  } finally {
    if (profile) host.process.log(`Wrote the CPU profile ${profile.finish()}`);
  }
}
