import { Origin, type TraceEntry } from "@lpcc/runtime";

const ORIGIN_NAMES: Readonly<Record<Origin, string>> = {
  [Origin.driver]: "driver",
  [Origin.callOther]: "call_other",
  [Origin.simulEfun]: "simul",
  [Origin.internal]: "internal",
  [Origin.efun]: "efun",
  [Origin.functionClosure]: "local",
  [Origin.inlineClosure]: "functional",
  [Origin.nativeClosure]: "function pointer",
  [Origin.coroutine]: "internal",
};

export function originName(origin: Origin | null): string {
  return origin === null ? "local" : ORIGIN_NAMES[origin];
}

export function placeOf(entry: TraceEntry): string {
  const { path, line } = entry.position;
  return `/${path}:${line}`;
}

export function formatTrace(trace: readonly TraceEntry[]): string {
  const lines = trace.map((entry) => `  ${entry.functionName}() at ${placeOf(entry)}, in /${entry.object.name}\n`);
  return `--- trace ---\n${lines.join("")}--- end trace ---\n`;
}
