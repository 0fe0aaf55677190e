import { OLD_DRIVER_NAMES, type OldDriver } from "@lpcc/dialects";
import { type SettingsMachine, textIfPresent } from "@lpcc/driver-contract";

/** The source of an old driver, which many mudlibs were shipped with. */
export interface DriverSource {
  readonly folder: string;
  readonly driver: OldDriver;
  readonly minorVersion: number;
}

const DRIVER_FOLDERS = /^(?:mudos|fluffos|driver|v2[12])/i;

/** The newest one beside the mudlib's folder. One inside it is passed over, since LPC could have written that. */
export function driverSourceOf(root: string, machine: SettingsMachine): DriverSource | undefined {
  const driverFoldersIn = (parent: string): string[] =>
    machine.list(parent).flatMap((name) => (DRIVER_FOLDERS.test(name) ? machine.resolve(parent, name) : []));
  const beside = driverFoldersIn(machine.resolve(root, "..")).filter((folder) => folder !== root);
  const rank = ({ driver }: DriverSource): number => OLD_DRIVER_NAMES.indexOf(driver);
  return [...beside, ...beside.flatMap(driverFoldersIn)]
    .flatMap((folder) => sourceIn(folder, machine) ?? [])
    .sort((left, right) => rank(left) - rank(right) || left.minorVersion - right.minorVersion)
    .at(-1);
}

function sourceIn(folder: string, machine: SettingsMachine): DriverSource | undefined {
  const version = /PATCH_LEVEL\w*\s+"v?(\d+)(?:\.(\d+))?/.exec(textIfPresent(machine, folder, "patchlevel.h") ?? "");
  if (!version) return undefined;
  return { folder, driver: driverOfVersion(Number(version[1])), minorVersion: Number(version[2] ?? 0) };
}

/** FluffOS began again at version 1, from MudOS v22.2. */
function driverOfVersion(major: number): OldDriver {
  if (major >= 22 || major === 1) return "mudos-22";
  if (major === 2) return "fluffos-2";
  return major === 3 ? "fluffos-3" : "mudos-21";
}

/** The options that the shipped driver is built with. */
export function shippedLocalOptions(root: string, machine: SettingsMachine): string | undefined {
  const source = driverSourceOf(root, machine);
  const file = source && machine.resolve(source.folder, "local_options");
  return file && machine.kindOf(file) === "file" ? file : undefined;
}

/** FluffOS 2 came with a `local_options.NAME` for each well-known mudlib. These are the ones named like its folder. */
export function shippedOptionFiles(root: string, machine: SettingsMachine): string[] {
  const source = driverSourceOf(root, machine);
  if (!source) return [];
  const ownName = /[^/\\]*$/.exec(machine.resolve(root, ".."))?.[0].toLowerCase() ?? "";
  return machine.list(source.folder).flatMap((name) => {
    const mudlib = /^local_options\.(\w+)$/.exec(name)?.[1];
    return mudlib && (ownName.startsWith(mudlib) || mudlib.startsWith(ownName))
      ? machine.resolve(source.folder, name)
      : [];
  });
}
