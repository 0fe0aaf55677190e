import * as constants from "@lpcc/dialects/ldmud";
import { fail, isInt, type Value } from "@lpcc/runtime";
import { limitsToArray } from "../../limits/limits.ts";
import { badArgument } from "../table.ts";
import type { Uses } from "../types.ts";

type SettingParts = Uses<
  "host" | "log" | "world" | "limits" | "wizlist" | "timers" | "macros" | "connections" | "lifecycle" | "inertSettings"
>;

/** One DC_* setting, as `driver_info` reads it and `configure_driver` changes it. */
export interface DriverSetting {
  read(parts: SettingParts): Value;
  write(parts: SettingParts, value: Value): void;
}

const EFUN = "configure_driver";

function toNumber(value: Value, least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER): number {
  if (!isInt(value)) badArgument(EFUN, 2, value, "number");
  return value >= least && value <= most ? Number(value) : fail(`Bad arg 2 to ${EFUN}(): ${value} is out of range.`);
}

function toText(value: Value): string {
  return typeof value === "string" ? value : badArgument(EFUN, 2, value, "string");
}

function toArray(value: Value): Value[] {
  return Array.isArray(value) ? value : badArgument(EFUN, 2, value, "array");
}

function toMemoryLimits(value: Value): number[] {
  const limits = toArray(value).map((limit) => toNumber(limit, 0));
  return limits.length === 2
    ? limits
    : fail(`Bad arg 2 to ${EFUN}(): Invalid array size ${limits.length}, expected 2.`);
}

/** A setting of the C driver's allocator or swapper: it is checked and kept, and changes nothing. */
function inert(number: number, initial: Value, check: (value: Value) => number | number[]): [number, DriverSetting] {
  const read = ({ inertSettings }: Uses<"inertSettings">): Value =>
    structuredClone(inertSettings.get(number) ?? initial);
  return [number, { read, write: ({ inertSettings }, value) => inertSettings.set(number, check(value)) }];
}

function period(number: number, key: "resetTime" | "cleanUpTime"): [number, DriverSetting] {
  const write = ({ timers, macros }: Uses<"timers" | "macros">, value: Value): void => {
    timers[key] = toNumber(value, 0);
    macros.refresh();
  };
  return [number, { read: ({ timers }) => timers[key], write }];
}

function signalAction(number: number): [number, DriverSetting] {
  const read = ({ lifecycle }: Uses<"lifecycle">): Value =>
    lifecycle.signalActions.get(number) ?? constants.DCS_DEFAULT;
  const write = ({ lifecycle }: Uses<"lifecycle">, value: Value): void => {
    lifecycle.signalActions.set(number, toNumber(value, constants.DCS_DEFAULT, constants.DCS_THROW_EXCEPTION));
  };
  return [number, { read, write }];
}

const heartBeats: DriverSetting = {
  read: ({ timers }) => Number(timers.heartBeatsEnabled),
  write({ timers }, value) {
    timers.heartBeatsEnabled = toNumber(value) !== 0;
  },
};

const extraWizinfoSize: DriverSetting = {
  read: ({ wizlist }) => wizlist.extraSize,
  write({ wizlist, world }, value) {
    const size = toNumber(value);
    world.checkArraySize(size);
    wizlist.extraSize = size;
  },
};

const defaultLimits: DriverSetting = {
  read: ({ limits }) => limitsToArray(limits.defaults),
  write({ limits }, value) {
    limits.defaults = limits.fromArray(limits.defaults, toArray(value));
  },
};

const debugFile: DriverSetting = {
  read: ({ log }) => log.path,
  write: ({ log }, value) => log.moveTo(toText(value)),
};

/** File names reach the host as UTF-8, whatever the mudlib would like. */
const filesystemEncoding: DriverSetting = {
  read: () => "UTF-8",
  write({ host, log }, value) {
    const name = toText(value);
    if (!host.encoding(name)) fail(`Unknown encoding '${name}'.`);
    if (!/^utf-?8$/i.test(name)) log.note(`File names stay in UTF-8, although the mudlib asks for ${name}.`);
  },
};

const tlsCertificate: DriverSetting = {
  read: ({ connections }) => connections.tls.fingerprint ?? 0,
  write({ connections }, value) {
    if (!connections.tls.choose(toText(value))) fail("Certificate not found.");
  },
};

/** 0 restores the default. As in LDMud, these cannot be read back. */
function tlsTuning(number: number, key: "ciphers" | "diffieHellman"): [number, DriverSetting] {
  const write = ({ connections }: Uses<"connections">, value: Value): void => {
    if (!connections.tls.isAvailable) fail("TLS layer hasn't been initialized.");
    const refusal = connections.tls.tune({ [key]: value === 0 ? undefined : toText(value) });
    if (refusal) fail(`Bad arg 2 to ${EFUN}(): ${refusal.message}`);
  };
  return [number, { read: () => fail(`Illegal value ${number} for driver_info().`), write }];
}

export const DRIVER_SETTINGS: ReadonlyMap<number, DriverSetting> = new Map([
  [constants.DC_ENABLE_HEART_BEATS, heartBeats],
  [constants.DC_EXTRA_WIZINFO_SIZE, extraWizinfoSize],
  [constants.DC_DEFAULT_RUNTIME_LIMITS, defaultLimits],
  [constants.DC_DEBUG_FILE, debugFile],
  [constants.DC_FILESYSTEM_ENCODING, filesystemEncoding],
  [constants.DC_TLS_CERTIFICATE, tlsCertificate],
  tlsTuning(constants.DC_TLS_CIPHERLIST, "ciphers"),
  tlsTuning(constants.DC_TLS_DHE_PARAMETER, "diffieHellman"),
  period(constants.DC_RESET_TIME, "resetTime"),
  period(constants.DC_CLEANUP_TIME, "cleanUpTime"),
  signalAction(constants.DC_SIGACTION_SIGHUP),
  signalAction(constants.DC_SIGACTION_SIGINT),
  signalAction(constants.DC_SIGACTION_SIGUSR1),
  signalAction(constants.DC_SIGACTION_SIGUSR2),
  inert(constants.DC_MEMORY_LIMIT, [0, 0], toMemoryLimits),
  inert(constants.DC_LONG_EXEC_TIME, 0, (value) => toNumber(value, 0)),
  inert(constants.DC_DATA_CLEAN_TIME, 3600, (value) => toNumber(value, 1)),
  inert(constants.DC_SWAP_COMPACT_MODE, 0, (value) => Number(toNumber(value) !== 0)),
  inert(constants.DC_SWAP_TIME, 0, (value) => toNumber(value, 0)),
  inert(constants.DC_SWAP_VAR_TIME, 0, (value) => toNumber(value, 0)),
]);
