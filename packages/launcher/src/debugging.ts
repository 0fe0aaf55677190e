import { writeFileSync } from "node:fs";
import inspector from "node:inspector";
import type { LpcDebugger, startDebugger } from "@lpcc/debugger";
import { UsageError } from "@lpcc/driver-contract";
import { type ModuleRecord, type Outcome, positionFinder, scriptNameOf } from "@lpcc/loader";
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

export interface RunningProfile {
  note(outcome: Outcome): void;
  /** Returns the file's name. */
  finish(): string;
}

/** A V8 CPU profile in which the frames of LPC functions point at their `.c` files. */
export function startProfile(): RunningProfile {
  const records = new Map<string, ModuleRecord>();
  const session = new inspector.Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.start");
  return {
    note: ({ path, record }) => records.set(scriptNameOf(path, record.digest), record),
    finish() {
      const file = `CPU.${new Date().toISOString().replace(/[-:]|\..*/g, "")}.${process.pid}.cpuprofile`;
      // A session on this thread answers at once.
      session.post("Profiler.stop", (error, { profile }) => {
        if (error) throw error;
        pointAtSources(profile, records);
        writeFileSync(file, JSON.stringify(profile));
      });
      session.disconnect();
      return file;
    },
  };
}

function pointAtSources(profile: inspector.Profiler.Profile, records: ReadonlyMap<string, ModuleRecord>): void {
  const finders = new Map([...records].map(([name, record]) => [name, positionFinder(() => record.part("positions"))]));
  for (const node of profile.nodes) {
    const { callFrame } = node;
    const position = finders.get(callFrame.url)?.(callFrame.lineNumber + 1, callFrame.columnNumber + 1);
    if (!position) continue;
    node.callFrame = { ...callFrame, url: `/${position.path}`, lineNumber: position.line - 1, columnNumber: 0 };
    node.positionTicks = undefined;
  }
}
