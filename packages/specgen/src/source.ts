import type { DialectName } from "@lpcc/dialects/specs";

export const DIALECTS: readonly DialectName[] = ["ldmud", "fluffos"];

/** A file that is read or written, with its path from the project's root. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export interface Place {
  readonly path: string;
  readonly line: number;
}

export function formatPlace({ path, line }: Place): string {
  return `${path}:${line}`;
}

/** A mistake in a spec or in the grammar template. */
export class SpecError extends Error {
  override readonly name = "SpecError";

  constructor(place: Place, problem: string) {
    super(`${formatPlace(place)}: ${problem}`);
  }
}

/** Runs Peggy or one of its parsers, and turns their errors into ours. */
export function locatingErrors<Result>(start: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { location, message } = error as { location?: { start: { line: number } }; message: string };
    if (!location) throw error;
    throw new SpecError({ path: start.path, line: start.line + location.start.line - 1 }, message);
  }
}
