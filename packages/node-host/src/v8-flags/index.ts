import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

// Every V8 flag that lpcc sets is in this file.

/** Node 20 has flags for when to optimise. Newer versions have a cheaper middle tier instead. */
const HAS_BUDGET_FLAGS = process.versions.v8.startsWith("11.");

/** Peeling doubles the code of each loop, and costs more to compile than it saves in short loops. */
const NO_LOOP_PEELING = "--no-turbo-loop-peeling";

/** A server changes these three while it runs: see `ServerTuning`. The usual budget and nursery are V8's own. */
const BUDGET = budgetFlags();
const HEAP_GROWTH = { usual: "--heap-growing-percent=35", filling: "--heap-growing-percent=300" };
const NURSERY = { usual: "--semi-space-growth-factor=2", fixed: "--semi-space-growth-factor=1" };

function budgetFlags(): { usual: string; largeBoot: string } {
  if (HAS_BUDGET_FLAGS) return { usual: "--interrupt-budget=67584", largeBoot: "--interrupt-budget=600000" };
  // Between Node 20 and 26 the usual count depends on how Node was built, so it could not be restored.
  if (Number.parseInt(process.versions.v8, 10) < 14) return { usual: "", largeBoot: "" };
  return { usual: "--invocation-count-for-turbofan=16000", largeBoot: "--invocation-count-for-turbofan=80000" };
}

/** For a process that runs a game for months. */
const SERVING = [
  NO_LOOP_PEELING,
  // V8 would otherwise keep every version of every program that was ever loaded.
  "--no-compilation-cache",
  // One place in the runtime sees six kinds of arrays and ten of strings. By default V8 gives up after four.
  "--max-valid-polymorphic-map-count=10",
  // V8 would drop the bytecode of what ran only at the start, before the code cache has saved it.
  "--no-flush-bytecode",
  // By default the heap may grow to four times what is live before it is collected.
  HEAP_GROWTH.usual,
  BUDGET.usual,
];

/** A build is over in seconds, and V8's optimiser and collector would take cores from its threads. */
const BUILDING = [
  NO_LOOP_PEELING,
  // Inlining is most of what optimising a function costs.
  "--max-inlined-bytecode-size-cumulative=100",
  // The tokens of headers live long, from which V8 would conclude that all tokens do.
  "--no-allocation-site-pretenuring",
  // Where V8 has a middle tier, its best compiler pays only for what is very hot.
  ...(HAS_BUDGET_FLAGS ? ["--interrupt-budget=200000", "--bytecode-size-allowance-per-tick=1000"] : [BUDGET.largeBoot]),
];

/** A language server does a build's work, and then holds the result for hours. */
const EDITING = [...BUILDING, HEAP_GROWTH.usual, "--no-flush-bytecode"];

export function tuneForServing(): void {
  for (const flag of SERVING) setFlagsFromString(flag);
}

function tuneForBuilding(): void {
  for (const flag of BUILDING) setFlagsFromString(flag);
}

/**
 * For the start of a process. V8 refuses bytecode that was saved under other flags. So the flags are set after Node's
 * modules, which come with bytecode, and before lpcc's own code.
 */
function preparing(nodeModules: readonly string[], tune: () => void): () => void {
  return () => {
    for (const name of nodeModules) process.getBuiltinModule(name);
    tune();
  };
}

// Node itself loads `dns` and `cluster` to open a port.
export const prepareServer = preparing(["crypto", "inspector", "perf_hooks", "net", "dns", "cluster"], tuneForServing);
export const prepareBuild = preparing(["crypto", "child_process"], tuneForBuilding);
export const prepareEditing = preparing(["crypto", "child_process", "net"], () => EDITING.forEach(setFlagsFromString));

/** A boot that has loaded this many programs usually goes on to load hundreds. */
const MANY_PROGRAMS = 12;
/** The nursery doubles as it grows, so this stops it at 16 MB. */
const LARGE_NURSERY_BYTES = 12 << 20;
/** Most boots end with more than twice this much that is live. */
const SMALL_HEAP_BYTES = 16 << 20;
const ADJUSTING_INTERVAL_MS = 1000;

/**
 * Fits V8 to what a server is doing.
 *
 * The loader and the linker are busy during a large boot, and little after it. Optimising them would take Node 20
 * about as long as the boot itself, so until the boot is over V8's best compiler takes only what is very hot. And what
 * any boot first puts in the heap stays there, so the heap may grow by more before it is collected again.
 *
 * Loading makes many objects that live long, to which newer versions of V8 respond with a nursery of up to twice 64 MB.
 * A game runs no faster with that. Its size can be limited only before Node starts, so this stops its growth instead,
 * and lets it grow again once V8 has shrunk it.
 */
export class ServerTuning {
  private programsLoaded = 0;
  private isBooting = false;

  boot(start: () => void): void {
    this.isBooting = true;
    try {
      start();
    } finally {
      this.isBooting = false;
      this.adjust();
      setInterval(() => this.adjust(), ADJUSTING_INTERVAL_MS).unref();
    }
  }

  noteLoad(): void {
    this.programsLoaded++;
    this.adjust();
  }

  private adjust(): void {
    const isLargeBoot = this.isBooting && this.programsLoaded >= MANY_PROGRAMS;
    const spaces = getHeapSpaceStatistics();
    const bytesIn = (name: string): number => {
      const space = spaces.find(({ space_name }) => space_name === name);
      return space ? space.space_used_size + space.space_available_size : 0;
    };
    const isFilling = this.isBooting && bytesIn("old_space") < SMALL_HEAP_BYTES;
    setAdjustedFlags(isLargeBoot, isFilling, bytesIn("new_space") > LARGE_NURSERY_BYTES);
  }
}

/** Undoes `ServerTuning` until its next adjustment, since V8 refuses bytecode that was saved under other flags. */
export function restoreUsualFlags(): void {
  setAdjustedFlags(false, false, false);
}

function setAdjustedFlags(isLargeBoot: boolean, isFilling: boolean, isNurseryLarge: boolean): void {
  const budget = isLargeBoot ? BUDGET.largeBoot : BUDGET.usual;
  const growth = isFilling ? HEAP_GROWTH.filling : HEAP_GROWTH.usual;
  setFlagsFromString(`${budget} ${growth} ${isNurseryLarge ? NURSERY.fixed : NURSERY.usual}`);
}

/** Lets a new context call `gc()`. It is set only once the heap is filling, since it offers `gc` to all later contexts. */
export function allowCollecting(): void {
  // V8 would end the process after a few collections that free little, though there is still room to save the game.
  setFlagsFromString("--no-detect-ineffective-gcs-near-heap-limit");
  setFlagsFromString("--expose-gc");
}
