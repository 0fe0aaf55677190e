import type { Outcome } from "@lpcc/loader";
import type { Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";

/** Something that a flag attaches to a running game. Its code is loaded only with that flag. */
export interface GameTool {
  /** Hears of each program while the driver is loading it, from the boot on. */
  noteLoad(outcome: Outcome, driver: Driver): void;
  /** Called once the game has booted. */
  start(driver: Driver, loader: ProgramLoader): void;
  stop(): void;
}
