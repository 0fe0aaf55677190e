import { hasOption, type Profile } from "@lpcc/dialects";
import type { Host } from "@lpcc/host";
import { type ErrorReport, LpcError, live, Mapping, type TraceEntry, type Value, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { RunState } from "../boot/run-state.ts";
import type { FluffosConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import { Flag, hasFlag } from "../objects/state.ts";
import type { Statistics } from "../objects/statistics.ts";
import type { Config } from "../settings/index.ts";
import type { FluffosTimers } from "../timers/index.ts";
import { copyFrames, describeTrace } from "./call-stack.ts";
import { formatTrace, placeOf } from "./trace.ts";

interface ReportParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly log: DebugLog;
  readonly run: RunState;
  readonly master: Master;
  readonly connections: FluffosConnections;
  readonly statistics: Statistics;
  readonly timers: FluffosTimers;
}

/** Hands a run-time error to the master's `error_handler()`, or else logs it and tells the player. */
export function reportError(parts: ReportParts, report: ErrorReport): void {
  const { master, config, log } = parts;
  if (parts.run.stopped) return;
  const { kind, caught, object, cause } = report;
  if (kind === "internal") parts.host.process.log(cause instanceof Error ? `${cause.stack}` : report.message);
  if (!caught && object) parts.statistics.count(object, "errors");

  if (report.nesting > 0) logError(log, "Error in the mudlib's error handler: ", report);
  else if (!config.mudlibErrorHandler || kind === "too-deep") {
    if (!caught || kind !== "too-deep") logError(log, "", report);
    if (!caught) tellThoseAffected(parts, report);
  } else if (master.defines("error_handler")) {
    const details = describeError(parts.world, report);
    const answer = caught ? master.apply("error_handler", details, 1) : master.apply("error_handler", details);
    if (typeof answer === "string") log.write(answer);
  } else logError(log, "No error handler for error: *", report);
}

/** Reading V8's stack is most of the cost of an error. For a caught one, that waits until the handler looks. */
function describeError({ stack }: World, { message, trace, object, caught, cause }: ErrorReport): Mapping {
  const first = object ? [`*${message}`, live(object)] : [`*${message}`];
  const frames = copyFrames(stack);
  // The function that holds the `catch` is in the trace, whatever else is.
  const hasPlace = (caught !== null && cause instanceof LpcError) || trace().length > 0;
  const keys = ["error", ...(object ? ["object"] : []), "trace", ...(hasPlace ? ["program", "file", "line"] : [])];
  return Mapping.withLateValues(keys, () => [
    ...first,
    describeTrace(frames, trace()),
    ...(hasPlace ? placeDetails(trace().at(-1)) : []),
  ]);
}

function placeDetails(entry: TraceEntry | undefined): Value[] {
  return entry ? [`/${entry.program.path}`, `/${entry.position.path}`, entry.position.line] : [0, 0, 0];
}

function withLocation({ message, trace, object }: ErrorReport): string {
  const innermost = trace().at(-1);
  const program = innermost ? `/${innermost.program.path}` : "(none)";
  const file = innermost ? placeOf(innermost) : "(none)";
  return `${message}program: ${program}, object: ${object ? `/${object.name}` : "(none)"}, file: ${file}\n`;
}

function logError(log: DebugLog, lead: string, report: ErrorReport): void {
  log.write(lead + withLocation(report) + (report.trace().length > 0 ? formatTrace(report.trace()) : ""));
}

function tellThoseAffected(parts: ReportParts, report: ErrorReport): void {
  const { connections, timers, config } = parts;
  const player = parts.world.thisPlayer;
  if (player) {
    const seesDetails =
      hasFlag(player, Flag.wizard) || hasOption(parts.profile, "NO_WIZARDS") || !config.defaultErrorMessage;
    const text = seesDetails ? withLocation(report) : `${config.defaultErrorMessage}\n`;
    if (connections.isInteractive(player)) connections.send(player, text);
  }
  const beating = timers.currentHeartBeat;
  if (!beating) return;
  timers.heartBeats.stop(beating);
  parts.log.write(`Heart beat in /${beating.name} turned off.\n`);
  if (connections.isInteractive(beating))
    connections.send(beating, "FluffOS driver tells you: You have no heart beat!\n");
}
