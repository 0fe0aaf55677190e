import {
  type Configured,
  causeOf,
  decodeText,
  PrintInstead,
  type ProjectOptions,
  type SettingsMachine,
  type SettingsRequest,
  UsageError,
} from "@lpcc/driver-contract";
import { readCommandLine } from "./command-line.ts";
import { defaultSettings, type Settings } from "./settings.ts";

/** Each over the one before: the base, the argument file, the options, the driver's arguments, the flags. */
export function configure(
  { options, flags = {}, driverArguments, machine }: SettingsRequest,
  base: Partial<Settings> = {},
): Configured<Settings> {
  if ((options.config ?? options.localOptions) !== undefined) {
    throw new UsageError("--config and --local-options are for FluffOS, and this is an LDMud mudlib");
  }
  const argumentFile = options.args === undefined ? [] : ["--args", machine.resolve(options.args)];
  const layers = [argumentFile, asArguments(options), driverArguments, asArguments(flags)];
  const read = layers.reduce<Settings>((below, words) => readArguments(words, below, machine), {
    ...defaultSettings(),
    ...base,
  });
  const root = machine.resolve(options.mudlib ?? read.mudlib);
  const legacy = options.legacy ?? read.profile.legacy;
  const inferred = legacy && hasOldHeaders(root, machine) ? { OLD_EFUNS: "" } : {};
  const chosen = { ...inferred, ...read.profile.options, ...options.options };
  const switches = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== "0"));
  const settings: Settings = {
    ...read,
    mudlib: root,
    profile: { ...read.profile, legacy, options: switches },
    encoding: options.encoding ?? read.encoding,
    defines: { ...read.defines, ...options.defines },
    includeDirectories: [...(options.include ?? []), ...read.includeDirectories],
    pidFile: read.pidFile && machine.resolve(read.pidFile),
    randomDevice: read.randomDevice && machine.resolve(read.randomDevice),
  };
  const findings = Object.hasOwn(switches, "OLD_EFUNS") ? ["efuns as in LDMud 3.3"] : [];
  return { setup: { dialect: "ldmud", settings }, root, findings, warnings: [] };
}

/** A mudlib keeps a copy of its driver's headers, and <object_info.h> came with LDMud 3.5. */
function hasOldHeaders(root: string, machine: SettingsMachine): boolean {
  const has = (header: string): boolean => machine.kindOf(machine.resolve(root, "sys", header)) !== undefined;
  return has("driver_hook.h") && !has("object_info.h");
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
