import type { CommonSettings, Dialect, ProjectOptions } from "@lpcc/driver-contract";
import type { Compiler, ModuleStore, Outcome } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { MemoryHost, type MemoryHostOptions } from "@lpcc/memory-host";
import { nodePlatform } from "@lpcc/node-host";
import type { Driver } from "@lpcc/runtime";
import { assemble, driverMaker } from "../assemble.ts";
import { machineOf } from "./machine.ts";

export { MemoryStore } from "@lpcc/loader";
export { type Failure, guardedCall } from "./guarded-call.ts";
export { machineOf };

export interface MemoryWorld {
  readonly driver: Driver;
  readonly host: MemoryHost;
}

export interface MemoryWorldOptions extends MemoryHostOptions, Pick<ProjectOptions, "encoding"> {
  readonly store?: ModuleStore;
  readonly compiler?: () => Compiler;
  readonly onOutcome?: (outcome: Outcome) => void;
}

/** A world that is not booted yet, and that touches nothing outside itself. */
export function assembleInMemory(dialect: Dialect, settings: CommonSettings, options: MemoryWorldOptions): MemoryWorld {
  const host = new MemoryHost(nodePlatform, options);
  const { store, encoding, onOutcome, compiler = createCompiler } = options;
  const { driver } = assemble(driverMaker(dialect, settings), host, {
    compiler,
    onOutcome,
    stores: store && [store],
    encoding,
    othersWrite: "at-any-time",
  });
  return { driver, host };
}
