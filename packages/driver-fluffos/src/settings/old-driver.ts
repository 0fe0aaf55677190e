import type { OldDriver } from "@lpcc/dialects";
import { type SettingsMachine, textIfPresent } from "@lpcc/driver-contract";
import { driverSourceOf } from "./driver-source.ts";
import { LEAST_MICROSECONDS } from "./options.ts";
import type { Settings } from "./settings.ts";

const KEYS_OF_FLUFFOS_3 = /^\s*(?:gametick msec|heartbeat interval msec|sane explode string)\s*:/im;

/** Goes by the driver's source if that ships with the mudlib, and else by its config, headers and options. */
export function oldDriverOf(
  root: string,
  { config, profile: { options } }: Settings,
  configText: string,
  machine: SettingsMachine,
): OldDriver | undefined {
  if (KEYS_OF_FLUFFOS_3.test(configText)) return "fluffos-3";
  const source = driverSourceOf(root, machine);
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
