import { setFlagsFromString } from "node:v8";

/** For a process that runs a game for months. */
export function tuneForServing(): void {
  // V8 would otherwise keep every version of every program that was ever loaded.
  setFlagsFromString("--no-compilation-cache");
  // Peeling doubles the code of each loop, and costs more to compile than it saves in LPC's short loops.
  setFlagsFromString("--no-turbo-loop-peeling");
  // One site meets arrays of six inner kinds and strings of ten. By default V8 gives up on a site after four.
  setFlagsFromString("--max-valid-polymorphic-map-count=10");
  // By default the heap may grow to four times what is live before it is collected.
  setFlagsFromString("--heap-growing-percent=35");
}
