import * as constants from "@lpcc/dialects/ldmud";
import { Float, fail, type TraceEntry, type Value } from "@lpcc/runtime";
import { countProgramReferences } from "@lpcc/timers";
import { formatTrace, traceToArray } from "../../errors/trace.ts";
import { limitsToArray } from "../../limits/limits.ts";
import { namedObjectTypes } from "../../types/named-types.ts";
import type { Efuns, Uses } from "../types.ts";
import { DRIVER_SETTINGS } from "./configuration.ts";

type QueryParts = Uses<
  "settings" | "host" | "bootTime" | "world" | "limits" | "simulEfuns" | "timers" | "errors" | "connections"
>;

type Query = (parts: QueryParts) => Value;

const SIMUL_EFUN_TABLE_SIZE = 0xfffe;

function traceQueries(asArray: number, asText: number, traceOf: (parts: QueryParts) => readonly TraceEntry[] | null) {
  const query = (number: number, show: (trace: readonly TraceEntry[], cost: number) => Value): [number, Query] => [
    number,
    (parts) => {
      const trace = traceOf(parts);
      return trace ? show(trace, parts.world.meter.used) : number === asArray ? ["No trace."] : "No trace.";
    },
  ];
  return [query(asArray, traceToArray), query(asText, formatTrace)];
}

/** The average since the boot. */
function perSecond({ world, bootTime }: Uses<"bootTime" | "world">, count: number): Float {
  return new Float(count / Math.max(1, world.now - bootTime));
}

function commandRate(parts: Uses<"bootTime" | "world" | "connections">): Float {
  return perSecond(parts, parts.connections.stats.packetsIn);
}

function statusText({ world, timers, host }: Uses<"host" | "world" | "timers">): string {
  const rows = [
    ["Objects", world.objects.size],
    ["Programs", countProgramReferences(world).size],
    ["Call outs", timers.callOuts.size],
    ["Heart beats", timers.heartBeats.size],
    ["Heap bytes", host.process.heapBytes()],
  ];
  return rows.map(([label, count]) => `${`${label}:`.padEnd(20)}${`${count}`.padStart(12)}\n`).join("");
}

const objectCount: Query = ({ world }) => world.objects.size;
const namedTypeCount: Query = ({ world }) => namedObjectTypes(world).length;
const heapSize: Query = ({ host }) => host.process.heapBytes();
const tabledSimulEfuns: Query = ({ simulEfuns }) =>
  Math.min(simulEfuns.object?.program.scope.functions().length ?? 0, SIMUL_EFUN_TABLE_SIZE);
const noLoad: Query = () => new Float(0);

