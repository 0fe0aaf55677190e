import * as constants from "@lpcc/dialects/ldmud";
import { encodeUtf8, succeeds } from "@lpcc/host";
import { type Argument, decay, fail, isZero, type LpcObject, type Value } from "@lpcc/runtime";
import type { LdmudConnection } from "../../connections/connection.ts";
import { limitsToArray, NO_LIMITS, type RuntimeLimits } from "../../limits/limits.ts";
import { dataSizeOf } from "../../objects/data-size.ts";
import { newestFirst } from "../objects/objects.ts";
import type { Efuns, Uses } from "../types.ts";

/** What `get_eval_cost` counts down from when there is no limit. */
const UNLIMITED_COST = 2 ** 31 - 1;

type DumpParts = Uses<"host" | "log" | "world" | "timers">;

interface Dump {
  readonly file: string;
  readonly operation: string;
  text(parts: DumpParts): string;
}

const DUMPS = new Map<number, Dump>([
  [
    constants.DDI_OBJECTS,
    {
      file: "/OBJ_DUMP",
      operation: "objdump",
      text: (parts) =>
        newestFirst(parts)
          .map((object) => dumpLine(parts, object))
          .join(""),
    },
  ],
  [constants.DDI_OBJECTS_DESTRUCTED, { file: "/DEST_OBJ_DUMP", operation: "objdump", text: () => "" }],
  [
    constants.DDI_MEMORY,
    {
      file: "/MEMORY_DUMP",
      operation: "memdump",
      text: ({ host, log }) => `${log.stamp} ${host.process.heapBytes()} bytes of heap in use\n`,
    },
  ],
]);

/** `limited(f)`, `limited(f, tag, value...)` or `limited(f, limits, args...)`. */
function readLimits({ limits }: Uses<"limits">, rest: readonly Argument[]): [RuntimeLimits, readonly Argument[]] {
  if (rest.length === 0) return [NO_LIMITS, []];
  const base = { ...limits.current, cost: 0 };
  const first = decay(rest[0]);
  if (Array.isArray(first)) return [limits.fromArray(base, first), rest.slice(1)];
  return rest.length % 2 === 0
    ? [limits.fromPairs(base, rest.map(decay)), []]
    : fail("limited(): Invalid limit specification.");
}

function dumpLine({ timers }: Uses<"timers">, object: LpcObject): string {
  const heart = timers.heartBeats.has(object) ? "HB" : "  ";
  return `${object.name.padEnd(20)} ${`${dataSizeOf(object)}`.padStart(5)} ${heart} ${object.environment?.name ?? "--"}\n`;
}

/** The player's connection, if the master lets them trace. */
function tracingConnection(
  { world, master, connections }: Uses<"world" | "master" | "connections">,
  efun: string,
  value: Value,
): LdmudConnection | undefined {
  const connection = connections.of(world.thisPlayer);
  return connection && !isZero(master.apply("valid_trace", efun, value)) ? connection : undefined;
}

export const systemEfuns = {
  set_driver_hook({ master, hooks }, number, value) {
    const count = constants.NUM_DRIVER_HOOKS;
    if (number < 0 || number >= count) fail(`Bad hook number: ${number}, expected 0..${count - 1}`);
    if (master.permits("set_driver_hook", number)) hooks.set(number, value);
  },

  set_auto_include_string({ master, hooks }, text) {
    if (master.permits("set_auto_include_string", text)) hooks.set(constants.H_AUTO_INCLUDE, text);
  },

  debug_message({ host, log }, message, flags) {
    const targets = flags & constants.DMSG_TARGET || constants.DMSG_STDOUT;
    const text = flags & constants.DMSG_STAMP ? `${log.stamp} ${message}` : message;
    if (targets & constants.DMSG_STDOUT) host.process.stdout(text);
    if (targets & constants.DMSG_STDERR) host.process.stderr(text);
    if (targets & constants.DMSG_LOGFILE) log.write(text);
  },

  get_eval_cost({ world }) {
    // Asking costs a tick, so that two answers are never the same.
    world.bill(1);
    return (world.meter.limit || UNLIMITED_COST) - world.meter.used;
  },

  limited(parts, closure, ...rest) {
    const { world, master, limits } = parts;
    const [wanted, args] = readLimits(parts, rest);
    const proposal = limitsToArray(wanted);
    if (world.thisObject.dead || !master.permits("limited", closure, proposal)) return 0;
    return limits.within(wanted, () => world.closures.call(closure, args));
  },

  query_limits: ({ limits }, wantsDefaults) => limitsToArray(wantsDefaults ? limits.defaults : limits.current),

  set_limits({ limits, master }, ...values) {
    const [first] = values;
    const { defaults } = limits;
    const wanted = Array.isArray(first) ? limits.fromArray(defaults, first) : limits.fromPairs(defaults, values);
    if (master.permits("set_limits", limitsToArray(wanted))) limits.defaults = wanted;
  },

  rusage({ host }) {
    const usage = host.process.usage();
    const times = [usage.userTime, usage.systemTime].map(Math.floor);
    const faults = [usage.minorFaults, usage.majorFaults];
    const blocks = [usage.blocksRead, usage.blocksWritten];
    const switches = [usage.voluntarySwitches, usage.involuntarySwitches];
    return [...times, usage.maxResidentKilobytes, 0, 0, 0, ...faults, 0, ...blocks, 0, 0, 0, ...switches];
  },

  garbage_collection({ master, files, host, log, world }, file, becomesDefault) {
    if (!master.permits("garbage_collection", file ?? 0, becomesDefault ?? 0)) return;
    if (file !== undefined) {
      const path = files.forWriting(file, "garbage_collection");
      if (path === undefined) fail(`Illegal use of garbage_collection(): No privilege to use file '${file}'.`);
      const note = encodeUtf8(`${log.stamp} Garbage collection requested; the host collects by itself.\n`);
      if (!succeeds(() => host.files.append(path, note))) fail(`Can't open GC log file '${path}'.`);
    }
    world.afterExecution(() =>
      master.apply("low_memory", constants.NO_MALLOC_LIMIT_EXCEEDED, 0, host.process.heapBytes(), 0),
    );
  },

  dump_driver_info(parts, what, file) {
    if (what === constants.DDI_OPCODES) return 0;
    const dump = DUMPS.get(what) ?? fail(`Illegal value ${what} for dump_driver_info().`);
    const path = parts.files.forWriting(file || dump.file, dump.operation);
    return Number(path !== undefined && succeeds(() => parts.host.files.write(path, encodeUtf8(dump.text(parts)))));
  },

  shutdown({ master, lifecycle }, status) {
    if (master.permits("shutdown", status)) lifecycle.shutDown(status);
  },

  expand_define: ({ loader }, name, rest) => loader.expandMacro(name, rest || "") ?? 0,

  trace(parts, level) {
    const connection = tracingConnection(parts, "trace", level);
    return connection ? parts.callTracing.setLevel(connection, level) : -1;
  },

  traceprefix(parts, prefix) {
    const connection = tracingConnection(parts, "traceprefix", prefix);
    return connection ? parts.callTracing.setPrefix(connection, typeof prefix === "string" ? prefix : 0) : 0;
  },
} satisfies Efuns<
  | "host"
  | "loader"
  | "log"
  | "world"
  | "limits"
  | "hooks"
  | "master"
  | "files"
  | "timers"
  | "connections"
  | "lifecycle"
  | "callTracing"
>;
