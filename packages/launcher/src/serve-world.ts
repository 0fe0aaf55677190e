import { join } from "node:path";
import { UsageError } from "@lpcc/driver-contract";
import { HostError } from "@lpcc/host";
import { type NodeHost, serve } from "@lpcc/node-host";
import type { Output } from "@lpcc/project";
import { BootError } from "@lpcc/runtime";
import { type AssemblyOptions, assemble, type DriverMaker } from "@lpcc/world";
import { type DebugOptions, openInspector } from "./debugging.ts";
import { CodeCache, ServerTuning, tuneForServing } from "./engine/index.ts";
import type { GameTool } from "./game-tool.ts";
import type { Installation } from "./installation.ts";
import { KeepingStore } from "./keeping-store.ts";
import { bytecodeFileIn, nodeLoading } from "./modules/index.ts";
import { CpuProfiler, GameProfiler, saveProfile } from "./profiling/index.ts";

export type ServeOptions = Omit<AssemblyOptions, "othersWrite" | "platform" | "compiler"> &
  DebugOptions &
  Partial<Pick<Installation, "compiler" | "startDebugger">> & {
    readonly output: Output;
    readonly tools?: readonly GameTool[];
    /** The port for Prometheus. */
    readonly metrics?: number;
  };

/** Under lpcc's debugger, a game runs modules whose locals take any value. They are kept apart from a build's. */
function modulesFor(
  options: ServeOptions,
  host: NodeHost,
): Pick<AssemblyOptions, "compiler" | "stores"> & { folder: string } {
  const { inspect, inspectBrk, compiler, startDebugger, stores, output } = options;
  if (!((inspect || inspectBrk) && compiler && startDebugger)) return { compiler, stores, folder: output.outDir };
  const folder = join(output.outDir, ".inspect");
  const store = new KeepingStore(output, (message) => host.process.log(message), folder);
  return { compiler: () => compiler({ forDebugger: true }), stores: [store], folder };
}

/** Boots a world on the real machine, and serves it until it shuts down. Resolves with the exit status. */
export async function serveWorld(makeDriver: DriverMaker, host: NodeHost, options: ServeOptions): Promise<number> {
  tuneForServing();
  const { folder, ...modules } = modulesFor(options, host);
  const bytecode = new CodeCache(bytecodeFileIn(folder));
  bytecode.saveAfterStart();
  const tuning = new ServerTuning();
  const { tools = [] } = options;
  const { driver, loader } = assemble(makeDriver, host, {
    ...options,
    ...modules,
    platform: {
      ...nodeLoading,
      evaluate(text, name) {
        // The name holds a digest of the module. The last line says where its source map is.
        const script = bytecode.compile(text, name, text.slice(text.lastIndexOf("\n")));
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
  const metrics = options.metrics
    ? await (await import("./metrics/index.ts")).serveMetrics(options.metrics, driver, host)
    : undefined;
  openInspector(driver.world, options, options.startDebugger);
  const wholeRun = options.cpuProf ? new CpuProfiler(driver.world) : undefined;
  let profiler: GameProfiler | undefined;
  try {
    return await serve(host, () => {
      tuning.boot(() => driver.start());
      profiler = new GameProfiler(driver.world, host, metrics?.noteExecution);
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
