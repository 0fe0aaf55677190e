import { decodeText } from "@lpcc/driver-contract";
import {
  type Config,
  NUMBER_SETTING_NAMES,
  NUMBER_SETTINGS,
  RETIRED_KEYS,
  TEXT_SETTING_NAMES,
  TEXT_SETTINGS,
} from "./config-keys.ts";
import { PORT_KINDS, type Port, SettingsError } from "./settings.ts";
import type { SettingsFile } from "./text-file.ts";

export interface ConfigFile {
  readonly config: Partial<Config>;
  readonly ports: Port[];
  readonly externalCommands: Record<number, string>;
}

interface Entry {
  readonly value: string;
  /** `file:line`, for messages. */
  readonly place: string;
}

type Warn = (message: string) => void;

const MAX_PORTS = 5;
const MAX_EXTERNAL_COMMANDS = 100;
const REQUIRED_KEYS = [TEXT_SETTINGS.mudlibDirectory.key, TEXT_SETTINGS.masterFile.key];

const normalizeKey = (key: string): string => key.trim().replaceAll(/\s+/g, " ").toLowerCase();

/** The `key : value` lines of a file. Each is taken once, so that those left over are the unknown ones. */
class Entries {
  readonly remaining = new Map<string, Entry>();

  constructor(file: SettingsFile, warn: Warn) {
    for (const [index, written] of decodeText(file.bytes).split("\n").entries()) {
      const line = written.split("#")[0].trim();
      if (line === "") continue;
      const place = `${file.path}:${index + 1}`;
      const colon = line.indexOf(":");
      const key = normalizeKey(line.slice(0, colon));
      const value = line.slice(colon + 1).trim();
      const earlier = this.remaining.get(key);
      if (colon < 0) warn(`${place}: "${line}" is not of the form "setting : value"; it is ignored`);
      else if (earlier?.value) warn(`${place}: "${key}" is already set at ${earlier.place}; this line is ignored`);
      else this.remaining.set(key, { value, place });
    }
  }

  /** A setting with nothing after its colon counts as not given. */
  take(key: string): Entry | undefined {
    const entry = this.remaining.get(normalizeKey(key));
    this.remaining.delete(normalizeKey(key));
    return entry?.value === "" ? undefined : entry;
  }
}

/** Whether a file is a FluffOS config at all, as opposed to any other file beside a mudlib. */
export function isConfigFile(bytes: Uint8Array): boolean {
  const entries = new Entries({ path: "", bytes }, () => {});
  return REQUIRED_KEYS.every((key) => entries.take(key) !== undefined);
}

export function readConfigFile(file: SettingsFile, warn: Warn): ConfigFile {
  const entries = new Entries(file, warn);
  for (const key of REQUIRED_KEYS) {
    if (!entries.remaining.get(key)?.value) throw new SettingsError(`${file.path}: the setting "${key}" is missing`);
  }
  const ports = readPorts(entries, warn);
  const config = readPlainSettings(entries, warn);
  const externalCommands: Record<number, string> = {};
  for (let index = 1; index <= MAX_EXTERNAL_COMMANDS; index++) {
    const command = entries.take(`external_cmd_${index}`);
    if (command) externalCommands[index] = command.value;
  }
  for (const [key, { place }] of entries.remaining) {
    if (!RETIRED_KEYS.includes(key)) warn(`${place}: unknown setting "${key}"; it is ignored`);
  }
  return { config, ports, externalCommands };
}

function readPlainSettings(entries: Entries, warn: Warn): Partial<Config> {
  const config: Partial<Config> = {};
  for (const name of TEXT_SETTING_NAMES) {
    const entry = entries.take(TEXT_SETTINGS[name].key);
    if (entry) config[name] = entry.value;
  }
  for (const name of NUMBER_SETTING_NAMES) {
    const { key, initial } = NUMBER_SETTINGS[name];
    const entry = entries.take(key);
    if (!entry) continue;
    const value = Number.parseInt(entry.value, 10);
    if (value >= 0) config[name] = value;
    else warn(`${entry.place}: "${key}" needs a number from 0 up, not "${entry.value}"; using ${initial}`);
  }
  return config;
}

function readPorts(entries: Entries, warn: Warn): Port[] {
  const ports: Port[] = [];
  const plainPort = entries.remaining.get(NUMBER_SETTINGS.portNumber.key);
  for (let index = 1; index <= MAX_PORTS; index++) {
    let entry = entries.take(`external_port_${index}`);
    const tls = entries.take(`external_port_${index}_tls`);
    if (index === 1 && plainPort?.value) {
      if (entry) warn(`${entry.place}: "port number" already sets the first port; this line is ignored`);
      entry = { value: `telnet ${plainPort.value}`, place: plainPort.place };
    }
    if (entry) ports.push({ index, ...parsePort(entry), ...(tls && { tls: parseTls(tls) }) });
  }
  return ports;
}

function parsePort({ value, place }: Entry): Pick<Port, "kind" | "port"> {
  const [word, digits = ""] = value.split(/\s+/);
  const kind = PORT_KINDS.find((known) => known.toLowerCase() === word.toLowerCase());
  if (!kind) throw new SettingsError(`${place}: "${word}" is not a kind of port; use one of ${PORT_KINDS.join(", ")}`);
  const port = Number.parseInt(digits, 10);
  if (!(port >= 0 && port <= 65535)) throw new SettingsError(`${place}: "${digits}" is not a port from 0 to 65535`);
  return { kind, port };
}

function parseTls({ value, place }: Entry): Port["tls"] {
  const cert = /\bcert=(\S+)/.exec(value)?.[1];
  const key = /\bkey=(\S+)/.exec(value)?.[1];
  if (!cert || !key) throw new SettingsError(`${place}: a TLS port needs "cert=FILE key=FILE", not "${value}"`);
  return { cert, key };
}
