import type { DialectName } from "@lpcc/dialects";
import { FluffosDriver } from "@lpcc/driver-fluffos";
import type { Config } from "@lpcc/driver-fluffos/settings";
import { LdmudDriver } from "@lpcc/driver-ldmud";
import type { Compiler, ModuleStore, Outcome } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { MemoryHost, type MemoryHostOptions } from "@lpcc/memory-host";
import { nodePlatform } from "@lpcc/node-host";
import type { ProjectOptions } from "@lpcc/project";
import { configureFluffos, configureLdmud, type DriverSetup } from "@lpcc/project";
import { assemble, type DriverMaker } from "../assemble.ts";

export { MemoryStore } from "@lpcc/loader";
export { bareMudlib } from "./bare-mudlib.ts";
export { guardedCall } from "./guarded-call.ts";

interface Drivers {
  readonly ldmud: LdmudDriver;
  readonly fluffos: FluffosDriver;
}

export interface MemoryWorld<Dialect extends DialectName = DialectName> {
  readonly driver: Drivers[Dialect];
  readonly host: MemoryHost;
}

export interface MemoryWorldOptions<Dialect extends DialectName = DialectName>
  extends ProjectOptions,
    MemoryHostOptions {
  readonly dialect: Dialect;
  /** The driver's own command line, such as `["-E", "5000"]` or `["-fword"]`. */
  readonly driverArguments?: readonly string[];
  /** What FluffOS's config file would say. */
  readonly fluffosConfig?: Partial<Config>;
  /** Finished settings, such as a project's, in place of all the options that make them. */
  readonly setup?: DriverSetup;
  readonly store?: ModuleStore;
  readonly compiler?: () => Compiler;
  readonly onOutcome?: (outcome: Outcome) => void;
}

/** A world that is not booted yet, and that touches nothing outside itself. The master is `/master` unless named. */
export function createMemoryWorld<Dialect extends DialectName>(
  options: MemoryWorldOptions<Dialect>,
): MemoryWorld<Dialect> {
  const host = new MemoryHost(nodePlatform, options);
  const setup = options.setup ?? memorySetup(options);
  const makeDriver: DriverMaker = (...parts) =>
    setup.dialect === "ldmud" ? new LdmudDriver(setup.settings, ...parts) : new FluffosDriver(setup.settings, ...parts);
  const { store, encoding, onOutcome, compiler = createCompiler } = options;
  const { driver } = assemble(makeDriver, host, {
    compiler,
    onOutcome,
    stores: store && [store],
    encoding,
    othersWrite: "at-any-time",
  });
  return { driver: driver as Drivers[Dialect], host };
}

export function memorySetup(options: MemoryWorldOptions): DriverSetup {
  const { driverArguments = [], fluffosConfig } = options;
  if (options.dialect === "ldmud") {
    const ports = [{ port: 4000, address: null }];
    return configureLdmud(options, driverArguments, { base: { master: "master", hostname: "localhost", ports } }).setup;
  }
  const port = options.port ?? (options.config === undefined ? 4000 : undefined);
  const { files } = new MemoryHost(nodePlatform, options);
  const read = (path: string): Uint8Array | undefined => files.read(path);
  return configureFluffos({ ...options, mudlib: ".", port }, driverArguments, { read, config: fluffosConfig }).setup;
}
export type { Failure } from "./guarded-call.ts";
