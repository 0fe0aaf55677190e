import {
  type Configured,
  namedDialect,
  objectName,
  type SettingsRequest,
  textIfPresent,
  UsageError,
} from "@lpcc/driver-contract";
import { parseCommandLine } from "./command-line.ts";
import type { Config } from "./config-keys.ts";
import { driverSourceOf, shippedLocalOptions } from "./driver-source.ts";
import { oldDriverOf } from "./old-driver.ts";
import { readSettings } from "./read-settings.ts";
import type { Settings } from "./settings.ts";

export const DEFAULT_PORT = 4000;

export interface Circumstances {
  /** Where the C driver would have been started, and so where the config's `mudlib directory` starts. */
  readonly startFolder?: string;
  /** Values that win over those of the config file. */
  readonly config?: Partial<Config>;
  /** The `local_options` to read if there is no other. */
  readonly shippedOptions?: string;
}

/** Under `legacy`, this also works out which driver the mudlib was written for, and how that was built. */
export function configure(request: SettingsRequest, circumstances: Circumstances = {}): Configured<Settings> {
  const { options, machine } = request;
  const configured = configureAsGiven(request, circumstances);
  if (!options.legacy && !options.driver) return configured;
  const { root, setup } = configured;
  const configText = options.config && textIfPresent(machine, circumstances.startFolder ?? ".", options.config);
  const driver = options.driver ?? oldDriverOf(root, setup.settings, configText ?? "", machine);
  const shippedOptions =
    driver === driverSourceOf(root, machine)?.driver ? shippedLocalOptions(root, machine) : undefined;
  return configureAsGiven({ ...request, options: { ...options, driver } }, { ...circumstances, shippedOptions });
}

export function configureAsGiven(
  { options, driverArguments, machine }: SettingsRequest,
  { startFolder = ".", config, shippedOptions }: Circumstances = {},
): Configured<Settings> {
  if (options.compat || options.args !== undefined) {
    throw new UsageError("--compat and --args are for LDMud, and this is a FluffOS mudlib");
  }
  namedDialect({ dialect: "fluffos", driver: options.driver });
  const { configPath: stray, flags } = parseCommandLine(driverArguments);
  if (stray !== undefined) throw new UsageError(`unexpected argument "${stray}"`);
  const readIfPresent = (path: string): Uint8Array | undefined => {
    try {
      return machine.read(machine.resolve(startFolder, path));
    } catch {
      return undefined;
    }
  };
  const { master, simulEfun, globalInclude } = options;
  const { settings, mudlibDirectory, findings, warnings } = readSettings(
    {
      configPath: options.config,
      localOptionsPath: options.localOptions,
      shippedOptions,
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
      driver: options.driver,
      defines: options.defines,
      flags,
    },
    readIfPresent,
  );
  const root = machine.resolve(startFolder, mudlibDirectory);
  return { setup: { dialect: "fluffos", settings }, root, findings, warnings };
}
