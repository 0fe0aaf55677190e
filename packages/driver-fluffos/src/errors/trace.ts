import { type LpcObject, live, Mapping, Origin, type TraceEntry, type Value, type World } from "@lpcc/runtime";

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

export interface RunningCall {
  readonly object: LpcObject;
  readonly origin: Origin | null;
  readonly frame: number;
}

/** The running calls, outermost first. Only their depths are read, so unlike a trace this is cheap. */
export function runningCalls({ stack, depth }: World): RunningCall[] {
  const calls: RunningCall[] = [];
  for (let frame = 1; frame <= stack.top; frame++) {
    const { realObject: object, origin, isNative, depth: first } = stack.frames[frame];
    if (object === null) continue;
    calls.push({ object, origin, frame });
    const end = frame < stack.top ? stack.frames[frame + 1].depth : depth + 1;
    for (let local = first + 1; local < end && !isNative; local++) calls.push({ object, origin: null, frame });
  }
  return calls;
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
