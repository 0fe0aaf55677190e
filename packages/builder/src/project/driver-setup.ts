import { resolve } from "node:path";
import * as fluffos from "@lpcc/driver-fluffos/settings";
import * as ldmud from "@lpcc/driver-ldmud/settings";
import { readIfPresent, readSettingsText } from "./host-files.ts";
import { objectName, type ProjectOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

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

/** lpcc's own options win over the driver's arguments, and those over `base`. */
export function configureLdmud(
  options: ProjectOptions,
  driverArguments: readonly string[],
  base: Partial<ldmud.Settings> = {},
): Configured<LdmudSetup> {
  const words = [...(options.args === undefined ? [] : ["--args", resolve(options.args)]), ...driverArguments];
  const overrides = [
    ...(options.master === undefined ? [] : ["--master", options.master]),
    ...(options.compat === undefined ? [] : [options.compat ? "--compat" : "--no-compat"]),
    ...(options.hostname === undefined ? [] : ["--hostname", options.hostname]),
    ...(options.port === undefined ? [] : [String(options.port)]),
  ];
  const read = reportingMistakes(() => {
    const { settings, printInstead } = ldmud.readCommandLine(words, readSettingsText, {
      ...ldmud.defaultSettings(),
      ...base,
    });
    if (printInstead !== null) throw new PrintInstead(printInstead);
    return ldmud.readCommandLine(overrides, readSettingsText, settings).settings;
  });
  const root = resolve(options.mudlib ?? read.mudlib);
  const switches = Object.entries({ ...read.profile.options, ...options.options }).filter(([, value]) => value !== "0");
  const settings: ldmud.Settings = {
    ...read,
    mudlib: root,
    profile: { ...read.profile, legacy: options.legacy ?? read.profile.legacy, options: Object.fromEntries(switches) },
    encoding: options.encoding ?? read.encoding,
    defines: { ...read.defines, ...options.defines },
    includeDirectories: [...(options.include ?? []), ...read.includeDirectories],
    pidFile: read.pidFile && resolve(read.pidFile),
    randomDevice: read.randomDevice && resolve(read.randomDevice),
  };
  return { setup: { dialect: "ldmud", settings }, root, findings: [], warnings: [] };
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
  if (options.compat) throw new UsageError("--compat is a mode of LDMud, and this is a FluffOS mudlib");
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
