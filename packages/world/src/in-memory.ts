import type { CommonSettings, Dialect, ProjectOptions } from "@lpcc/driver-contract";
import type { Compiler, LoaderPlatform, ModuleStore, Outcome } from "@lpcc/loader";
import { MemoryHost, type MemoryHostOptions, type Platform } from "@lpcc/memory-host";
import type { Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import { assemble, driverMaker } from "./assemble.ts";
import { addEfuns, Bridge, type Efuns } from "./bridge/index.ts";

/** All that a world in memory needs of the machine, which may be Node or a browser. */
export interface WorldPlatform {
  readonly host: Platform;
  readonly loader: LoaderPlatform;
}

export interface MemoryWorld {
  readonly driver: Driver;
  readonly host: MemoryHost;
  readonly bridge: Bridge;
  readonly loader: ProgramLoader;
}

export interface MemoryWorldOptions extends MemoryHostOptions, Pick<ProjectOptions, "encoding"> {
  /** The settings' profile must declare them. */
  readonly efuns?: Efuns;
  readonly store?: ModuleStore;
  /** Called only when something has to be compiled. */
  readonly compiler: () => Compiler;
  readonly onOutcome?: (outcome: Outcome) => void;
  /** The mudlib's URL in a debugger's source maps, with its last slash. */
  readonly sourceRoot?: string;
}

/** A world that is not booted yet, and that touches nothing outside itself. */
export function assembleInMemory(
  platform: WorldPlatform,
  dialect: Dialect,
  settings: CommonSettings,
  options: MemoryWorldOptions,
): MemoryWorld {
  const host = new MemoryHost(platform.host, options);
  const { store, encoding, onOutcome, compiler, sourceRoot } = options;
  const { driver, loader } = assemble(driverMaker(dialect, settings), host, {
    platform: platform.loader,
    compiler,
    onOutcome,
    stores: store && [store],
    encoding,
    sourceRoot,
    othersWrite: "at-any-time",
  });
  const bridge = new Bridge(driver, dialect, host);
  addEfuns(bridge, options.efuns ?? {});
  return { driver, host, bridge, loader };
}
