import {
  type CalendarTime,
  chargeForLength,
  formatTime,
  fromCalendar,
  isDaylightSaving,
  LOCAL_ZONE,
  toCalendar,
  UTC,
  type Zone,
} from "@lpcc/data";
import { TM_MAX } from "@lpcc/dialects/ldmud";
import { fail, isInt, type Value } from "@lpcc/runtime";
import { typeNameOf } from "../../semantics/wording.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const LONGEST_FORMATTED_TIME = 510;

/** The time of the driver's last tick, which its timers and time stamps go by. */
function now({ world }: Uses<"world">): number {
  return world.now;
}

function intsOf(efun: string, items: readonly Value[], size: number): number[] {
  if (items.length !== size) fail(`Bad arg 1 to ${efun}(): Invalid array size ${items.length}, expected ${size}.`);
  return items.map((item, index) =>
    isInt(item)
      ? Number(item)
      : fail(`Bad arg 1 to ${efun}(): Element ${index} is '${typeNameOf(item)}', expected 'int'.`),
  );
}

/** A time is seconds, or the seconds and microseconds that `utime` gives. */
function calendarOf(efun: string, time: number | Value[], zone: Zone): CalendarTime {
  const seconds = Array.isArray(time) ? intsOf(efun, time, 2)[0] : time;
  if (Math.abs(seconds) < Number.MAX_SAFE_INTEGER) return toCalendar(seconds, zone);
  return fail(`Bad arg 1 to ${efun}(): time value can't be represented by the host system. Maybe too large?`);
}

function fieldsOf(efun: string, time: number | Value[], zone: Zone): number[] {
  const calendar = calendarOf(efun, time, zone);
  const { second, minute, hour, day, month, year, weekday, dayOfYear } = calendar;
  return [second, minute, hour, day, month, year, weekday, dayOfYear, Number(isDaylightSaving(calendar, zone))];
}

export const timeEfuns = {
  time: now,

  utime({ host }) {
    const microseconds = host.clock.microseconds();
    return [Math.floor(microseconds / 1e6), microseconds % 1e6];
  },

  ctime(parts, time = now(parts)) {
    const calendar = calendarOf("ctime", time, LOCAL_ZONE);
    const microseconds = Array.isArray(time) ? `:${String(time[1]).padStart(6, "0")}` : "";
    return formatTime(`%a %b %d %T${microseconds} %Y`, calendar);
  },

  localtime: (parts, time = now(parts)) => fieldsOf("localtime", time, LOCAL_ZONE),

  gmtime: (parts, time = now(parts)) => fieldsOf("gmtime", time, UTC),

  mktime(_, fields) {
    const [second, minute, hour, day, month, year, , , isSummer] = intsOf("mktime", fields, TM_MAX);
    const time = fromCalendar(
      { second, minute, hour, day, month, year },
      LOCAL_ZONE,
      isSummer < 0 ? undefined : isSummer > 0,
    );
    if (time === -1 || !Number.isSafeInteger(time))
      fail("Specified date/time cannot be represented as unix timestamp.");
    return time;
  },

  strftime(parts, first = "", second) {
    if (typeof first === "number" && second !== undefined) badArgument("strftime", 1, first, "string");
    const [format, time] = typeof first === "number" ? ["", first] : [first, second ?? now(parts)];
    if (time < 0)
      fail(`Bad arg ${second === undefined ? 1 : 2} to strftime(): got ${time}, expected a time from 0 on.`);
    chargeForLength(parts.world, format.length * 8);
    const text = formatTime(format || "%c", calendarOf("strftime", time, LOCAL_ZONE));
    return parts.world.text.slice(text, 0, LONGEST_FORMATTED_TIME);
  },
} satisfies Efuns<"host" | "world">;
