import { setFlagsFromString } from "node:v8";

/** A boot that has loaded this many programs is one that goes on to load hundreds. */
const MANY_PROGRAMS = 12;
/** How many bytes of bytecode a function runs between two looks at whether it is hot. The second is V8's own. */
const BUDGETS = { loading: 600_000, usual: 67_584 };

/**
 * The loader and the linker are busy during a large boot, and little after it. Optimising them would take V8 about
 * as long as the boot itself, so until the boot is over it optimises only what is very hot.
 */
export class BootTuning {
  private programsLoaded = 0;
  private isBooting = false;

  noteProgram(): void {
    if (this.isBooting && ++this.programsLoaded === MANY_PROGRAMS) setBudget(BUDGETS.loading);
  }

  during(boot: () => void): void {
    this.isBooting = true;
    try {
      boot();
    } finally {
      this.isBooting = false;
      if (this.programsLoaded >= MANY_PROGRAMS) setBudget(BUDGETS.usual);
    }
  }
}

/** Later versions of V8 have a cheaper middle tier instead, and no such flag. */
function setBudget(bytes: number): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(`--interrupt-budget=${bytes}`);
}
