import { fail, live, type RunningFunction, type Value, type World } from "@lpcc/runtime";
import { originName, placeOf } from "./trace.ts";

/** What the argument of `call_stack()` asks for. */
const Column = { programs: 0, objects: 1, functions: 2, origins: 3, lines: 4 } as const;

/** Adds the rows that FluffOS has for each `catch`, and for each pointer to an efun, which runs no compiled code. */
function rowsOf<Running extends RunningFunction>(
  { stack }: World,
  running: readonly Running[],
  describe: (call: RunningFunction, within: Running | undefined) => Value,
): Value[] {
  const rows: Value[] = [];
  let next = 0;
  for (let frame = 1; frame <= stack.top; frame++) {
    const { realObject: object, origin, isNative } = stack.frames[frame];
    if (isNative && object !== null) {
      rows.push(
        describe({ functionName: "<function>", program: object.program, object, origin, frame, catches: 0 }, undefined),
      );
    }
    for (; running[next]?.frame === frame; next++) {
      const call = running[next];
      const { program, object, origin, catches } = call;
      rows.push(describe(call, call));
      for (let count = 0; count < catches; count++) {
        rows.push(describe({ functionName: "CATCH", program, object, origin, frame, catches }, call));
      }
    }
  }
  return rows.reverse();
}

/** One column of the running calls, innermost first. */
export function callStack(world: World, column: number): Value[] {
  const { tracer } = world;
  switch (column) {
    case Column.programs:
      return rowsOf(world, tracer.runningFunctions(), ({ program }) => `/${program.path}`);
    case Column.objects:
      return rowsOf(world, tracer.runningFunctions(), ({ object }) => live(object));
    case Column.functions:
      return rowsOf(world, tracer.runningFunctions(), ({ functionName }) => functionName);
    case Column.origins:
      return rowsOf(world, tracer.runningFunctions(), ({ origin }) => originName(origin));
    case Column.lines:
      return rowsOf(world, tracer.capture(), ({ program }, within) =>
        within ? placeOf(within) : `/${program.path}:0`,
      );
    default:
      return fail("First argument of call_stack() must be 0, 1, 2, 3, or 4.");
  }
}
