import { fail, formatFixed, Mapping, type Value } from "@lpcc/runtime";
import { limitsOf } from "../../limits/limits.ts";
import {
  FIRST_NUMBER_SLOT,
  LAST_SLOT,
  NUMBER_SETTING_NAMES,
  NUMBER_SETTINGS,
  TEXT_SETTING_NAMES,
  TEXT_SETTINGS,
} from "../../settings/config-keys.ts";
import type { Efuns, Uses } from "../types.ts";

/** The arguments of `set_eval_limit()` that set no limit. */
const TIME_LEFT = -1;
const START_AFRESH = 0;
const CURRENT_LIMIT = 1;

/** In the order of their bits. */
const DEBUG_LEVELS =
  "call_out addr_server d_flag connections mapping sockets comp_func_tab LPC LPC_line event dns file add_action telnet websocket external_start".split(
    " ",
  );

/** MudOS v21 had one more setting here, which moves up those after it. */
const SOCKET_LIMIT_OFFSET = 5;

const NUMBER_SETTING_AT = new Map(NUMBER_SETTING_NAMES.map((name) => [NUMBER_SETTINGS[name].slot, name]));
const TEXT_SETTING_AT = new Map(TEXT_SETTING_NAMES.map((name) => [TEXT_SETTINGS[name].slot, name]));

function debugBit(name: string): number {
  return DEBUG_LEVELS.includes(name) ? 1 << DEBUG_LEVELS.indexOf(name) : 0;
}

/** Old headers number the numeric settings right after the texts. Today's numbers lie above all of those. */
function currentSlot({ traits: { oldConfigSlots } }: Uses<"traits">, slot: number): number {
  if (!oldConfigSlots || slot < oldConfigSlots.firstNumber || slot >= FIRST_NUMBER_SLOT) return slot;
  const offset = slot - oldConfigSlots.firstNumber;
  return FIRST_NUMBER_SLOT + offset - (oldConfigSlots.hasSocketLimit && offset > SOCKET_LIMIT_OFFSET ? 1 : 0);
}

function textSetting({ config, world }: Uses<"config" | "world">, slot: number): string {
  const name = TEXT_SETTING_AT.get(slot);
  const text = name ? config[name] : "";
  if (name === "globalIncludeFile" && !/^["<]/.test(text)) return `"${text}"`;
  return world.text.admit(name === "defaultFailMessage" ? `${text}\n` : text);
}

function checkListed(efun: string, name: string, setting: string, ...lists: string[]): void {
  if (name === "" || !lists.join(":").split(":").includes(name))
    fail(`${efun}: '${name}' is not in the '${setting}' list.`);
}

export const systemEfuns = {
  get_config(parts, written) {
    const slot = currentSlot(parts, written);
    if (slot < 0 || slot > LAST_SLOT) fail("Bad argument to get_config()");
    if (slot < FIRST_NUMBER_SLOT) return textSetting(parts, slot);
    const name = NUMBER_SETTING_AT.get(slot);
    return name ? parts.config[name] : 0;
  },

  set_config(parts, written, value) {
    const slot = currentSlot(parts, written);
    if (slot < 0 || slot > LAST_SLOT) fail("Bad 1st argument to set_config()");
    if (slot < FIRST_NUMBER_SLOT) fail("Can not set string config through set_config() yet.");
    if (typeof value !== "number") fail("Bad 2nd argument to set_config()");
    const { world, config } = parts;
    const name = NUMBER_SETTING_AT.get(slot);
    if (name) config[name] = value;
    parts.callChecks.followConfig();
    world.defaultLimits = { ...limitsOf(config, parts.profile), evalCost: world.defaultLimits.evalCost };
    world.setLimits({ ...world.defaultLimits, evalCost: world.meter.limit });
  },

  set_eval_limit({ world }, request) {
    const { meter, defaultLimits } = world;
    if (request === TIME_LEFT) return Math.min(Math.max(meter.remaining, 0), Number.MAX_SAFE_INTEGER);
    if (request < TIME_LEFT) fail("Invalid number.");
    if (request === START_AFRESH) {
      meter.restore({ limit: defaultLimits.evalCost, used: 0 });
    } else if (request !== CURRENT_LIMIT) world.defaultLimits = { ...defaultLimits, evalCost: request };
    return world.defaultLimits.evalCost;
  },

  uptime: ({ host, run }) => Math.floor(host.clock.now() / 1000) - run.bootTime,

  rusage({ host }) {
    const usage = host.process.usage();
    const unmeasured = ["ixrss", "idrss", "isrss", "nswap", "msgsnd", "msgrcv", "nsignals"].map((name) => [name, 0]);
    const figures: Record<string, Value> = {
      utime: Math.floor(usage.userTime),
      stime: Math.floor(usage.systemTime),
      maxrss: usage.maxResidentKilobytes,
      minflt: usage.minorFaults,
      majflt: usage.majorFaults,
      inblock: usage.blocksRead,
      oublock: usage.blocksWritten,
      nvcsw: usage.voluntarySwitches,
      nivcsw: usage.involuntarySwitches,
      ...Object.fromEntries(unmeasured),
    };
    return Mapping.from(Object.entries(figures));
  },

  query_load_average: ({ commands }) => `${formatFixed(commands.perSecond, 2)} cmds/s`,

  shutdown: ({ lifecycle }, status = 0) => lifecycle.shutDown(status),

  debug_message: ({ log }, text) => log.write(`${text}\n`),

  set_debug_level({ log }, level) {
    log.level = typeof level === "string" ? log.level | debugBit(level) : level;
  },

  clear_debug_level({ log }, name) {
    log.level &= ~debugBit(name);
  },

  debug_levels: ({ log }) => Mapping.from(DEBUG_LEVELS.map((name) => [name, log.level & debugBit(name)])),

  get_os_env({ config, host, world }, name) {
    const { key } = TEXT_SETTINGS.readableEnvironment;
    checkListed("get_os_env", name, key, config.readableEnvironment, config.writableEnvironment);
    const value = host.process.environment(name);
    return value === undefined ? null : world.text.admit(value);
  },

  set_os_env({ config, host }, name, value) {
    checkListed("set_os_env", name, TEXT_SETTINGS.writableEnvironment.key, config.writableEnvironment);
    host.process.setEnvironment(name, value);
    return 1;
  },
} satisfies Efuns<
  "callChecks" | "traits" | "config" | "profile" | "host" | "world" | "log" | "run" | "commands" | "lifecycle"
>;
