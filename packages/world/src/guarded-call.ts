import { LpcError, Thrown, type TraceEntry, type World } from "@lpcc/runtime";

export interface Failure {
  readonly message: string;
  /** Innermost call first. */
  readonly trace: readonly { readonly path: string; readonly line: number; readonly function: string }[];
}

const SHUT_DOWN: Failure = { message: "The world has shut down.", trace: [] };

/** Runs LPC for a caller who wants to hear of an error. The driver and the master hear of it too, as always. */
export function guardedCall<Result>(world: World, work: () => Result): { readonly value: Result } | Failure {
  let failure = SHUT_DOWN;
  const result = world.execute(() => {
    try {
      return { value: work() };
    } catch (error) {
      failure = failureOf(world, error);
      throw error;
    }
  });
  return result ?? failure;
}

/** Ask while the error's frames are still on the stack. */
export function failureOf(world: World, error: unknown): Failure {
  return { message: messageOf(error), trace: error instanceof LpcError ? placesOf(world.tracer.traceOf(error)) : [] };
}

function messageOf(error: unknown): string {
  if (!(error instanceof Thrown)) return String((error as Error).message).trim();
  return typeof error.value === "string" ? error.value.trim() : "A value was thrown, and nothing caught it.";
}

export function placesOf(trace: readonly TraceEntry[]): Failure["trace"] {
  return trace.toReversed().map(({ position, functionName }) => ({ ...position, function: functionName }));
}
