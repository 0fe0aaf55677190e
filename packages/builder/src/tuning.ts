import { setFlagsFromString } from "node:v8";

/**
 * A build is over in seconds and its time is spread thin, so V8's own work counts for much: its optimiser and its
 * collector take cores from the build's threads.
 */
const FLAGS = [
  // Inlining is most of what optimising a function costs.
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  // Headers' tokens live long, from which V8 would conclude that all tokens do.
  "--no-allocation-site-pretenuring",
];

/** Later versions have a cheaper middle tier instead, and lack these flags. */
const FLAGS_OF_V8_11 = ["--interrupt-budget=200000", "--bytecode-size-allowance-per-tick=1000"];

export function tuneForBuilding(): void {
  for (const flag of [...FLAGS, ...(process.versions.v8.startsWith("11.") ? FLAGS_OF_V8_11 : [])])
    setFlagsFromString(flag);
}
