import { type Configured, objectName, type SettingsRequest, UsageError } from "@lpcc/driver-contract";
import { parseCommandLine } from "./command-line.ts";
import type { Config } from "./config-keys.ts";
import { readSettings } from "./read-settings.ts";
import type { Settings } from "./settings.ts";

export const DEFAULT_PORT = 4000;

export interface Circumstances {
  /** Where the C driver would have been started, and so where the config's `mudlib directory` starts. */
  readonly startFolder?: string;
  /** Values that win over those of the config file. */
  readonly config?: Partial<Config>;
}

export function configure(
  { options, driverArguments, machine }: SettingsRequest,
  { startFolder = ".", config }: Circumstances = {},
): Configured<Settings> {
  if (options.compat || options.args !== undefined) {
    throw new UsageError("--compat and --args are for LDMud, and this is a FluffOS mudlib");
  }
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
    },
    readIfPresent,
  );
  const root = machine.resolve(startFolder, mudlibDirectory);
  return { setup: { dialect: "fluffos", settings }, root, findings, warnings };
}
