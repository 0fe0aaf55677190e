// A debugger that speaks LPC. `proxy/` runs in a worker, between the front end and V8's inspector, and turns each
// request about a pause into a call of `pause/`, which runs on the game's own thread.
import type { Inquiry } from "@lpcc/loader";
import type { World } from "@lpcc/runtime";
import type { LoadedModule } from "@lpcc/runtime/loading";
import { Agent } from "./pause/agent.ts";
import { AGENT, type ProxyStart, Signal } from "./protocol.ts";

/** The whole of `proxy/` as a script, so that a bundle needs no second file. */
declare const LPCC_DEBUGGER_PROXY: string;

const LONGEST_START_MS = 60_000;

export interface LpcDebugger {
  readonly url: string;
  /** Makes this the world that pauses are about. */
  watch(world: World): void;
  /** Blocks until a front end has set its breakpoints. */
  waitForFrontEnd(): void;
}

/** Listens on loopback. Undefined if it cannot. `inquiryOf` gives the questions that a module was loaded with. */
export function startDebugger(
  port: number,
  inquiryOf: (module: LoadedModule) => Inquiry | undefined,
): LpcDebugger | undefined {
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const workerData: ProxyStart = { port, id: crypto.randomUUID(), signals };
  // An import would be loaded at every start of a bundle.
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  new Worker(LPCC_DEBUGGER_PROXY, { eval: true, workerData, execArgv: [], env: {} }).unref();
  // The inspector is served during these waits.
  Atomics.wait(signals, Signal.port, 0, LONGEST_START_MS);
  const boundPort = Atomics.load(signals, Signal.port);
  if (boundPort <= 0) return undefined;
  return {
    url: `ws://127.0.0.1:${boundPort}/${workerData.id}`,
    watch: (world) =>
      Object.defineProperty(globalThis, AGENT, { value: new Agent(world, inquiryOf), configurable: true }),
    waitForFrontEnd: () => Atomics.wait(signals, Signal.ready, 0),
  };
}
