import { OLD_DRIVER_NAMES, type OldDriver } from "@lpcc/dialects";
import { type SettingsMachine, textIfPresent } from "@lpcc/driver-contract";
import type { Settings } from "./settings.ts";

/** Until FluffOS 2, HEARTBEAT_INTERVAL counted microseconds. Nobody waits this many seconds for a heart beat. */
const LEAST_MICROSECONDS = 1000;
const KEYS_OF_FLUFFOS_3 = /^\s*(?:gametick msec|heartbeat interval msec|sane explode string)\s*:/im;

/** The folders of the driver's source that ship beside the mudlib, the newest version last. */
export function driverSourcesBeside(root: string, machine: SettingsMachine): DriverSource[] {
  const inside = (folder: string): string[] => machine.list(folder).map((name) => machine.resolve(folder, name));
  const isForDriver = (path: string): boolean => /(?:mudos|fluffos|driver|v2[12])[^/\\]*$/i.test(path);
  const near = [root, machine.resolve(root, "..")].flatMap(inside).filter(isForDriver);
  const rank = ({ driver }: DriverSource): number => OLD_DRIVER_NAMES.indexOf(driver);
  return [...near, ...near.flatMap(inside)]
    .flatMap((folder) => {
      const version = /PATCH_LEVEL\s+"v?(\d+)(?:\.(\d+))?/.exec(textIfPresent(machine, folder, "patchlevel.h") ?? "");
      return version ? { folder, driver: driverOfVersion(Number(version[1])), minor: Number(version[2] ?? 0) } : [];
    })
    .sort((left, right) => rank(left) - rank(right) || left.minor - right.minor);
}

export interface DriverSource {
  readonly folder: string;
  readonly driver: OldDriver;
}

/** FluffOS began again at version 1, from MudOS v22.2. */
function driverOfVersion(major: number): OldDriver {
  if (major >= 22 || major === 1) return "mudos-22";
  if (major === 2) return "fluffos-2";
  return major === 3 ? "fluffos-3" : "mudos-21";
}

/** Goes by the driver's source if that ships with the mudlib, and else by its config, headers and options. */
export function oldDriverOf(
  root: string,
  { config, profile: { options } }: Settings,
  configText: string,
  machine: SettingsMachine,
): OldDriver | undefined {
  if (KEYS_OF_FLUFFOS_3.test(configText)) return "fluffos-3";
  const source = driverSourcesBeside(root, machine).at(-1);
  if (source) return source.driver;
  const header = config.includeDirectories
    .split(":")
    .flatMap((folder) => [`./${folder}`, `./${folder}/driver`])
    .map((folder) => textIfPresent(machine, root, folder, "runtime_config.h"))
    .find((text) => text !== undefined);
  if (header?.includes("RC_BASE_CONFIG_INT")) return "fluffos-3";
  // The fifteenth text setting came with MudOS v22.2, and FluffOS kept it.
  if (header?.match(/BASE_CONFIG_STR\s*\+\s*14\b/)) return "mudos-21";
  const interval = Number(options.HEARTBEAT_INTERVAL);
  if (interval < LEAST_MICROSECONDS || "USE_ICONV" in options) return "fluffos-2";
  return header !== undefined && interval >= LEAST_MICROSECONDS ? "mudos-22" : undefined;
}
