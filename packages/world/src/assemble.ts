import type { CommonSettings, Dialect } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import type { Host } from "@lpcc/host";
import { Loader, type LoaderOptions, SourceTree, type SourceTreeOptions } from "@lpcc/loader";
import type { Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import { addEfuns, Bridge, type Efuns } from "./bridge/index.ts";

/** A driver whose settings are already chosen. */
export type DriverMaker = (host: Host, loader: ProgramLoader) => Driver;

export type AssemblyOptions = Omit<LoaderOptions, "sources"> & SourceTreeOptions;

/** The settings' profile must declare the `efuns`. */
export function driverMaker(dialect: Dialect, settings: CommonSettings, efuns: Efuns = {}): DriverMaker {
  return (host, loader) => {
    const driver = dialect.createDriver(settings, host, loader);
    if (Object.keys(efuns).length > 0) addEfuns(new Bridge(driver, dialect, host), efuns);
    return driver;
  };
}

export interface Assembly {
  readonly driver: Driver;
  readonly loader: ProgramLoader;
  readonly sources: SourceTree;
}

/** Puts a host, a loader and a driver together. Nothing is booted yet. */
export function assemble(makeDriver: DriverMaker, host: Host, options: AssemblyOptions): Assembly {
  const { encoding, platform } = options;
  if (encoding !== undefined && !host.encoding(encoding)) {
    throw new UsageError(`unknown encoding "${encoding}"; some known ones are latin1, cp1252, gbk and big5`);
  }
  const sources = new SourceTree(host, platform.digest, options);
  const loader = new Loader({ ...options, sources });
  // The world writes through the source tree, so that the tree learns when a header has changed.
  const watchedHost: Host = Object.create(host, { files: { value: sources.files } });
  return { driver: makeDriver(options.othersWrite === "at-any-time" ? host : watchedHost, loader), loader, sources };
}
