/** A setting of the config file. Its `slot` is the number under which `get_config()` reads it. */
interface Setting<Value> {
  readonly key: string;
  readonly slot: number;
  readonly initial: Value;
}

interface NumberSetting extends Setting<number> {
  /** The compile-time option that this once was. LPC still sees it as `__NAME__` while the setting is on. */
  readonly option?: string;
}

export const FIRST_NUMBER_SLOT = 256;
export const LAST_SLOT = 511;

const number = (key: string, offset: number, initial: number, option?: string): NumberSetting => ({
  key,
  slot: FIRST_NUMBER_SLOT + offset,
  initial,
  option,
});
const text = (key: string, slot: number, initial = ""): Setting<string> => ({ key, slot, initial });

export const NUMBER_SETTINGS = {
  portNumber: number("port number", 0, 0),
  timeToCleanUp: number("time to clean up", 2, 600),
  timeToReset: number("time to reset", 3, 900),
  timeToSwap: number("time to swap", 4, 300),
  evaluatorStackSize: number("evaluator stack size", 6, 65536),
  inheritChainSize: number("inherit chain size", 7, 30),
  maxEvalCost: number("maximum evaluation cost", 8, 30_000_000),
  maxCallDepth: number("maximum call depth", 10, 150),
  maxArraySize: number("maximum array size", 11, 15000),
  maxBufferSize: number("maximum buffer size", 12, 1 << 20),
  maxMappingSize: number("maximum mapping size", 13, 150_000),
  maxStringLength: number("maximum string length", 14, 1 << 20),
  maxBitfieldBits: number("maximum bits in a bitfield", 15, 12000),
  maxByteTransfer: number("maximum byte transfer", 16, 1 << 18),
  maxReadFileSize: number("maximum read file size", 17, 1 << 18),
  hashTableSize: number("hash table size", 19, 65536),
  objectTableSize: number("object table size", 20, 4096),
  livingHashTableSize: number("living hash table size", 21, 256),
  gametickMsec: number("gametick msec", 24, 1000),
  heartbeatIntervalMsec: number("heartbeat interval msec", 25, 1000),
  saneExplodeString: number("sane explode string", 26, 1, "SANE_EXPLODE_STRING"),
  reversibleExplodeString: number("reversible explode string", 27, 0, "REVERSIBLE_EXPLODE_STRING"),
  saneSorting: number("sane sorting", 28, 1, "SANE_SORTING"),
  callOtherTypeCheck: number("call other type check", 31, 0, "CALL_OTHER_TYPE_CHECK"),
  callOtherWarn: number("call other warn", 32, 0, "CALL_OTHER_WARN"),
  mudlibErrorHandler: number("mudlib error handler", 33, 1, "MUDLIB_ERROR_HANDLER"),
  noResets: number("no resets", 34, 0, "NO_RESETS"),
  lazyResets: number("lazy resets", 35, 0, "LAZY_RESETS"),
  randomizedResets: number("randomized resets", 36, 1, "RANDOMIZED_RESETS"),
  noAnsi: number("no ansi", 37, 1),
  stripBeforeProcessInput: number("strip before process input", 38, 1),
  thisPlayerInCallOut: number("this_player in call_out", 39, 1, "THIS_PLAYER_IN_CALL_OUT"),
  trace: number("trace", 40, 1, "TRACE"),
  traceCode: number("trace code", 41, 0, "TRACE_CODE"),
  interactiveCatchTell: number("interactive catch tell", 42, 0, "INTERACTIVE_CATCH_TELL"),
  receiveSnoop: number("receive snoop", 43, 1, "RECEIVE_SNOOP"),
  snoopShadowed: number("snoop shadowed", 44, 0, "SNOOP_SHADOWED"),
  reverseDefer: number("reverse defer", 45, 0, "REVERSE_DEFER"),
  hasConsole: number("has console", 46, 1, "HAS_CONSOLE"),
  noninteractiveStderrWrite: number("noninteractive stderr write", 47, 0, "NONINTERACTIVE_STDERR_WRITE"),
  trapCrashes: number("trap crashes", 48, 1, "TRAP_CRASHES"),
  oldTypeBehavior: number("old type behavior", 49, 0, "OLD_TYPE_BEHAVIOR"),
  oldRangeBehavior: number("old range behavior", 50, 0, "OLD_RANGE_BEHAVIOR"),
  warnOldRangeBehavior: number("warn old range behavior", 51, 1, "WARN_OLD_RANGE_BEHAVIOR"),
  suppressArgumentWarnings: number("suppress argument warnings", 52, 1, "SUPPRESS_ARGUMENT_WARNINGS"),
  enableCommandsCallInit: number("enable_commands call init", 53, 1),
  sprintfIgnoresAnsiColors: number("sprintf add_justified ignore ANSI colors", 54, 1),
  callOutZeroNestLevel: number("call_out(0) nest level", 56, 1000),
  traceContext: number("trace lpc execution context", 57, 0),
  traceInstructions: number("trace lpc instructions", 58, 0),
  enableMxp: number("enable mxp", 59, 0),
  enableGmcp: number("enable gmcp", 60, 0),
  enableZmp: number("enable zmp", 61, 0),
  enableMssp: number("enable mssp", 62, 1),
  enableMsp: number("enable msp", 63, 1),
  enableMsdp: number("enable msdp", 64, 0),
  displayPreloadProgress: number("display preload progress", 65, 1),
};

export const TEXT_SETTINGS = {
  name: text("name", 0, "lpcc"),
  mudlibDirectory: text("mudlib directory", 2, "."),
  logDirectory: text("log directory", 4),
  includeDirectories: text("include directories", 5, "/include"),
  masterFile: text("master file", 7, "/master"),
  simulEfunFile: text("simulated efun file", 8),
  debugLogFile: text("debug log file", 10),
  defaultErrorMessage: text("default error message", 11),
  defaultFailMessage: text("default fail message", 12, "What?"),
  globalIncludeFile: text("global include file", 13),
  mudIp: text("mud ip", 14),
  websocketHttpDir: text("websocket http dir", 15),
  ffiAllowedLibraries: text("ffi allowed libraries", 16),
  readableEnvironment: text("allowed os environment variables", 17),
  writableEnvironment: text("writable os environment variables", 18),
};

export type NumberSettingName = keyof typeof NUMBER_SETTINGS;
export type TextSettingName = keyof typeof TEXT_SETTINGS;

/** The plain settings of the config file. As there, a switch is 0 or 1. */
export type Config = Record<NumberSettingName, number> & Record<TextSettingName, string>;

export const NUMBER_SETTING_NAMES = Object.keys(NUMBER_SETTINGS) as NumberSettingName[];
export const TEXT_SETTING_NAMES = Object.keys(TEXT_SETTINGS) as TextSettingName[];

export function initialConfig(): Config {
  const settings = Object.entries({ ...NUMBER_SETTINGS, ...TEXT_SETTINGS });
  return Object.fromEntries(settings.map(([name, { initial }]) => [name, initial])) as Config;
}

/** Keys of earlier drivers, which old config files still carry. */
export const RETIRED_KEYS: readonly string[] = [
  "access allow file",
  "access log file",
  "address server ip",
  "address server port",
  "allowed ed commands",
  "apply cache bits",
  "binary directory",
  "compiler stack size",
  "config directory",
  "domain directory",
  "fd6 kind",
  "fd6 port",
  "maximum commands per heartbeat",
  "maximum efun sockets",
  "maximum local variables",
  "maximum log size",
  "maximum users",
  "reserved size",
  "save binaries directory",
  "secure directory",
  "swap file",
  "warn tab",
  "wombles",
];
