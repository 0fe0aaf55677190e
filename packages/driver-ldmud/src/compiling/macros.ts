import { hasOption } from "@lpcc/dialects";
import type { Value } from "@lpcc/runtime";
import type { PredefinedMacro } from "@lpcc/runtime/loading";
import type { DebugLog } from "../boot/debug-log.ts";
import { callDepthOf } from "../limits/limits.ts";
import type { NameStyle } from "../objects/names.ts";
import { LDMUD_VERSION } from "../settings/index.ts";
import type { Settings } from "../settings/settings.ts";
import type { LdmudTimers } from "../timers/index.ts";

const CATCH_RESERVE = 2000;

const FEATURES = [
  "EVAL_COST_TRACE",
  "IPV6",
  "MCCP",
  "MYSQL",
  "PGSQL",
  "SQLITE",
  "XML_DOM",
  "JSON",
  "PCRE",
  "TLS",
  "OPENSSL",
  "DEPRECATED",
  "LPC_NOSAVE",
  "LPC_STRUCTS",
  "LPC_LWOBJECTS",
  "LPC_INLINE_CLOSURES",
  "LPC_COROUTINES",
  "LPC_LPCTYPES",
  "LPC_ARRAY_CALLS",
];

const CONSTANTS = {
  LPC3: "",
  __LDMUD__: "",
  __EUIDS__: "",
  __VERSION__: `"${LDMUD_VERSION.text}"`,
  __VERSION_MAJOR__: `${LDMUD_VERSION.major}`,
  __VERSION_MINOR__: `${LDMUD_VERSION.minor}`,
  __VERSION_MICRO__: `${LDMUD_VERSION.micro}`,
  __VERSION_PATCH__: "0",
  __VERSION_COMMITID__: '"lpcc"',
  __VERSION_LOCAL__: "",
  __CATCH_EVAL_COST__: `${CATCH_RESERVE}`,
  __MAX_COMMAND_LENGTH__: "999",
  __ERQ_MAX_SEND__: "1024",
  __ERQ_MAX_REPLY__: "1024",
  __INT_MAX__: "(9223372036854775807)",
  __INT_MIN__: "(-9223372036854775807-1)",
  __FLOAT_MAX__: "(1.7976931348623157e+308)",
  __FLOAT_MIN__: "(2.2250738585072014e-308)",
};

interface MacrosParts {
  readonly settings: Settings;
  readonly hostName: string;
  readonly bootTime: number;
  readonly names: NameStyle;
  readonly log: DebugLog;
  readonly timers: LdmudTimers;
}

/** The driver's macros and those of `-D`. */
export class Macros {
  private table: Map<string, PredefinedMacro> | undefined;
  private values: Record<string, string | number> | undefined;

  private readonly settings: Settings;
  private readonly hostName: string;
  private readonly bootTime: number;
  private readonly names: NameStyle;
  private readonly log: DebugLog;
  private readonly timers: LdmudTimers;

  constructor(parts: MacrosParts) {
    this.settings = parts.settings;
    this.hostName = parts.hostName;
    this.bootTime = parts.bootTime;
    this.names = parts.names;
    this.log = parts.log;
    this.timers = parts.timers;
  }

  get all(): ReadonlyMap<string, PredefinedMacro> {
    this.table ??= this.build();
    return this.table;
  }

  valueOf(name: string): Value {
    this.values ??= this.varyingValues();
    return this.values[name] ?? 0;
  }

  /** After `configure_driver` has changed a setting that a macro reports. */
  refresh(): void {
    this.table = this.values = undefined;
  }

  /** The macros that can differ between two boots of one build. */
  private varyingValues(): Record<string, string | number> {
    const { settings, timers, hostName } = this;
    const dot = hostName.indexOf(".");
    return {
      __HOST_NAME__: dot < 0 ? hostName : hostName.slice(0, dot),
      __DOMAIN_NAME__: dot < 0 ? "unknown" : hostName.slice(dot + 1),
      __HOST_IP_NUMBER__: settings.hostAddress ?? "127.0.0.1",
      __BOOT_TIME__: this.bootTime,
      __MAX_EVAL_COST__: settings.limits.evalCost,
      __MAX_MALLOC__: 0,
      __RESET_TIME__: timers.resetTime,
      __CLEANUP_TIME__: timers.cleanUpTime,
      __ALARM_TIME__: settings.alarmTime,
      __HEART_BEAT_INTERVAL__: settings.heartBeatInterval,
      ...(settings.debugFile === null && { __DEBUG_LOG__: this.names.pathOf(this.log.path) }),
      ...(settings.wizlistFile !== null && { __WIZLIST__: this.names.pathOf(settings.wizlistFile) }),
    };
  }

  private build(): Map<string, PredefinedMacro> {
    const { settings } = this;
    const fixed: Record<string, string> = {
      ...CONSTANTS,
      ...Object.fromEntries(FEATURES.map((feature) => [`__${feature}__`, "1"])),
      __MAX_RECURSION__: `${callDepthOf(settings.profile)}`,
      ...(hasOption(settings.profile, "COMPAT_MODE") && { COMPAT_FLAG: "", __COMPAT_MODE__: "" }),
      ...(settings.strictEuids && { __STRICT_EUIDS__: "" }),
      ...(settings.filenameSpaces && { __FILENAME_SPACES__: "" }),
      ...(settings.synchronousHeartBeats && { __SYNCHRONOUS_HEART_BEAT__: "1" }),
      __MASTER_OBJECT__: JSON.stringify(this.names.pathOf(settings.master)),
      ...settings.defines,
    };
    const varying = Object.entries(this.varyingValues());
    return new Map<string, PredefinedMacro>([
      ...varying.map(([name, value]) => [name, { body: JSON.stringify(value), varies: true }] as const),
      ...Object.entries(fixed).map(([name, body]) => [name, { body }] as const),
    ]);
  }
}
