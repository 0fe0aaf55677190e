import { setFlagsFromString } from "node:v8";

// Every V8 flag that lpcc sets for speed is in this file.

/** Node 20 has flags for when to optimise. Newer versions have a cheaper middle tier instead. */
const HAS_BUDGET_FLAGS = process.versions.v8.startsWith("11.");

/** Peeling doubles the code of each loop, and costs more to compile than it saves in short loops. */
const NO_LOOP_PEELING = "--no-turbo-loop-peeling";

/** For a process that runs a game for months. */
const SERVING = [
  NO_LOOP_PEELING,
  // V8 would otherwise keep every version of every program that was ever loaded.
  "--no-compilation-cache",
  // One place in the runtime sees six kinds of arrays and ten of strings. By default V8 gives up after four.
  "--max-valid-polymorphic-map-count=10",
  // By default the heap may grow to four times what is live before it is collected.
  "--heap-growing-percent=35",
];

/** A build is over in seconds, and V8's optimiser and collector would take cores from its threads. */
const BUILDING = [
  NO_LOOP_PEELING,
  // Inlining is most of what optimising a function costs.
  "--max-inlined-bytecode-size-cumulative=100",
  // The tokens of headers live long, from which V8 would conclude that all tokens do.
  "--no-allocation-site-pretenuring",
  ...(HAS_BUDGET_FLAGS ? ["--interrupt-budget=200000", "--bytecode-size-allowance-per-tick=1000"] : []),
];

export function tuneForServing(): void {
  for (const flag of SERVING) setFlagsFromString(flag);
}

export function tuneForBuilding(): void {
  for (const flag of BUILDING) setFlagsFromString(flag);
}

/** A boot that has loaded this many programs usually goes on to load hundreds. */
const MANY_PROGRAMS = 12;
/** How many bytes of bytecode a function runs before V8 looks again whether it is hot. `usual` is V8's default. */
const BUDGETS = { largeBoot: 600_000, usual: 67_584 };

/**
 * The loader and the linker are busy during a large boot, and little after it. Optimising them would take Node 20 about
 * as long as the boot itself, so until the boot is over it optimises only what is very hot.
 */
export class BootTuning {
  private programsLoaded = 0;
  private isBooting = false;

  during(boot: () => void): void {
    this.isBooting = true;
    try {
      boot();
    } finally {
      this.isBooting = false;
      setBudget(BUDGETS.usual);
    }
  }

  /** Evaluates one program under the usual flags, since V8 refuses bytecode that was saved under others. */
  evaluating<Result>(evaluate: () => Result): Result {
    if (!this.isBooting || ++this.programsLoaded < MANY_PROGRAMS) return evaluate();
    setBudget(BUDGETS.usual);
    const result = evaluate();
    setBudget(BUDGETS.largeBoot);
    return result;
  }
}

function setBudget(bytes: number): void {
  if (HAS_BUDGET_FLAGS) setFlagsFromString(`--interrupt-budget=${bytes}`);
}
