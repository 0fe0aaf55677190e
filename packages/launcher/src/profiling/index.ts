import type { Host } from "@lpcc/host";
import type { World } from "@lpcc/runtime";
import { CpuProfiler, saveProfile } from "./cpu-profiler.ts";
import { type Execution, ExecutionTimer } from "./executions.ts";
import { costsOfFunctions } from "./functions.ts";
import { costliestExecutions, costliestFunctions, describeSlow, type ExecutionTotals } from "./report.ts";

export { CpuProfiler, saveProfile };

const SLOW_MS = 100;
/** Neither driver gives this signal a meaning, and the system's default is to ignore it. */
const SIGNAL = "SIGURG";

/** Logs a running game's slow executions, and takes a profile between two signals. */
export class GameProfiler {
  private readonly timer: ExecutionTimer;
  /** Undefined while no profile is being taken. The totals go by the label of the executions. */
  private taking: { readonly profiler: CpuProfiler; readonly totals: Map<string, ExecutionTotals> } | undefined;

  constructor(
    private readonly world: World,
    private readonly host: Pick<Host, "clock" | "process">,
    tally?: ExecutionTimer["tally"],
  ) {
    this.timer = new ExecutionTimer(world, host.clock, SLOW_MS, (execution) => this.note(execution), tally);
    world.observer = this.timer;
    process.on(SIGNAL, this.toggle);
  }

  stop(): void {
    process.off(SIGNAL, this.toggle);
    this.finish();
  }

  private readonly toggle = (): void => (this.taking ? this.finish() : this.start());

  private start(): void {
    this.taking = { profiler: new CpuProfiler(this.world), totals: new Map() };
    this.timer.threshold = 0;
    this.say(`the profile has started; to stop it: kill -URG ${process.pid}`);
  }

  private finish(): void {
    if (!this.taking) return;
    const { profiler, totals } = this.taking;
    this.taking = undefined;
    this.timer.threshold = SLOW_MS;
    const taken = profiler.finish();
    const tables = [costliestFunctions(costsOfFunctions(taken)), costliestExecutions(totals)];
    this.say(`${saveProfile(taken)}\n\n${tables.join("\n\n")}\n`);
  }

  private note(execution: Execution): void {
    const { label, milliseconds } = execution;
    if (milliseconds > SLOW_MS) this.say(describeSlow(execution));
    const totals = this.taking?.totals;
    const { count = 0, total = 0, longest = 0 } = totals?.get(label) ?? {};
    totals?.set(label, { count: count + 1, total: total + milliseconds, longest: Math.max(longest, milliseconds) });
  }

  private say(message: string): void {
    this.host.process.log(`lpcc: ${message}`);
  }
}
