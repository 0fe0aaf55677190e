import { isDriverUpTo, type Profile } from "@lpcc/dialects";
import { decodeText } from "@lpcc/driver-contract";
import { type Config, NUMBER_SETTING_NAMES, NUMBER_SETTINGS } from "./config-keys.ts";
import { SettingsError } from "./settings.ts";
import { type SettingsFile, withoutComments } from "./text-file.ts";

/** Changes to the compile-time options: a value turns one on ("" for a plain switch), and `null` turns it off. */
export type OptionChanges = Record<string, string | null>;

/** Until FluffOS 2, HEARTBEAT_INTERVAL counted microseconds. Nobody waits this many seconds for a heart beat. */
export const LEAST_MICROSECONDS = 1000;

const switches = (names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, ""]));

const PACKAGES =
  "ASYNC COMPRESS CONTRIB CORE CRYPTO DB DEVELOP EXTERNAL MATH MATRIX MUDLIB_STATS OPS PARSER PCRE SHA1 SOCKETS TRIM UIDS";

/** The switches of the stock `local_options`. A file that replaces it and leaves one out turns it off. */
const STOCK_LOCAL_SWITCHES = ["AUTO_SETEUID", "OLD_ED", "PARSE_DEBUG", "PRIVS", "RESTRICTED_ED", "SENSIBLE_MODIFIERS"];

/** The options of a FluffOS built without changes, less the ffi package. */
const STOCK_OPTIONS: Readonly<Record<string, string>> = {
  ...switches(PACKAGES.split(" ").map((name) => `PACKAGE_${name}`)),
  ...switches(STOCK_LOCAL_SWITCHES),
  ...switches(["REF_RESERVED_WORD", "STRUCT_CLASS", "STRUCT_STRUCT", "USE_32BIT_ADDRESSES"]),
  CFG_COMPILER_STACK_SIZE: "600",
  CFG_EVALUATOR_STACK_SIZE: "65536",
  CFG_MAX_CALL_DEPTH: "150",
  CFG_MAX_GLOBAL_VARIABLES: "65536",
  COMMAND_BUF_SIZE: "2000",
  DEFAULT_PRAGMAS: "PRAGMA_WARNINGS + PRAGMA_SAVE_TYPES + PRAGMA_ERROR_CONTEXT + PRAGMA_OPTIMIZE",
  ED_INDENT_SPACES: "4",
  ED_TAB_WIDTH: "8",
  LARGE_STRING_SIZE: "1000",
  LARGEST_PRINTABLE_STRING: "65535",
  MAX_SAVE_SVALUE_DEPTH: "100",
  SAVE_EXTENSION: '".o"',
  SAVE_GZ_EXTENSION: '".o.gz"',
  SMALL_STRING_SIZE: "100",
};

/** Reads the `#define` and `#undef` lines of a `local_options` header, under its `#ifdef`s. */
export function readLocalOptions(file: SettingsFile, warn: (message: string) => void): OptionChanges {
  const changes: OptionChanges = Object.fromEntries(STOCK_LOCAL_SWITCHES.map((name) => [name, null]));
  const isOn = (name: string): boolean => changes[name] !== null && (name in changes || name in STOCK_OPTIONS);
  const branchesTaken: boolean[] = [];
  const lines = withoutComments(decodeText(file.bytes)).split("\n");
  for (let index = 0; index < lines.length; index++) {
    const place = `${file.path}:${index + 1}`;
    let line = lines[index];
    while (line.endsWith("\\") && index + 1 < lines.length) line = line.slice(0, -1) + lines[++index];
    const [, directive, name, value] = /^\s*#\s*(\w+)\s*(\w*)(.*)/.exec(line) ?? [];
    const active = branchesTaken.every(Boolean);
    if (directive === "ifdef" || directive === "ifndef") branchesTaken.push(isOn(name) === (directive === "ifdef"));
    else if (directive === "if") {
      if (active && !/^[01]$/.test(name))
        warn(`${place}: only #ifdef and #ifndef are read here; this block is skipped`);
      branchesTaken.push(name === "1");
    } else if (directive === "else" || directive === "endif") {
      const taken = branchesTaken.pop();
      if (taken === undefined) throw new SettingsError(`${place}: #${directive} without #if`);
      if (directive === "else") branchesTaken.push(!taken);
    } else if (active && directive === "define") changes[name] = value.trim();
    else if (active && directive === "undef") changes[name] = null;
  }
  if (branchesTaken.length > 0) throw new SettingsError(`${file.path}:${lines.length}: an #if is never closed`);
  return changes;
}

/** Older drivers fixed at compile time what is now in the config file. */
export function configFromOptions(changes: OptionChanges): Partial<Config> {
  const config: Partial<Config> = {};
  for (const name of NUMBER_SETTING_NAMES) {
    const { option } = NUMBER_SETTINGS[name];
    if (option && option in changes) config[name] = changes[option] === null ? 0 : 1;
  }
  const interval = Number(changes.HEARTBEAT_INTERVAL);
  if (interval > 0)
    config.heartbeatIntervalMsec = interval < LEAST_MICROSECONDS ? interval * 1000 : Math.round(interval / 1000);
  return config;
}

/** What an old driver did where today's has a setting. */
export function configOfDriver(profile: Profile): Partial<Config> {
  return {
    ...(isDriverUpTo(profile, "fluffos-2", true) && { sprintfIgnoresAnsiColors: 0 }),
    ...(isDriverUpTo(profile, "mudos-22", false) && { heartbeatIntervalMsec: 2000 }),
  };
}

/** The stock options after `changes`, with those that mirror a setting of the config file. */
export function resolveOptions(changes: OptionChanges, config: Config): Record<string, string> {
  const all: OptionChanges = { ...STOCK_OPTIONS, ...changes };
  for (const name of NUMBER_SETTING_NAMES) {
    const { option } = NUMBER_SETTINGS[name];
    if (option) all[option] = config[name] === 0 ? null : "";
  }
  const options: Record<string, string> = {};
  for (const [name, value] of Object.entries(all)) if (value !== null) options[name] = value;
  return options;
}
