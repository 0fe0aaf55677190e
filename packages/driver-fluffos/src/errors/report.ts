import { type ErrorReport, live, Mapping } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";
import { Flag, hasFlag } from "../objects/state.ts";
import { describeCall, formatTrace, placeOf } from "./trace.ts";

/** Hands a run-time error to the master's `error_handler()`, or else logs it and tells the player. */
export function reportError(driver: FluffosDriver, report: ErrorReport): void {
  const { master, config, log } = driver;
  if (driver.lifecycle.stopped) return;
  const { kind, caught, object, cause } = report;
  if (kind === "internal") driver.host.process.log(cause instanceof Error ? `${cause.stack}` : report.message);
  if (!caught && object) driver.statistics.count(object, "errors");

  if (report.nesting > 0) logError(driver, "Error in the mudlib's error handler: ", report);
  else if (!config.mudlibErrorHandler || kind === "too-deep") {
    if (!caught || kind !== "too-deep") logError(driver, "", report);
    if (!caught) tellThoseAffected(driver, report);
  } else if (master.defines("error_handler")) {
    const details = describeError(report);
    const answer = caught ? master.apply("error_handler", details, 1) : master.apply("error_handler", details);
    if (typeof answer === "string") log.write(answer);
  } else logError(driver, "No error handler for error: *", report);
}

function describeError({ message, trace, object }: ErrorReport): Mapping {
  const details = Mapping.from([["error", `*${message}`]]);
  const innermost = trace.at(-1);
  if (object) details.set("object", live(object));
  details.set("trace", trace.map(describeCall));
  if (innermost) {
    const { path, line } = innermost.position;
    details.set("program", `/${innermost.program.path}`);
    details.set("file", `/${path}`);
    details.set("line", line);
  }
  return details;
}

function withLocation({ message, trace, object }: ErrorReport): string {
  const innermost = trace.at(-1);
  const program = innermost ? `/${innermost.program.path}` : "(none)";
  const file = innermost ? placeOf(innermost) : "(none)";
  return `${message}program: ${program}, object: ${object ? `/${object.name}` : "(none)"}, file: ${file}\n`;
}

function logError(driver: FluffosDriver, lead: string, report: ErrorReport): void {
  driver.log.write(lead + withLocation(report) + (report.trace.length > 0 ? formatTrace(report.trace) : ""));
}

function tellThoseAffected(driver: FluffosDriver, report: ErrorReport): void {
  const { connections, timers, config } = driver;
  const player = driver.world.thisPlayer;
  if (player) {
    const seesDetails = hasFlag(player, Flag.wizard) || driver.hasOption("NO_WIZARDS") || !config.defaultErrorMessage;
    const text = seesDetails ? withLocation(report) : `${config.defaultErrorMessage}\n`;
    if (connections.isInteractive(player)) connections.send(player, text);
  }
  const beating = timers.currentHeartBeat;
  if (!beating) return;
  timers.heartBeats.stop(beating);
  driver.log.write(`Heart beat in /${beating.name} turned off.\n`);
  if (connections.isInteractive(beating))
    connections.send(beating, "FluffOS driver tells you: You have no heart beat!\n");
}
