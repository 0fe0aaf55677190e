import type { Profile } from "@lpcc/dialects";

/** The limits that `limited()` can change. 0 means unlimited. */
export interface LimitSettings {
  evalCost: number;
  arraySize: number;
  mappingKeys: number;
  mappingSize: number;
  /** For one read_bytes() or write_bytes(). */
  byteTransfer: number;
  /** For one read_file() or write_file(). */
  fileTransfer: number;
  callOuts: number;
}

/** Paths are relative to the mudlib unless they are absolute; null stands for "none". */
export interface TlsSettings {
  key: string | null;
  keyDirectory: string | null;
  certificate: string | null;
  trustFile: string | null;
  trustDirectory: string | null;
  crlFile: string | null;
  crlDirectory: string | null;
  /** `pass:TEXT`, `env:NAME`, `file:PATH`, `fd:NUMBER` or `stdin`. */
  password: string | null;
}

export type ListenPort = { port: number; address: string | null } | { descriptor: number };

export interface ErqSettings {
  /** The program that `--erq` names, or null for the built-in services. */
  program: string | null;
  arguments: string[];
}

/** Everything that LDMud's command line decides, as plain data. */
export interface Settings {
  profile: Profile;
  /** The mudlib's folder on the host. */
  mudlib: string;
  /** The master's object name, without a leading slash or `.c`. */
  master: string;
  defines: Record<string, string>;
  /** Searched after the directories of H_INCLUDE_DIRS. */
  includeDirectories: string[];
  /** The encoding of files for which H_FILE_ENCODING names none. */
  encoding: string | null;

  ports: ListenPort[];
  udpPort: number | null;
  hostname: string | null;
  hostAddress: string | null;
  accessFile: string | null;
  accessLog: string | null;
  /** Null under `--no-erq`. */
  erq: ErqSettings | null;
  maxWriteBuffer: number;
  tls: TlsSettings;

  /** The words of `-f`, for the master's flag(). */
  flags: string[];
  /** How often `-e` was given, for the master's epilog(). */
  noPreload: number;
  debugLevel: number;
  listCompiles: boolean;
  /** Null for `HOST.debug.log`. */
  debugFile: string | null;
  wizlistFile: string | null;
  /** A path on the host. */
  pidFile: string | null;
  randomSeed: number | null;
  /** A path on the host. */
  randomDevice: string | null;

  /** Times are in seconds; 0 switches resets or clean-ups off. */
  alarmTime: number;
  heartBeatInterval: number;
  synchronousHeartBeats: boolean;
  timers: boolean;
  resetTime: number;
  cleanUpTime: number;

  limits: LimitSettings;
  regexpPackage: "pcre" | "traditional";
  filenameSpaces: boolean;
  strictEuids: boolean;
  shareVariables: boolean;

  /** The options given that tune or debug the C driver's allocator and swapper. */
  ignoredOptions: string[];
}

const DEFAULT_PORT = 4242;

/** The settings of a stock LDMud that is started without arguments. */
export function defaultSettings(): Settings {
  return {
    profile: { dialect: "ldmud", legacy: false, options: {} },
    mudlib: ".",
    master: "secure/master",
    defines: {},
    includeDirectories: [],
    encoding: null,
    ports: [{ port: DEFAULT_PORT, address: null }],
    udpPort: 4246,
    hostname: null,
    hostAddress: null,
    accessFile: "ACCESS.ALLOW",
    accessLog: null,
    erq: { program: null, arguments: [] },
    maxWriteBuffer: 100_000,
    tls: {
      key: "key.pem",
      keyDirectory: null,
      certificate: "cert.pem",
      trustFile: null,
      trustDirectory: "/etc/ssl/certs",
      crlFile: null,
      crlDirectory: null,
      password: null,
    },
    flags: [],
    noPreload: 0,
    debugLevel: 0,
    listCompiles: false,
    debugFile: null,
    wizlistFile: "WIZLIST",
    pidFile: null,
    randomSeed: null,
    randomDevice: null,
    alarmTime: 2,
    heartBeatInterval: 2,
    synchronousHeartBeats: true,
    timers: true,
    resetTime: 1800,
    cleanUpTime: 3600,
    limits: {
      evalCost: 1_000_000,
      arraySize: 5000,
      mappingKeys: 5000,
      mappingSize: 15_000,
      byteTransfer: 50_000,
      fileTransfer: 50_000,
      callOuts: 0,
    },
    regexpPackage: "pcre",
    filenameSpaces: false,
    strictEuids: false,
    shareVariables: false,
    ignoredOptions: [],
  };
}
