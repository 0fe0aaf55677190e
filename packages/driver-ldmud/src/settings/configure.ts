import {
  type Configured,
  causeOf,
  decodeText,
  namedDialect,
  PrintInstead,
  type ProjectOptions,
  type SettingsMachine,
  type SettingsRequest,
  UsageError,
} from "@lpcc/driver-contract";
import { readCommandLine } from "./command-line.ts";
import { oldDriverOf } from "./old-driver.ts";
import { defaultSettings, type Settings } from "./settings.ts";

/** Each over the one before: the base, the argument file, the options, the driver's arguments, the flags. */
export function configure(
  { options, flags = {}, driverArguments, machine }: SettingsRequest,
  base: Partial<Settings> = {},
): Configured<Settings> {
  if ((options.config ?? options.localOptions) !== undefined) {
    throw new UsageError("--config and --local-options are for FluffOS, and this is an LDMud mudlib");
  }
  namedDialect({ dialect: "ldmud", driver: options.driver });
  const argumentFile = options.args === undefined ? [] : ["--args", machine.resolve(options.args)];
  const layers = [argumentFile, asArguments(options), driverArguments, asArguments(flags)];
  const read = layers.reduce<Settings>((below, words) => readArguments(words, below, machine), {
    ...defaultSettings(),
    ...base,
  });
  const root = machine.resolve(options.mudlib ?? read.mudlib);
  const named = options.driver ?? read.profile.driver;
  const legacy = named !== undefined || (options.legacy ?? read.profile.legacy);
  // A bundle's settings are the base, and what it found as it was built stands.
  const driver = named ?? (legacy && !read.profile.legacy ? oldDriverOf(root, machine) : undefined);
  const inferred = driver !== read.profile.driver ? { OLD_EFUNS: "" } : {};
  const chosen = { ...inferred, ...read.profile.options, ...options.options };
  const switches = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== "0"));
  const settings: Settings = {
    ...read,
    mudlib: root,
    profile: { ...read.profile, legacy, ...(driver && { driver }), options: switches },
    encoding: options.encoding ?? read.encoding,
    defines: { ...read.defines, ...options.defines },
    includeDirectories: [...(options.include ?? []), ...read.includeDirectories],
    pidFile: read.pidFile && machine.resolve(read.pidFile),
    randomDevice: read.randomDevice && machine.resolve(read.randomDevice),
  };
  const findings = !driver && Object.hasOwn(switches, "OLD_EFUNS") ? ["efuns as in LDMud 3.3"] : [];
  return { setup: { dialect: "ldmud", settings }, root, findings, warnings: [] };
}

function asArguments({ master, compat, hostname, port }: ProjectOptions): string[] {
  return [
    ...(master === undefined ? [] : ["--master", master]),
    ...(compat === undefined ? [] : [compat ? "--compat" : "--no-compat"]),
    ...(hostname === undefined ? [] : ["--hostname", hostname]),
    ...(port === undefined ? [] : [String(port)]),
  ];
}

function readArguments(words: readonly string[], base: Settings, machine: SettingsMachine): Settings {
  const readFile = (path: string): string => {
    try {
      return decodeText(machine.read(path));
    } catch (error) {
      throw new Error(causeOf(error));
    }
  };
  const { settings, printInstead } = readCommandLine(words, readFile, base);
  if (printInstead !== null) throw new PrintInstead(printInstead);
  return settings;
}
