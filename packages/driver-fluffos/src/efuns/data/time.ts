import {
  chargeForLength,
  formatTime,
  fromCalendar,
  isDaylightSaving,
  LOCAL_ZONE,
  localZoneName,
  namedZone,
  scanTime,
  seasonalOffsets,
  toCalendar,
} from "@lpcc/data";
import { fail, narrowInt, truncateToInt } from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";

function now({ host }: Uses<"host">): number {
  return Math.floor(host.clock.now() / 1000);
}

/** Larger ints arrive clamped to this bound. FluffOS has no date for them either. */
function hasDate(time: number): boolean {
  return Math.abs(time) < Number.MAX_SAFE_INTEGER;
}

export const timeEfuns = {
  time: now,

  real_time: now,

  time_ns: ({ host }) => narrowInt(BigInt(host.clock.microseconds()) * 1000n),

  perf_counter_ns: ({ host }) => truncateToInt(host.clock.monotonic() * 1e6),

  ctime: (parts, time = now(parts)) =>
    hasDate(time) ? formatTime("%c", toCalendar(time, LOCAL_ZONE)) : "ctime failed!",

  localtime(_, time) {
    if (!hasDate(time)) return null;
    const calendar = toCalendar(time, LOCAL_ZONE);
    const { second, minute, hour, day, month, year, weekday, dayOfYear } = calendar;
    const secondsWest = 0 - seasonalOffsets(year, LOCAL_ZONE)[0];
    const isSummer = Number(isDaylightSaving(calendar, LOCAL_ZONE));
    return [second, minute, hour, day, month, year, weekday, dayOfYear, secondsWest, localZoneName(calendar), isSummer];
  },

  strftime(parts, format, time) {
    if (!hasDate(time)) fail("Invalid time passed to strftime");
    chargeForLength(parts.world, format.length * 8);
    const text = formatTime(format, toCalendar(time > 0 ? time : now(parts), LOCAL_ZONE));
    return text.length < parts.world.limits.stringLength ? text : "";
  },

  strptime: (_, format, text) => fromCalendar(scanTime(format, text) ?? fail("strptime() parse failed."), LOCAL_ZONE),

  zonetime: (_, zone, time) =>
    hasDate(time) ? formatTime("%c", toCalendar(time, namedZone(zone))) : fail("bad argument to zonetime."),

  is_daylight_savings_time(_, name, time) {
    const zone = namedZone(name);
    return hasDate(time) ? Number(isDaylightSaving(toCalendar(Math.max(time, 0), zone), zone)) : -1;
  },
} satisfies Efuns<"host" | "world">;
