/** C's `struct tm`, with the full year. */
export interface CalendarTime {
  /** Since 1970. */
  readonly timestamp: number;
  readonly second: number;
  readonly minute: number;
  readonly hour: number;
  readonly day: number;
  /** From 0. */
  readonly month: number;
  readonly year: number;
  /** From 0, Sunday. */
  readonly weekday: number;
  /** From 0. */
  readonly dayOfYear: number;
  /** Seconds east of Greenwich. */
  readonly offset: number;
}

export type CalendarFields = Pick<CalendarTime, "second" | "minute" | "hour" | "day" | "month" | "year">;

/** A time zone, as its seconds east of Greenwich at a given time. */
export type Zone = (timestamp: number) => number;

const DAY = 86_400;
/** The Gregorian calendar repeats after 400 years, which carries it beyond the years that `Date` knows. */
const CYCLE = { years: 400, seconds: 146_097 * DAY };
const LAST_DATE = 8e12;
/** 1970 began on a Thursday. */
const FIRST_WEEKDAY = 4;
const MONTH_STARTS = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const LEAP_MONTH_STARTS = MONTH_STARTS.map((start, month) => (month < 2 ? start : start + 1));

export const UTC: Zone = () => 0;

function localOffsetAt(timestamp: number): number {
  return Math.round(new Date((Math.abs(timestamp) < LAST_DATE ? timestamp : 0) * 1000).getTimezoneOffset() * -60) + 0;
}

/** The day that was last asked about, and its offset if the clocks do not change on it. */
let localDay: { readonly day: number; readonly offset: number | undefined } | undefined;

export const LOCAL_ZONE: Zone = (timestamp) => {
  const day = Math.floor(timestamp / DAY);
  if (localDay?.day !== day) {
    const offset = localOffsetAt(day * DAY);
    localDay = { day, offset: offset === localOffsetAt((day + 1) * DAY) ? offset : undefined };
  }
  return localDay.offset ?? localOffsetAt(timestamp);
};

const POSIX_ZONE = /^[a-z]{3,}([+-]?)(\d+)(?::(\d+))?/i;

/** A name of the tz database, or a fixed offset such as `XYZ-2`. Any other name is UTC, as in C. */
export function namedZone(name: string): Zone {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    const [, sign = "", hours = 0, minutes = 0] = POSIX_ZONE.exec(name) ?? [];
    return () => (sign === "-" ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60);
  }
  return (timestamp) => {
    const shown = format.format((Math.abs(timestamp) < LAST_DATE ? timestamp : 0) * 1000);
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(shown) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
}

/** The fields read as UTC. They may be out of range: month 12 is the next January. */
function secondsOfFields({ year, month, day, hour, minute, second }: CalendarFields): number {
  const wholeYear = year + Math.floor(month / 12);
  const cycles = Math.floor((wholeYear - 2000) / CYCLE.years);
  const firstOfMonth = Date.UTC(wholeYear - cycles * CYCLE.years, ((month % 12) + 12) % 12, 1) / 1000;
  return cycles * CYCLE.seconds + firstOfMonth + (day - 1) * DAY + hour * 3600 + minute * 60 + second;
}

/** Most calls ask about the current second. */
let latest: { readonly zone: Zone; readonly time: CalendarTime } | undefined;

export function toCalendar(timestamp: number, zone: Zone): CalendarTime {
  if (latest?.zone !== zone || latest.time.timestamp !== timestamp) latest = { zone, time: splitTime(timestamp, zone) };
  return latest.time;
}

