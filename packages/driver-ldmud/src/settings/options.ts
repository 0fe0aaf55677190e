import type { LimitSettings, Settings, TlsSettings } from "./settings.ts";

/** Thrown by an option that cannot use its value; the parser adds the option and the place. */
export class BadValue extends Error {}

export interface Option {
  /** The long names, without dashes. Messages and help use the first. */
  readonly names: readonly string[];
  readonly letter?: string;
  /** What the value is called in the help. Absent for a switch. */
  readonly value?: string;
  readonly help: string;
  readonly apply: (settings: Settings, value: string) => void;
}

function integer(value: string, least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER): number {
  if (!/^[+-]?\d+$/.test(value)) throw new BadValue("a whole number");
  const number = Number(value);
  if (number < least) throw new BadValue(`a number from ${least} up`);
  if (number > most) throw new BadValue(`a number up to ${most}`);
  return number;
}

export function portNumber(value: string): number {
  return integer(value, 1, 65535);
}

/** The C driver changes into the mudlib as it reads `-m`, so later paths start there. */
export function hostPath(settings: Settings, path: string): string {
  const isAbsolute = /^(?:[/\\]|[A-Za-z]:[/\\])/.test(path);
  return isAbsolute || settings.mudlib === "." ? path : `${settings.mudlib}/${path}`;
}

const unlessNone = (value: string): string | null => (value === "none" ? null : value);
const periodOrOff = (value: string): number => Math.max(0, integer(value));

function setCompat(settings: Settings, on: boolean): void {
  const { COMPAT_MODE: _previous, ...others } = settings.profile.options;
  settings.profile = { ...settings.profile, options: on ? { ...others, COMPAT_MODE: "" } : others };
}

function define(settings: Settings, definition: string): void {
  const match = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(definition);
  if (!match?.[1]) throw new BadValue("NAME or NAME=TEXT");
  settings.defines = { ...settings.defines, [match[1]]: match[2] ?? "" };
}

function setErq(settings: Settings, command: string): void {
  const [program, ...rest] = command.split(" ").filter((word) => word !== "");
  if (program === undefined) throw new BadValue("the name of a program");
  if (settings.erq) settings.erq = { program, arguments: rest };
}

function regexpPackage(value: string): Settings["regexpPackage"] {
  const name = value.toLowerCase();
  if (name !== "pcre" && name !== "traditional") throw new BadValue('"pcre" or "traditional"');
  return name;
}

function tlsPassword(value: string): string | null {
  if (!/^(?:none$|stdin$|pass:|env:|file:|fd:)/.test(value)) {
    throw new BadValue("pass:TEXT, env:NAME, file:PATH, fd:NUMBER, stdin or none");
  }
  return unlessNone(value);
}

/** `usage` reads like the help: "-m --mudlib DIR". */
function option(usage: string, help: string, apply: Option["apply"]): Option {
  const words = usage.split(" ");
  return {
    names: words.filter((word) => word.startsWith("--")).map((word) => word.slice(2)),
    letter: words.find((word) => /^-[^-]$/.test(word))?.slice(1),
    value: words.find((word) => !word.startsWith("-")),
    help,
    apply,
  };
}

function setter<Key extends keyof Settings>(
  usage: string,
  help: string,
  key: Key,
  read: (value: string, settings: Settings) => Settings[Key],
): Option {
  return option(usage, help, (settings, value) => {
    settings[key] = read(value, settings);
  });
}

function limit(usage: string, what: string, key: keyof LimitSettings): Option {
  return option(usage, `The most ${what}; 0 for no limit.`, (settings, value) => {
    settings.limits[key] = integer(value, 0);
  });
}

function tls(usage: string, help: string, key: keyof TlsSettings, read = unlessNone): Option {
  return option(usage, help, (settings, value) => {
    settings.tls[key] = read(value);
  });
}

function ignored(usage: string): Option {
  const [spelling = usage] = usage.split(" ");
  return option(usage, "", (settings) => {
    if (!settings.ignoredOptions.includes(spelling)) settings.ignoredOptions.push(spelling);
  });
}

const asGiven = (value: string): string => value;
const on = (): boolean => true;
const off = (): boolean => false;
const seconds = (value: string): number => integer(value, 1);
const onHost = (value: string, settings: Settings): string => hostPath(settings, value);

