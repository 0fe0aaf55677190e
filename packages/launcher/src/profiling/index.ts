import { CpuProfiler } from "../cpu-profiler.ts";
import type { GameTool } from "../game-tool.ts";
import { type Execution, ExecutionTimer } from "./executions.ts";
import { costsOfFunctions } from "./functions.ts";
import { costliestExecutions, costliestFunctions, describeSlow, type ExecutionTotals } from "./report.ts";

const SLOW_MS = 100;
/** Neither driver gives this signal a meaning, and a game without `--profile` ignores it. */
const SIGNAL = "SIGURG";

/** The tool behind `lpcc run --profile`: it logs slow executions, and takes a profile between two signals. */
export function profiling(say: (message: string) => void): GameTool {
  const profiler = new CpuProfiler();
  /** By the label of the executions. Undefined while no profile is running. */
  let totals: Map<string, ExecutionTotals> | undefined;

  const onExecution = (execution: Execution): void => {
    const { label, milliseconds } = execution;
    if (milliseconds > SLOW_MS) say(describeSlow(execution));
    if (!totals) return;
    const { count = 0, total = 0, longest = 0 } = totals.get(label) ?? {};
    totals.set(label, { count: count + 1, total: total + milliseconds, longest: Math.max(longest, milliseconds) });
  };
  const finish = (): void => {
    if (!totals) return;
    const executions = costliestExecutions(totals);
    totals = undefined;
    const taken = profiler.finish();
    say(`wrote the CPU profile ${taken.file}\n\n${costliestFunctions(costsOfFunctions(taken))}\n\n${executions}\n`);
  };
  const toggle = (): void => {
    if (totals) finish();
    else {
      profiler.start();
      totals = new Map();
      say("the profile has started");
    }
  };
  return {
    noteLoad: (outcome) => profiler.note(outcome),
    start({ world }) {
      world.observer = new ExecutionTimer(world, onExecution);
      process.on(SIGNAL, toggle);
      say(`to start a profile, and again to stop it: kill -URG ${process.pid}`);
    },
    stop() {
      process.off(SIGNAL, toggle);
      finish();
    },
  };
}
