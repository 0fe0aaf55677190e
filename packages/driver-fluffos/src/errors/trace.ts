import { live, Mapping, Origin, type TraceEntry, type Value } from "@lpcc/runtime";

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

/** One call, as `error_handler()` and `dump_trace()` describe it. */
export function describeCall(entry: TraceEntry): Mapping {
  const { path, line } = entry.position;
  return Mapping.from(
    Object.entries<Value>({
      function: entry.functionName,
      program: `/${entry.program.path}`,
      object: live(entry.object),
      file: `/${path}`,
      line,
    }),
  );
}

export function formatTrace(trace: readonly TraceEntry[]): string {
  const lines = trace.map((entry) => `  ${entry.functionName}() at ${placeOf(entry)}, in /${entry.object.name}\n`);
  return `--- trace ---\n${lines.join("")}--- end trace ---\n`;
}
