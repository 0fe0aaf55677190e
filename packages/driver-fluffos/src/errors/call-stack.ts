import {
  type Frame,
  fail,
  live,
  Mapping,
  Origin,
  type RunningFunction,
  type TraceEntry,
  type Value,
  type World,
} from "@lpcc/runtime";
import { originName, placeOf } from "./trace.ts";

/** What the argument of `call_stack()` asks for. */
const Column = { programs: 0, objects: 1, functions: 2, origins: 3, lines: 4 } as const;

/** FluffOS's names for the program and the file of a row in which no LPC runs. */
const NO_PROGRAM = "<driver>";
const NO_FILE = "(fake)";

const ROW_MODEL = Mapping.from(["function", "program", "object", "file", "line"].map((key) => [key, 0]));

/** One entry of FluffOS's control stack. Besides functions, it has one for each `catch` and each use of a pointer. */
interface Row<Call> extends Pick<RunningFunction, "object" | "origin"> {
  readonly kind: "function" | "catch" | "pointer" | "driver";
  /** The function that is running, in a row of the first two kinds. */
  readonly call: Call | undefined;
}

function isPointer(origin: Origin): boolean {
  return origin === Origin.functionClosure || origin === Origin.inlineClosure || origin === Origin.nativeClosure;
}

/** What the rows need of the frames. */
export interface Frames {
  readonly frames: readonly Pick<Frame, "realObject" | "origin" | "isNative">[];
  readonly top: number;
}

/** A copy that outlasts the calls. */
export function copyFrames({ frames, top }: Frames): Frames {
  const copy = ({ realObject, origin, isNative }: Frames["frames"][number]) => ({ realObject, origin, isNative });
  return { frames: frames.slice(0, top + 1).map(copy), top };
}

/** Outermost first. */
function rowsOf<Call extends RunningFunction>(stack: Frames, calls: readonly Call[]): Row<Call>[] {
  const rows: Row<Call>[] = [];
  let next = 0;
  for (let frame = 1; frame <= stack.top; frame++) {
    const { realObject: object, origin, isNative } = stack.frames[frame];
    if (object === null) continue;
    if (isPointer(origin)) rows.push({ kind: "pointer", object, origin: Origin.nativeClosure, call: undefined });
    else if (isNative && calls.at(next)?.frame !== frame)
      rows.push({ kind: "driver", object, origin, call: undefined });
    for (; next < calls.length && calls[next].frame === frame; next++) {
      const call = calls[next];
      rows.push({ kind: "function", object, origin: call.origin, call });
      for (let count = 0; count < call.catches; count++)
        rows.push({ kind: "catch", object, origin: call.origin, call });
    }
  }
  return rows;
}

function programOf({ call }: Row<RunningFunction>): string {
  return `/${call?.program.path ?? NO_PROGRAM}`;
}

function functionOf({ kind, call }: Row<RunningFunction>): string {
  if (kind === "catch") return "CATCH";
  return call && call.origin !== Origin.inlineClosure ? call.functionName : "<function>";
}

/** One column of the running calls, innermost first. */
export function callStack(world: World, column: number): Value[] {
  const { tracer, stack } = world;
  const running = (): Row<RunningFunction>[] => rowsOf(stack, tracer.runningFunctions()).reverse();
  switch (column) {
    case Column.programs:
      return running().map(programOf);
    case Column.objects:
      return running().map(({ object }) => live(object));
    case Column.functions:
      return running().map(functionOf);
    case Column.origins:
      return running().map(({ origin }) => originName(origin));
    case Column.lines:
      return rowsOf(stack, tracer.capture())
        .reverse()
        .map(({ call }) => (call ? placeOf(call) : `/${NO_FILE}:0`));
    default:
      return fail("First argument of call_stack() must be 0, 1, 2, 3, or 4.");
  }
}

function describeRow(row: Row<TraceEntry>, isInnermost: boolean): Mapping {
  const { kind, object, call } = row;
  const { path, line } = call?.position ?? { path: NO_FILE, line: 0 };
  const name = kind === "catch" ? "CATCH" : (call?.functionName ?? "<fake>");
  const details = ROW_MODEL.withValues([name, programOf(row), live(object), `/${path}`, line]);
  if (kind !== "function" || !call?.variables) return details;
  const { parameters, locals } = call.variables;
  if (parameters.length > 0 || !isInnermost) details.set("arguments", parameters);
  if (locals.length > 0) details.set("locals", locals);
  return details;
}

/** A trace as `error_handler()` and `dump_trace()` give it. */
export function describeTrace(stack: Frames, trace: readonly TraceEntry[]): Mapping[] {
  return rowsOf(stack, trace)
    .filter(({ kind }) => kind !== "driver")
    .map((row, index, rows) => describeRow(row, index === rows.length - 1));
}