export const OPTIONS: readonly Option[] = [
  setter("-m --mudlib DIR", "The mudlib's folder.", "mudlib", onHost),
  setter("-M --master FILE", "The master object.", "master", (value) => value.replace(/^(?:\.?\/)+|\.c$/g, "")),
  option("-D --define NAME[=TEXT]", "Predefines a macro.", define),
  option("--compat", "Runs in compat mode.", (settings) => setCompat(settings, true)),
  option("--no-compat", "Runs in plain mode.", (settings) => setCompat(settings, false)),
  option("-f --funcall WORD", "Hands WORD to the master's flag().", (settings, word) => settings.flags.push(word)),
  option("-e --no-preload", "Tells the master's epilog() not to preload.", (settings) => settings.noPreload++),
  option("-d --debug", "Logs resets, clean-ups and destructs.", (settings) => settings.debugLevel++),
  setter("-c --list-compiles", "Names each program as it is loaded.", "listCompiles", on),
  setter("--debug-file FILE", "The log, in place of HOST.debug.log.", "debugFile", asGiven),
  setter("--pidfile FILE", "Writes the process id to FILE.", "pidFile", onHost),
  setter("--wizlist-file FILE", "Keeps the wizlist in FILE.", "wizlistFile", asGiven),
  setter("--no-wizlist-file", "Neither reads nor saves the wizlist.", "wizlistFile", () => null),

  option("-P --inherit FD", "Listens on a socket of the parent process.", (settings, value) => {
    settings.ports.push({ descriptor: integer(value, 0) });
  }),
  setter("-u --udp PORT", "The UDP port; -1 for none.", "udpPort", (value) =>
    integer(value) < 0 ? null : portNumber(value),
  ),
  setter("--hostname NAME", "The machine's name.", "hostname", asGiven),
  setter("--hostaddr ADDRESS", "The address to listen on.", "hostAddress", asGiven),
  setter("--access-file FILE", "The site bans, or none.", "accessFile", unlessNone),
  setter("--access-log FILE", "Logs admitted and refused sites, or none.", "accessLog", unlessNone),
  option("--erq COMMAND", "Runs this program as the ERQ demon.", setErq),
  setter("-N --no-erq", "Runs without an ERQ demon.", "erq", () => null),
  setter("--max-write-buffer BYTES", "The most output held for a slow client.", "maxWriteBuffer", (value) =>
    integer(value, 0),
  ),

  setter("--alarm-time SECONDS", "The granularity of all timers.", "alarmTime", seconds),
  setter("--heart-interval --heart-beat-interval SECONDS", "The time between beats.", "heartBeatInterval", seconds),
  setter("--sync-heart --synchronous-heart-beat", "All hearts beat together.", "synchronousHeartBeats", on),
  setter("--async-heart --asynchronous-heart-beat", "Each heart beats when it is due.", "synchronousHeartBeats", off),
  setter("-t --no-timers --no-heart", "Switches heart beats and call_outs off.", "timers", off),
  setter("--reset-time SECONDS", "The time between resets; -1 for none.", "resetTime", periodOrOff),
  setter("--cleanup-time SECONDS", "The idle time before a clean-up; -1 for none.", "cleanUpTime", periodOrOff),

  limit("-E --eval-cost TICKS", "ticks of one evaluation", "evalCost"),
  limit("--max-array SIZE", "elements of an array", "arraySize"),
  limit("--max-mapping SIZE", "keys and values of a mapping", "mappingSize"),
  limit("--max-mapping-keys SIZE", "keys of a mapping", "mappingKeys"),
  limit("--max-callouts COUNT", "pending call_outs", "callOuts"),
  limit("--max-bytes SIZE", "bytes of one read_bytes() or write_bytes()", "byteTransfer"),
  limit("--max-file SIZE", "bytes of one read_file() or write_file()", "fileTransfer"),

  setter("--regexp PACKAGE", "The default regexp package: pcre or traditional.", "regexpPackage", regexpPackage),
  setter("--filename-spaces", "Allows spaces in file names.", "filenameSpaces", on),
  setter("--no-filename-spaces", "Refuses spaces in file names.", "filenameSpaces", off),
  setter("--strict-euids", "Loading and cloning need an euid.", "strictEuids", on),
  setter("--no-strict-euids", "Loading and cloning need no euid.", "strictEuids", off),
  setter("--share-variables", "Clones start with their blueprint's values.", "shareVariables", on),
  setter("--init-variables", "Clones run their initializers.", "shareVariables", off),
  setter("--random-seed NUMBER", "Seeds random().", "randomSeed", (value) => integer(value, 0)),
  option("--randomdevice FILE", "Seeds random() from FILE.", (settings, value) => {
    settings.randomDevice = hostPath(settings, value);
    settings.randomSeed = null;
  }),

  tls("--tls-key FILE", "The private key, or none.", "key"),
  tls("--tls-keydirectory DIR", "A folder of keys with their certificates.", "keyDirectory"),
  tls("--tls-cert FILE", "The certificate.", "certificate"),
  tls("--tls-trustfile FILE", "Trusted certificates.", "trustFile"),
  tls("--tls-trustdirectory DIR", "A folder of trusted certificates.", "trustDirectory"),
  tls("--tls-crlfile FILE", "Revocation lists.", "crlFile"),
  tls("--tls-crldirectory DIR", "A folder of revocation lists.", "crlDirectory"),
  tls("--tls-password SOURCE", "Where the key's password comes from.", "password", tlsPassword),

  ...[
    "-s VALUE",
    "--swap-time SECONDS",
    "--swap-variables SECONDS",
    "--swap-file FILE",
    "--swap-compact",
    "--hard-malloc-limit SIZE",
    "--soft-malloc-limit SIZE",
    "--max-malloc SIZE",
    "--min-malloc SIZE",
    "--min-small-malloc SIZE",
    "-r SIZE",
    "--reserve-user SIZE",
    "--reserve-master SIZE",
    "--reserve-system SIZE",
    "--max-thread-pending SIZE",
    "--gcollect-outfd FILE",
    "--check-refcounts",
    "--check-state LEVEL",
    "--check-strings",
    "--check-object-stat",
    "--gobble-descriptors COUNT",
    "--yydebug --y -y",
  ].map(ignored),
];
