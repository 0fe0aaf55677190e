import { LpcError, Thrown, type TraceEntry, type World } from "@lpcc/runtime";

export interface Failure {
  readonly message: string;
  /** Innermost call first. */
  readonly trace: readonly { readonly path: string; readonly line: number; readonly function: string }[];
}

/** Runs LPC for a caller who wants to hear of an error. The driver and the master hear of it too, as always. */
export function guardedCall<Result>(world: World, work: () => Result): { readonly value: Result } | Failure {
  let failure: Failure = { message: "The world has shut down.", trace: [] };
  const result = world.execute(() => {
    try {
      return { value: work() };
    } catch (error) {
      failure = {
        message: messageOf(error),
        trace: error instanceof LpcError ? placesOf(world.tracer.traceOf(error)) : [],
      };
      throw error;
    }
  });
  return result ?? failure;
}

function messageOf(error: unknown): string {
  if (!(error instanceof Thrown)) return String((error as Error).message).trim();
  return typeof error.value === "string" ? error.value.trim() : "A value was thrown, and nothing caught it.";
}

export function placesOf(trace: readonly TraceEntry[]): Failure["trace"] {
  return trace.toReversed().map(({ position, functionName }) => ({ ...position, function: functionName }));
}
