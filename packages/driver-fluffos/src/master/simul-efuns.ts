import type { LpcObject } from "@lpcc/runtime";

/** Holds the object whose functions are the simul_efuns. */
export class SimulEfuns {
  /** Null until it has loaded, and in a mudlib that has none. */
  object: LpcObject | null = null;
}
