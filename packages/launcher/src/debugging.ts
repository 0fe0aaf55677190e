import inspector from "node:inspector";
import type { LpcDebugger, startDebugger } from "@lpcc/debugger";
import { UsageError } from "@lpcc/driver-contract";
import { debuggerPort, noteDebuggerPort } from "@lpcc/node-host";
import type { World } from "@lpcc/runtime";
import { inquiries } from "./modules/debugger.ts";
import { makeValuesReadable } from "./readable-values.ts";
import { exposeUncaughtErrors } from "./uncaught-errors.ts";

export interface DebugOptions {
  readonly inspect?: boolean;
  /** Also wait for a debugger, and pause before the master loads. */
  readonly inspectBrk?: boolean;
  /** 0 for any free one. */
  readonly inspectPort?: number;
  readonly cpuProf?: boolean;
  readonly profile?: boolean;
}

const INSPECTOR_PORT = 9229;

/** One debugger serves all the worlds of a process, as those of `lpcc test`. */
let lpcDebugger: LpcDebugger | undefined;

/** Listens on loopback only, because whoever reaches the inspector can run any code on the machine. */
export function openInspector(world: World, options: DebugOptions, start: typeof startDebugger | undefined): void {
  const { inspect, inspectBrk, inspectPort = INSPECTOR_PORT } = options;
  if (debuggerPort() === undefined) {
    if (!inspect && !inspectBrk) return;
    // A sealed bundle has no compiler, and so only Node's own inspector.
    if (start) listen(start, inspectPort);
    else inspector.open(inspectPort, "127.0.0.1");
  }
  if (debuggerPort() === undefined) throw new UsageError(`the debugger cannot listen on port ${inspectPort}`);
  makeValuesReadable();
  exposeUncaughtErrors(world);
  lpcDebugger?.watch(world);
  if (!inspectBrk) return;
  if (lpcDebugger) lpcDebugger.waitForFrontEnd();
  else inspector.waitForDebugger();
  // biome-ignore lint/suspicious/noDebugger: this pause is what --inspect-brk asks for.
  debugger;
}

function listen(start: typeof startDebugger, port: number): void {
  lpcDebugger = start(port, (module) => inquiries.get(module.link));
  if (!lpcDebugger) return;
  noteDebuggerPort(Number(new URL(lpcDebugger.url).port));
  // Tools look for Node's own wording.
  process.stderr.write(`Debugger listening on ${lpcDebugger.url}\n`);
}
