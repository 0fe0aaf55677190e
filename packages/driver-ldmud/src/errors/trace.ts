import { TRACE_TYPE_LFUN } from "@lpcc/dialects/ldmud";
import type { TraceEntry, Value } from "@lpcc/runtime";
import { visibleName } from "../closures/names.ts";

/** One line of a trace. Each `catch` that a function is inside gets a line of its own, without a place. */
interface TraceLine {
  readonly name: string;
  readonly file: string;
  readonly object: string | 0;
  readonly line: number;
}

const CATCH = "CATCH";

/** The program, followed by the header if the code came from one. */
export function fileOf({ program, position }: TraceEntry): string {
  return position.path === program.path ? program.path : `${program.path} (${position.path})`;
}

function linesOf(trace: readonly TraceEntry[]): TraceLine[] {
  return trace.flatMap((entry) => {
    const object = entry.object.lightweight ? 0 : entry.object.name;
    const catches = new Array<TraceLine>(entry.catches).fill({ name: CATCH, file: "", object, line: 0 });
    return [
      {
        name: visibleName(entry.functionName, entry.program.path),
        file: fileOf(entry),
        object,
        line: entry.position.line,
      },
      ...catches,
    ];
  });
}

export function formatTrace(trace: readonly TraceEntry[]): string {
  const format = ({ name, file, object, line }: TraceLine): string => {
    const where = file ? ` in '${file.padStart(20)}'` : "";
    const who = object ? ` ('${object.padStart(20)}')` : "";
    return `'${name.padStart(15)}'${where}${who}${file ? ` line ${line}` : ""}\n`;
  };
  return linesOf(trace).map(format).join("");
}

/**
 * As `driver_info` gives it: the name of the object whose heart beat is running, or 0, and then the calls.
 * Calls within an object record nothing, so each entry has the cost of the whole evaluation.
 */
export function traceToArray(trace: readonly TraceEntry[], evalCost: number): Value[] {
  const beating = trace.slice(0, -1).findLast(({ functionName }) => functionName === "heart_beat");
  const calls = linesOf(trace).map(({ name, file, object, line }) => [
    TRACE_TYPE_LFUN,
    name,
    file,
    object,
    line,
    evalCost,
  ]);
  return [beating?.object.name ?? 0, ...calls];
}
