import { createEncoding } from "@lpcc/codecs";
import { HostError } from "@lpcc/host";
import type { LoaderPlatform } from "@lpcc/loader";
import type { Platform } from "@lpcc/memory-host";
import { BoundedCache } from "@lpcc/runtime";
import { charsets } from "./codecs/charsets.ts";
import { compression } from "./codecs/compression.ts";
import { digest, hashes } from "./codecs/hashes.ts";
import { Stopwatch } from "./stopwatch.ts";

/** A browser tells neither its limit nor its use. The limit still sets how large one value may be. */
const ASSUMED_HEAP_BYTES = 2 ** 31;
/** `getRandomValues` gives no more at once. */
const MOST_RANDOM_BYTES = 65_536;

const stopwatch = new Stopwatch();
const encodings = new BoundedCache((name) => createEncoding(name, charsets));

function randomBytes(count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let start = 0; start < count; start += MOST_RANDOM_BYTES) {
    crypto.getRandomValues(bytes.subarray(start, start + MOST_RANDOM_BYTES));
  }
  return bytes;
}

export const browserPlatform: Platform = {
  codecs: { hashes, compression, encoding: (name) => encodings.get(name), random: Math.random, randomBytes },
  process: {
    id: 1,
    usage: () => ({
      userTime: stopwatch.busyTime(),
      systemTime: 0,
      maxResidentKilobytes: 0,
      minorFaults: 0,
      majorFaults: 0,
      blocksRead: 0,
      blocksWritten: 0,
      voluntarySwitches: 0,
      involuntarySwitches: 0,
    }),
    heapBytes: () => 0,
    heapLimit: ASSUMED_HEAP_BYTES,
    collectGarbage() {},
  },
  // Only a build sets such a deadline.
  within: (_limit, work) => ({ value: work() }),
  createStopwatch: () => stopwatch,
  openScratchDatabase() {
    throw new HostError("ENOTSUP", "A browser has no SQLite");
  },
};

/** How the loader hashes and evaluates in a browser. */
export const browserLoading: LoaderPlatform = {
  digest,
  // biome-ignore lint/security/noGlobalEval: a worker has no other way to run a script at once and give its value.
  evaluate: (text, name) => globalThis.eval(`${text}\n//# sourceURL=${name}`),
};
