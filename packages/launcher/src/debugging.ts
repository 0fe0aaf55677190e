import { writeFileSync } from "node:fs";
import inspector from "node:inspector";
import { UsageError } from "@lpcc/driver-contract";
import { type ModuleRecord, type Outcome, positionFinder, scriptNameOf } from "@lpcc/loader";
import type { World } from "@lpcc/runtime";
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

/** Listens on loopback only, because whoever reaches the inspector can run any code on the machine. */
export function openInspector(world: World, { inspect, inspectBrk, inspectPort = INSPECTOR_PORT }: DebugOptions): void {
  if (inspector.url() === undefined) {
    if (!inspect && !inspectBrk) return;
    inspector.open(inspectPort, "127.0.0.1");
  }
  if (inspector.url() === undefined) throw new UsageError(`the debugger cannot listen on port ${inspectPort}`);
  makeValuesReadable();
  exposeUncaughtErrors(world);
  if (!inspectBrk) return;
  inspector.waitForDebugger();
  // biome-ignore lint/suspicious/noDebugger: this pause is what --inspect-brk asks for.
  debugger;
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
