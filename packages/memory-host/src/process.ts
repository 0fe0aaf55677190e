import { HostError, type HostProcess, type Signal, type Stream } from "@lpcc/host";
import type { Platform } from "./platform.ts";

export class MemoryProcess implements HostProcess {
  readonly id: number;
  readonly usage: HostProcess["usage"];
  readonly heapBytes: HostProcess["heapBytes"];
  readonly heapLimit: number;
  readonly collectGarbage: HostProcess["collectGarbage"];
  /** All that went to stdout, and to stderr or the log. Both stay empty if there is a listener. */
  output = "";
  errors = "";
  exitStatus: number | undefined;
  private readonly clock: { stop(): void };
  private readonly listener: ((text: string) => void) | undefined;
  private readonly variables = new Map<string, string | undefined>();
  private signalHandler: ((signal: Signal) => void) | undefined;

  constructor(real: Platform["process"], clock: { stop(): void }, listener?: (text: string) => void) {
    this.id = real.id;
    this.usage = real.usage;
    this.heapBytes = real.heapBytes;
    this.heapLimit = real.heapLimit;
    this.collectGarbage = real.collectGarbage;
    this.clock = clock;
    this.listener = listener;
  }

  stdout(text: string): void {
    if (this.listener) this.listener(text);
    else this.output += text;
  }

  stderr(text: string): void {
    if (this.listener) this.listener(text);
    else this.errors += text;
  }

  log(message: string): void {
    this.stderr(`${message}\n`);
  }

  exit(status: number): void {
    this.exitStatus = status;
    this.clock.stop();
  }

  onSignal(handler: (signal: Signal) => void): void {
    this.signalHandler = handler;
  }

  environment(name: string): string | undefined {
    return this.variables.get(name);
  }

  setEnvironment(name: string, value: string | undefined): void {
    this.variables.set(name, value);
  }

  deliver(signal: Signal): void {
    this.signalHandler?.(signal);
  }

  spawn(program: string): Stream {
    throw new HostError("EACCES", `Cannot start ${program}: a world in memory runs no programs`);
  }
}
