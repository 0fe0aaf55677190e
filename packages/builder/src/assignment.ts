import type { MessagePort } from "node:worker_threads";
import type { Project } from "@lpcc/project";
import type { Purpose } from "./build-store.ts";

/** What a worker is started with. */
export interface Assignment {
  readonly project: Project;
  readonly purpose: Purpose;
  readonly paths: readonly string[];
  /** How many paths the workers have claimed, before and after the main thread's boot. */
  readonly claimed: { readonly duringBoot: Int32Array; readonly afterBoot: Int32Array };
  /** The name of the `RecordExchange`. */
  readonly channel: string;
  /** Takes each `Delivery` to the main thread, and brings each `BootNews` from it. */
  readonly port: MessagePort;
}

/** The workers run no preloads, so they are sent the files that the main thread's preloads write. */
export interface BootNews {
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly isOver: boolean;
}

export interface Delivery {
  readonly path: string;
  readonly record: Uint8Array;
  readonly code: string | undefined;
  readonly map: string | undefined;
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** Gives each path to exactly one worker. Workers start at the end of the list, since the main thread starts at the beginning. */
export function* claimPaths(paths: readonly string[], claimed: Int32Array): Generator<string> {
  for (let count = Atomics.add(claimed, 0, 1); count < paths.length; count = Atomics.add(claimed, 0, 1)) {
    yield paths[paths.length - 1 - count];
  }
}