function splitTime(timestamp: number, zone: Zone): CalendarTime {
  const offset = zone(timestamp);
  const cycles = Math.floor((timestamp + offset) / CYCLE.seconds);
  const inCycle = timestamp + offset - cycles * CYCLE.seconds;
  const days = Math.floor(inCycle / DAY);
  const seconds = (inCycle - days * DAY) | 0;
  // A guess from the length of the average year is off by one at most.
  let year = 1970 + Math.floor(days / 365.2425);
  if (daysBefore(year) > days) year--;
  else if (daysBefore(year + 1) <= days) year++;
  const dayOfYear = days - daysBefore(year);
  const monthStarts = daysBefore(year + 1) - daysBefore(year) > 365 ? LEAP_MONTH_STARTS : MONTH_STARTS;
  let month = 11;
  while (monthStarts[month] > dayOfYear) month--;
  return {
    timestamp,
    second: seconds % 60,
    minute: Math.floor(seconds / 60) % 60,
    hour: Math.floor(seconds / 3600),
    day: dayOfYear - monthStarts[month] + 1,
    month,
    year: year + cycles * CYCLE.years,
    weekday: (days + FIRST_WEEKDAY) % 7,
    dayOfYear,
    offset,
  };
}

/** The days from the start of 1970 to the start of a year. */
function daysBefore(year: number): number {
  const leapDays = Math.floor((year - 1969) / 4) - Math.floor((year - 1901) / 100) + Math.floor((year - 1601) / 400);
  return 365 * (year - 1970) + leapDays;
}

type SeasonalOffsets = readonly [standard: number, daylight: number];

/** Of the local zone, by the years since 1970. */
const localSeasons = new Array<SeasonalOffsets | undefined>(200).fill(undefined);

/** The offsets of winter and summer in a year, the smaller first. */
export function seasonalOffsets(year: number, zone: Zone): SeasonalOffsets {
  const index = year - 1970;
  if (zone !== LOCAL_ZONE || index < 0 || index >= localSeasons.length) return findSeasonalOffsets(year, zone);
  localSeasons[index] ??= findSeasonalOffsets(year, zone);
  return localSeasons[index];
}

function findSeasonalOffsets(year: number, zone: Zone): SeasonalOffsets {
  const offsets = [0, 6].map((month) => zone(secondsOfFields({ year, month, day: 15, hour: 0, minute: 0, second: 0 })));
  return [Math.min(...offsets), Math.max(...offsets)];
}

export function isDaylightSaving({ year, offset }: CalendarTime, zone: Zone): boolean {
  return zone !== UTC && offset > seasonalOffsets(year, zone)[0];
}

/** C's `mktime`. Without `daylightSaving`, the zone's rules decide whether the fields are in summer time. */
export function fromCalendar(fields: CalendarFields, zone: Zone, daylightSaving?: boolean): number {
  const local = secondsOfFields(fields);
  if (daylightSaving !== undefined) return local - seasonalOffsets(fields.year, zone)[daylightSaving ? 1 : 0];
  return local - zone(local - zone(local));
}

/** `+0130` */
export function formatOffset(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? "-" : "+") + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
}

/** Each locale abbreviates only the zones that its readers know. */
const ABBREVIATING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN"];
const abbreviations = new Map<number, string>();

/** The local zone's abbreviation, such as `CEST`, or its offset where it has none. */
export function localZoneName({ timestamp, offset }: CalendarTime): string {
  let name = abbreviations.get(offset);
  if (name === undefined) {
    name = abbreviationAt(new Date((Math.abs(timestamp) < LAST_DATE ? timestamp : 0) * 1000));
    name ??= formatOffset(offset).replace(/00$/, "");
    abbreviations.set(offset, name);
  }
  return name;
}

function abbreviationAt(date: Date): string | undefined {
  // Most servers run in UTC, and the first use of a locale takes 20 ms.
  if (date.toString().endsWith("(Coordinated Universal Time)")) return "UTC";
  const nameIn = (locale: string): string =>
    date.toLocaleString(locale, { timeZoneName: "short" }).split(" ").at(-1) ?? "";
  const locale = ABBREVIATING_LOCALES.find((candidate) => /^[A-Z]+$/.test(nameIn(candidate)));
  return locale && nameIn(locale);
}
