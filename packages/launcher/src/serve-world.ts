import { UsageError } from "@lpcc/driver-contract";
import { HostError } from "@lpcc/host";
import { type NodeHost, serve } from "@lpcc/node-host";
import { BootError } from "@lpcc/runtime";
import { type AssemblyOptions, assemble, type DriverMaker } from "./assemble.ts";
import { BootTuning } from "./boot-tuning.ts";
import { type DebugOptions, openInspector, startProfile } from "./debugging.ts";
import { tuneForServing } from "./engine.ts";

export type ServeOptions = Omit<AssemblyOptions, "othersWrite"> & DebugOptions;

/** Boots a world on the real machine, and serves it until it shuts down. Resolves with the exit status. */
export async function serveWorld(makeDriver: DriverMaker, host: NodeHost, options: ServeOptions): Promise<number> {
  tuneForServing();
  openInspector(options);
  const profile = options.cpuProf ? startProfile() : undefined;
  const tuning = new BootTuning();
  const { driver } = assemble(makeDriver, host, {
    ...options,
    othersWrite: "between-executions",
    onOutcome(outcome) {
      tuning.noteProgram();
      profile?.note(outcome);
      options.onOutcome?.(outcome);
    },
  });
  try {
    return await serve(host, () => tuning.during(() => driver.start()));
  } catch (error) {
    throw error instanceof HostError || error instanceof BootError ? new UsageError(error.message) : error;
  } finally {
    if (profile) host.process.log(`Wrote the CPU profile ${profile.finish()}`);
  }
}
