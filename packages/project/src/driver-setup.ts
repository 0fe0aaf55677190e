import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as fluffos from "@lpcc/driver-fluffos/settings";
import * as ldmud from "@lpcc/driver-ldmud/settings";
import { decodeText, readIfPresent } from "./host-files.ts";
import { objectName, type ProjectOptions } from "./options.ts";
import { causeOf, UsageError } from "./usage-error.ts";

export interface LdmudSetup {
  readonly dialect: "ldmud";
  readonly settings: ldmud.Settings;
}

export interface FluffosSetup {
  readonly dialect: "fluffos";
  readonly settings: fluffos.Settings;
}

/** A driver and all that it is started with, as plain data. */
export type DriverSetup = LdmudSetup | FluffosSetup;

export interface Configured<Setup extends DriverSetup = DriverSetup> {
  readonly setup: Setup;
  /** The mudlib's folder, as an absolute path. */
  readonly root: string;
  /** What was worked out without being asked for. */
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
  /** Why no game may run with these settings until the admin has named their file. */
  readonly objection?: string;
}

/** LDMud's --version, --options and --longhelp: text to print in place of booting. */
export class PrintInstead extends Error {}

export function masterOf({ dialect, settings }: DriverSetup): string {
  return objectName(dialect === "ldmud" ? settings.master : settings.config.masterFile);
}

export interface LdmudContext {
  readonly base?: Partial<ldmud.Settings>;
  /** Those of the options that were given as flags. */
  readonly flags?: ProjectOptions;
}

/** Each over the one before: the base, the argument file, the options, the driver's arguments, the flags. */
export function configureLdmud(
  options: ProjectOptions,
  driverArguments: readonly string[],
  { base, flags = {} }: LdmudContext = {},
): Configured<LdmudSetup> {
  if ((options.config ?? options.localOptions) !== undefined) {
    throw new UsageError("--config and --local-options are for FluffOS, and this is an LDMud mudlib");
  }
  const argumentFile = options.args === undefined ? [] : ["--args", resolve(options.args)];
  const layers = [argumentFile, asLdmudArguments(options), driverArguments, asLdmudArguments(flags)];
  const read = layers.reduce(readLdmudArguments, { ...ldmud.defaultSettings(), ...base });
  const root = resolve(options.mudlib ?? read.mudlib);
  const legacy = options.legacy ?? read.profile.legacy;
  const inferred = legacy && hasOldHeaders(root) ? { OLD_EFUNS: "" } : {};
  const chosen = { ...inferred, ...read.profile.options, ...options.options };
  const switches = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== "0"));
  const settings: ldmud.Settings = {
    ...read,
    mudlib: root,
    profile: { ...read.profile, legacy, options: switches },
    encoding: options.encoding ?? read.encoding,
    defines: { ...read.defines, ...options.defines },
    includeDirectories: [...(options.include ?? []), ...read.includeDirectories],
    pidFile: read.pidFile && resolve(read.pidFile),
    randomDevice: read.randomDevice && resolve(read.randomDevice),
  };
  const findings = Object.hasOwn(switches, "OLD_EFUNS") ? ["efuns as in LDMud 3.3"] : [];
  return { setup: { dialect: "ldmud", settings }, root, findings, warnings: [] };
}

/** A mudlib keeps a copy of its driver's headers, and <object_info.h> came with LDMud 3.5. */
function hasOldHeaders(root: string): boolean {
  return existsSync(join(root, "sys/driver_hook.h")) && !existsSync(join(root, "sys/object_info.h"));
}

function asLdmudArguments({ master, compat, hostname, port }: ProjectOptions): string[] {
  return [
    ...(master === undefined ? [] : ["--master", master]),
    ...(compat === undefined ? [] : [compat ? "--compat" : "--no-compat"]),
    ...(hostname === undefined ? [] : ["--hostname", hostname]),
    ...(port === undefined ? [] : [String(port)]),
  ];
}

function readLdmudArguments(base: ldmud.Settings, words: readonly string[]): ldmud.Settings {
  const readFile = (path: string): string => {
    try {
      return decodeText(readFileSync(path));
    } catch (error) {
      throw new Error(causeOf(error));
    }
  };
  const { settings, printInstead } = reportingMistakes(() => ldmud.readCommandLine(words, readFile, base));
  if (printInstead !== null) throw new PrintInstead(printInstead);
  return settings;
}

export interface FluffosContext {
  /** Where the C driver would have been started, and so where the config's `mudlib directory` starts. */
  readonly startFolder?: string;
  readonly read?: fluffos.ReadHostFile;
  readonly config?: Partial<fluffos.Config>;
}

export function configureFluffos(
  options: ProjectOptions,
  driverArguments: readonly string[],
  { startFolder = ".", read = (path) => readIfPresent(resolve(startFolder, path)), config }: FluffosContext = {},
): Configured<FluffosSetup> {
  if (options.compat || options.args !== undefined) {
    throw new UsageError("--compat and --args are for LDMud, and this is a FluffOS mudlib");
  }
  const { master, simulEfun, globalInclude } = options;
  const { settings, mudlibDirectory, findings, warnings } = reportingMistakes(() => {
    const { configPath: stray, flags } = fluffos.parseCommandLine(driverArguments);
    if (stray !== undefined) throw new UsageError(`unexpected argument "${stray}"`);
    const request: fluffos.SettingsRequest = {
      configPath: options.config,
      localOptionsPath: options.localOptions,
      mudlibDirectory: options.mudlib,
      config: {
        ...config,
        ...(master && { masterFile: `/${objectName(master)}` }),
        ...(simulEfun && { simulEfunFile: `/${objectName(simulEfun)}` }),
        ...(globalInclude && { globalIncludeFile: /^[<"]/.test(globalInclude) ? globalInclude : `"${globalInclude}"` }),
      },
      options: options.options,
      port: options.port,
      includeDirectories: options.include,
      legacy: options.legacy,
      defines: options.defines,
      flags,
    };
    return fluffos.readSettings(request, read);
  });
  return { setup: { dialect: "fluffos", settings }, root: resolve(startFolder, mudlibDirectory), findings, warnings };
}

function reportingMistakes<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof ldmud.SettingsError || error instanceof fluffos.SettingsError) {
      throw new UsageError(error.message);
    }
    throw error;
  }
}