const QUERIES = new Map<number, Query>([
  [constants.DI_BOOT_TIME, ({ bootTime }) => bootTime],
  [constants.DI_CURRENT_RUNTIME_LIMITS, ({ limits }) => limitsToArray(limits.current)],
  [constants.DI_EVAL_NUMBER, ({ world }) => world.executions],
  [constants.DI_MUD_PORTS, ({ settings }) => settings.ports.flatMap((entry) => ("port" in entry ? entry.port : []))],
  [constants.DI_UDP_PORT, ({ settings }) => settings.udpPort ?? -1],
  [constants.DI_TRACE_CURRENT_DEPTH, ({ world }) => world.depth],
  ...traceQueries(constants.DI_TRACE_CURRENT, constants.DI_TRACE_CURRENT_AS_STRING, ({ world }) =>
    world.tracer.capture(),
  ),
  ...traceQueries(
    constants.DI_TRACE_LAST_ERROR,
    constants.DI_TRACE_LAST_ERROR_AS_STRING,
    ({ errors }) => errors.lastTrace?.() ?? null,
  ),
  ...traceQueries(
    constants.DI_TRACE_LAST_UNCAUGHT_ERROR,
    constants.DI_TRACE_LAST_UNCAUGHT_ERROR_AS_STRING,
    ({ errors }) => errors.lastUncaughtTrace?.() ?? null,
  ),
  [constants.DI_NUM_OBJECTS_LAST_PROCESSED, ({ timers }) => timers.upkeep.lastSwept],
  [constants.DI_NUM_HEARTBEAT_TOTAL_CYCLES, ({ timers }) => timers.statistics.rounds],
  [constants.DI_NUM_HEARTBEAT_ACTIVE_CYCLES, ({ timers }) => timers.statistics.activeRounds],
  [constants.DI_NUM_HEARTBEATS_LAST_PROCESSED, ({ timers }) => timers.statistics.lastBeats],
  [constants.DI_NUM_MESSAGES_OUT, ({ connections }) => connections.stats.packetsOut],
  [constants.DI_NUM_PACKETS_OUT, ({ connections }) => connections.stats.packetsOut],
  [constants.DI_NUM_PACKETS_IN, ({ connections }) => connections.stats.packetsIn],
  [constants.DI_SIZE_PACKETS_OUT, ({ connections }) => connections.stats.bytesOut],
  [constants.DI_SIZE_PACKETS_IN, ({ connections }) => connections.stats.bytesIn],
  [constants.DI_LOAD_AVERAGE_COMMANDS, commandRate],
  [constants.DI_LOAD_AVERAGE_LINES, noLoad],
  [constants.DI_LOAD_AVERAGE_PROCESSED_OBJECTS, ({ timers }) => new Float(timers.upkeep.lastSwept)],
  [constants.DI_LOAD_AVERAGE_PROCESSED_OBJECTS_RELATIVE, () => new Float(1)],
  [constants.DI_LOAD_AVERAGE_PROCESSED_HEARTBEATS_RELATIVE, () => new Float(1)],
  [constants.DI_NUM_CALLOUTS, ({ timers }) => timers.callOuts.size],
  [constants.DI_NUM_HEARTBEATS, ({ timers }) => timers.heartBeats.size],
  [constants.DI_NUM_SHADOWS, ({ world }) => world.objects.all().filter(({ shadowing }) => shadowing).length],
  [constants.DI_NUM_OBJECTS, objectCount],
  [constants.DI_NUM_OBJECTS_IN_LIST, objectCount],
  [constants.DI_NUM_OBJECTS_IN_TABLE, objectCount],
  [constants.DI_NUM_PROGS, ({ world }) => countProgramReferences(world).size],
  [constants.DI_NUM_SIMUL_EFUNS_TABLED, tabledSimulEfuns],
  [constants.DI_NUM_NAMED_OBJECT_TYPES, namedTypeCount],
  [constants.DI_NUM_NAMED_OBJECT_TYPES_TABLE_SLOTS, namedTypeCount],
  [constants.DI_SIZE_NAMED_OBJECT_TYPES_TABLE, ({ world }) => namedObjectTypes(world).join("").length],
  [constants.DI_MEMORY_ALLOCATOR_NAME, () => "V8"],
  [constants.DI_SIZE_MEMORY_USED, heapSize],
  [constants.DI_SIZE_SYS_ALLOCATED_BLOCKS, heapSize],
  [constants.DI_MEMORY_EXTENDED_STATISTICS, () => []],
  [constants.DI_STATUS_TEXT_MEMORY, statusText],
  [constants.DI_STATUS_TEXT_TABLES, statusText],
  [constants.DI_STATUS_TEXT_MALLOC, statusText],
  [constants.DI_STATUS_TEXT_MALLOC_EXTENDED, statusText],
  [constants.DI_STATUS_TEXT_SWAP, () => "There is no swapping.\n"],
]);

const NAMES = new Map(
  Object.entries(constants).flatMap(([name, value]) =>
    /^DI_(?:NUM|SIZE|MEMORY|SWAP)_/.test(name) ? [[value, name]] : [],
  ),
);

/** Counters of what only the C driver has: its allocator, reserves, swapper and hash tables, and Python. */
const OF_ABSENT_PARTS = /SWAP|BLOCK|MEMORY|MALLOC|INCREMENT|TABLE|PYTHON|DESTRUCTED/;

export const driverInfoEfuns = {
  driver_info(parts, what) {
    const query = QUERIES.get(what) ?? DRIVER_SETTINGS.get(what)?.read;
    if (query) return query(parts);
    const name = NAMES.get(what) ?? fail(`Illegal value ${what} for driver_info().`);
    return OF_ABSENT_PARTS.test(name) ? 0 : fail(`driver_info(${name}) is not supported: lpcc does not count that.`);
  },

  configure_driver(parts, what, value) {
    if (parts.world.thisObject.dead || !parts.master.permits("configure_driver", what, value)) return;
    const setting = DRIVER_SETTINGS.get(what) ?? fail(`Illegal value ${what} for configure_driver().`);
    setting.write(parts, value);
  },

  query_load_average: (parts) => `${commandRate(parts).value.toFixed(2)} cmds/s, 0.00 comp lines/s`,
} satisfies Efuns<
  | "settings"
  | "host"
  | "bootTime"
  | "log"
  | "world"
  | "limits"
  | "wizlist"
  | "master"
  | "simulEfuns"
  | "timers"
  | "errors"
  | "macros"
  | "connections"
  | "lifecycle"
  | "inertSettings"
>;
