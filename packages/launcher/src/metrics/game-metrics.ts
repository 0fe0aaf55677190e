import type { NodeHost } from "@lpcc/node-host";
import type { Driver } from "@lpcc/runtime";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const SECONDS = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const [COMMAND, OTHER] = [{ kind: "command" }, { kind: "other" }];

/** The figures of a running game. They name no player, command or file. */
export class GameMetrics {
  readonly registry = new Registry();
  private readonly commands: Counter;
  private readonly executions: Histogram<"kind">;

  constructor(driver: Driver, host: NodeHost) {
    const { world } = driver;
    const registers = [this.registry];
    const gauge = (name: string, help: string, read: () => number): Gauge =>
      new Gauge({
        name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge("lpcc_players", "Connected players, with those who are logging in.", () => driver.countPlayers());
    gauge("lpcc_objects", "Objects, with their clones.", () => world.objects.size);
    gauge("lpcc_pending_saves", "Saves that are not yet synced to the disk.", () => host.files.pendingSaves);
    gauge("lpcc_heap_used_bytes", "The heap in use, with its garbage.", () => host.process.heapBytes());
    gauge("lpcc_heap_limit_bytes", "The size that the heap may reach.", () => host.process.heapLimit);

    const errors = new Counter({ name: "lpcc_errors_total", help: "LPC errors that no catch took.", registers });
    world.errors.onUncaught = () => errors.inc();
    this.commands = new Counter({ name: "lpcc_commands_total", help: "Inputs from players.", registers });
    this.executions = new Histogram({
      name: "lpcc_execution_duration_seconds",
      help: "How long each command, or each other execution such as a heart beat, held up the game.",
      labelNames: ["kind"],
      buckets: SECONDS,
      registers,
    });
    for (const kind of [COMMAND, OTHER]) this.executions.zero(kind);
    collectDefaultMetrics({ register: this.registry });
  }

  readonly noteExecution = (milliseconds: number, isCommand: boolean): void => {
    if (isCommand) this.commands.inc();
    this.executions.observe(isCommand ? COMMAND : OTHER, milliseconds / 1000);
  };
}
