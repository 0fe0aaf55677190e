import type { Diagnostic, Location } from "@lpcc/syntax";
import type { Failure } from "@lpcc/world";
import type { LoadFailures } from "../load-all.ts";

export const LOAD_ERROR = "load-error";
/** An endless recursion has hundreds. */
const MOST_CALLERS = 8;

type TextOf = (path: string) => string | undefined;

/** Each stands at the line that raised it. Its message names the program, so that a baseline tells new ones from old. */
export function loadErrors(failures: LoadFailures, textOf: TextOf): Diagnostic[] {
  return [...failures].map(([program, { message, trace }]) => {
    // Code that LPC compiled or wrote as it ran has no line that a report could point to.
    const [raised, ...callers] = trace.flatMap((call) => {
      const location = locate(call, textOf);
      return location ? { kind: "note" as const, message: `Called from ${call.function}()`, location } : [];
    });
    return {
      code: LOAD_ERROR,
      severity: "warning",
      message: `Loading /${program} fails: ${steadyText(message)}`,
      location: raised?.location ?? { path: program, line: 1, column: 1, length: 0, sourceLine: "" },
      related: callers.filter((_, index) => index < MOST_CALLERS - 1 || index === callers.length - 1),
    };
  });
}

function locate({ path, line }: Failure["trace"][number], textOf: TextOf): Location | undefined {
  const sourceLine = textOf(path)?.split(/\r\n?|\n/, line)[line - 1];
  if (sourceLine === undefined) return undefined;
  return { path, line, column: Math.max(sourceLine.search(/\S/), 0) + 1, length: sourceLine.trim().length, sourceLine };
}

/** One line, without the numbers of clones, which change with whatever was loaded before. */
function steadyText(message: string): string {
  return message
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=\w)#\d+/g, "#N");
}
