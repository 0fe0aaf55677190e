import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import type { HostProcess, Signal, Stream } from "@lpcc/host";
import { withHostErrors } from "../system-errors.ts";
import type { EventLoop } from "./event-loop.ts";
import { NodeStream } from "./stream.ts";
import { collectGarbage, heapBytes, heapLimit, resourceUsage } from "./usage.ts";

export class NodeProcess implements HostProcess {
  readonly id = process.pid;
  readonly usage = resourceUsage;
  readonly heapBytes = heapBytes;
  readonly heapLimit = heapLimit();
  readonly collectGarbage = collectGarbage;
  /** Resolves with the status once the driver has asked to exit and its execution is over. */
  readonly exited: Promise<number>;
  private readonly loop: EventLoop;
  private readonly workingFolder: string;
  private announceExit: () => void = () => {};
  private signalHandler: ((signal: Signal) => void) | undefined;
  private status = 0;

  constructor(loop: EventLoop, workingFolder: string) {
    this.loop = loop;
    this.workingFolder = workingFolder;
    this.exited = new Promise<void>((announce) => {
      this.announceExit = announce;
    }).then(() => this.status);
  }

  stdout(text: string): void {
    process.stdout.write(text);
  }

  stderr(text: string): void {
    process.stderr.write(text);
  }

  log(message: string): void {
    this.stderr(`${message}\n`);
  }

  exit(status: number): void {
    this.status = status;
    this.loop.stop();
    this.announceExit();
  }

  onSignal(handler: (signal: Signal) => void): void {
    this.signalHandler = handler;
  }

  environment(name: string): string | undefined {
    return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  }

  setEnvironment(name: string, value: string | undefined): void {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }

  deliver(signal: Signal): void {
    const handler = this.signalHandler;
    if (handler) this.loop.run(() => handler(signal));
    else if (!signal.startsWith("SIGUSR")) this.exit(1);
  }

  spawn(program: string, args: readonly string[], reads: "output" | "output and errors"): Stream {
    const path = resolve(this.workingFolder, program);
    withHostErrors(() => accessSync(path, constants.X_OK));
    const { spawn } = process.getBuiltinModule("node:child_process");
    const { Duplex, PassThrough } = process.getBuiltinModule("node:stream");
    const child = withHostErrors(() => spawn(path, args, { cwd: this.workingFolder, env: {} }));
    const output = new PassThrough();
    child.stdout.pipe(output, { end: false });
    child.stderr.pipe(reads === "output" ? process.stderr : output, { end: false });
    const input = new PassThrough();
    // A program may end without reading its input, and its output still counts.
    input.pipe(child.stdin).on("error", () => input.resume());
    const release = this.loop.hold(() => void child.kill());
    child.on("error", (error) => output.destroy(error));
    child.on("close", () => {
      release();
      output.end();
    });
    output.on("close", () => {
      for (const pipe of child.stdio) pipe?.destroy();
    });
    return new NodeStream(this.loop, Duplex.from({ readable: output, writable: input }));
  }
}
