import { UsageError } from "@lpcc/driver-contract";
import { HostError } from "@lpcc/host";
import { type NodeHost, serve } from "@lpcc/node-host";
import { BootError } from "@lpcc/runtime";
import { type AssemblyOptions, assemble, type DriverMaker } from "@lpcc/world";
import { type DebugOptions, openInspector } from "./debugging.ts";
import { CodeCache, ServerTuning, tuneForServing } from "./engine/index.ts";
import type { GameTool } from "./game-tool.ts";
import type { Installation } from "./installation.ts";
import { bytecodeFileIn, nodeLoading } from "./modules/index.ts";
import { CpuProfiler, GameProfiler, saveProfile } from "./profiling/index.ts";

export type ServeOptions = Omit<AssemblyOptions, "othersWrite" | "platform"> &
  DebugOptions &
  Pick<Installation, "startDebugger"> & { readonly outDir: string; readonly tools?: readonly GameTool[] };

/** Boots a world on the real machine, and serves it until it shuts down. Resolves with the exit status. */
export async function serveWorld(makeDriver: DriverMaker, host: NodeHost, options: ServeOptions): Promise<number> {
  tuneForServing();
  const bytecode = new CodeCache(bytecodeFileIn(options.outDir));
  bytecode.saveAfterStart();
  const tuning = new ServerTuning();
  const { tools = [] } = options;
  const { driver, loader } = assemble(makeDriver, host, {
    ...options,
    platform: {
      ...nodeLoading,
      evaluate(text, name) {
        const script = bytecode.compile(text, name);
        tuning.noteLoad();
        return script.runInThisContext();
      },
    },
    othersWrite: "between-executions",
    onOutcome(outcome) {
      for (const tool of tools) tool.noteLoad(outcome, driver);
      options.onOutcome?.(outcome);
    },
  });
  openInspector(driver.world, options, options.startDebugger);
  const wholeRun = options.cpuProf ? new CpuProfiler(driver.world) : undefined;
  let profiler: GameProfiler | undefined;
  try {
    return await serve(host, () => {
      tuning.boot(() => driver.start());
      profiler = new GameProfiler(driver.world, host);
      if (options.profile) host.process.log(`lpcc: to start a profile, and again to stop it: kill -URG ${process.pid}`);
      for (const tool of tools) tool.start(driver, loader);
    });
  } catch (error) {
    throw error instanceof HostError || error instanceof BootError ? new UsageError(error.message) : error;
  } finally {
    for (const tool of tools) tool.stop();
    profiler?.stop();
    if (wholeRun) host.process.log(`lpcc: ${saveProfile(wholeRun.finish())}`);
  }
}
