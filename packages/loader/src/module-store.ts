import type { ModuleOutput, ModuleRecord, Summary } from "./record.ts";

export interface Artifact {
  readonly record: ModuleRecord;
  /** The record's summary, so that it need not be parsed again. */
  readonly summary: Summary;
  /** Both are absent if the program did not compile. */
  readonly code?: string;
  readonly map?: string;
}

/** Where built modules are kept, by the path of their source. */
export interface ModuleStore {
  /**
   * Set where it never gives what is damaged, or code that belongs to another record. Neither is then hashed.
   * Whether they fit the present sources and the master's answers is checked all the same.
   */
  readonly isTrusted?: boolean;
  record(path: string): Uint8Array | undefined;
  /** `output` is what the program's record says about the module. */
  code(path: string, output: ModuleOutput): string | undefined;
  save(path: string, artifact: Artifact): void;
  /** Where a debugger that attaches later can find the source map. */
  mapUrl?(path: string): string;
}

/** "std/room.c" => "std/room.mjs". Any other extension stays, so that room.c and room.lpc can lie side by side. */
export function modulePath(sourcePath: string): string {
  return `${sourcePath.replace(/\.c$/, "")}.mjs`;
}

/** Lets worlds in one process share what they compile. */
export class MemoryStore implements ModuleStore {
  readonly isTrusted = true;
  private readonly artifacts = new Map<string, Artifact>();

  record(path: string): Uint8Array | undefined {
    return this.artifacts.get(path)?.record.bytes;
  }

  code(path: string): string | undefined {
    return this.artifacts.get(path)?.code;
  }

  save(path: string, { record, summary, code }: Artifact): void {
    this.artifacts.set(path, { record, summary, code });
  }
}
