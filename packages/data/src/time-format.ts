// strftime and strptime in the C locale, with glibc's flags.
import { BoundedCache } from "@lpcc/runtime";
import {
  type CalendarFields,
  type CalendarTime,
  formatOffset,
  LOCAL_ZONE,
  localZoneName,
  toCalendar,
  UTC,
} from "./calendar.ts";

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const SHORT_WEEKDAYS = WEEKDAYS.map((name) => name.slice(0, 3));
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
const WIDEST_FIELD = 1024;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const TWO_DIGITS = Array.from({ length: 62 }, (_, number) => `${number}`.padStart(2, "0"));

/** `%T`. This and `%c` are what `ctime` needs, so they do not go through their parts. */
function timeOfDay({ hour, minute, second }: CalendarTime): string {
  return `${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[second]}`;
}

function dateAndTime(time: CalendarTime): string {
  const { weekday, month, day, year } = time;
  return `${SHORT_WEEKDAYS[weekday]} ${SHORT_MONTHS[month]}${day < 10 ? "  " : " "}${day} ${timeOfDay(time)} ${year}`;
}

const TEXTS: Readonly<Record<string, (time: CalendarTime) => string>> = {
  a: ({ weekday }) => SHORT_WEEKDAYS[weekday],
  A: ({ weekday }) => WEEKDAYS[weekday],
  b: ({ month }) => SHORT_MONTHS[month],
  B: ({ month }) => MONTHS[month],
  c: dateAndTime,
  h: ({ month }) => SHORT_MONTHS[month],
  n: () => "\n",
  p: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  P: ({ hour }) => (hour < 12 ? "am" : "pm"),
  t: () => "\t",
  T: timeOfDay,
  z: ({ offset }) => formatOffset(offset),
  Z: localZoneName,
  "%": () => "%",
};

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf({ timestamp, offset, weekday }: CalendarTime): CalendarTime {
  return toCalendar(timestamp + offset + (3 - ((weekday + 6) % 7)) * 86_400, UTC);
}

const NUMBERS: Readonly<Record<string, readonly [read: (time: CalendarTime) => number, width: number, pad?: " "]>> = {
  C: [({ year }) => Math.floor(year / 100), 2],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, " "],
  g: [(time) => thursdayOf(time).year % 100, 2],
  G: [(time) => thursdayOf(time).year, 1],
  H: [({ hour }) => hour, 2],
  I: [({ hour }) => hour % 12 || 12, 2],
  j: [({ dayOfYear }) => dayOfYear + 1, 3],
  k: [({ hour }) => hour, 2, " "],
  l: [({ hour }) => hour % 12 || 12, 2, " "],
  m: [({ month }) => month + 1, 2],
  M: [({ minute }) => minute, 2],
  s: [({ timestamp }) => timestamp, 1],
  S: [({ second }) => second, 2],
  u: [({ weekday }) => weekday || 7, 1],
  U: [({ dayOfYear, weekday }) => Math.floor((dayOfYear + 7 - weekday) / 7), 2],
  V: [(time) => Math.floor(thursdayOf(time).dayOfYear / 7) + 1, 2],
  w: [({ weekday }) => weekday, 1],
  W: [({ dayOfYear, weekday }) => Math.floor((dayOfYear + 7 - ((weekday + 6) % 7)) / 7), 2],
  y: [({ year }) => year % 100, 2],
  Y: [({ year }) => year, 1],
};

const CONVERSION = /%([-_0^#]*)(\d*)[EO]?(.)/gs;

type Piece = (time: CalendarTime) => string;

function pieceOf([conversion, flags, digits, letter]: readonly string[]): Piece {
  const padding = flags.replace(/[#^]/g, "").at(-1);
  const width = Math.min(Number(digits), WIDEST_FIELD);
  if (letter in NUMBERS) {
    const [read, usualWidth, usualPad = "0"] = NUMBERS[letter];
    const [size, pad] =
      padding === "-" ? [width, " "] : [Math.max(width, usualWidth), padding?.replace("_", " ") ?? usualPad];
    const oneDigitPadding = pad.repeat(Math.max(size - 1, 0));
    return (time) => {
      const number = read(time);
      if (number >= 0 && number < 10) return oneDigitPadding + number;
      return size <= 2 ? `${number}` : `${number}`.padStart(size, pad);
    };
  }
  const read: Piece | undefined =
    letter in TEXTS || !(letter in SHORTHANDS) ? TEXTS[letter] : (time) => formatTime(SHORTHANDS[letter], time);
  if (!read) return () => conversion;
  const padded: Piece = width === 0 ? read : (time) => read(time).padStart(width, padding === "0" ? "0" : " ");
  if (flags.includes("#") && "pZ".includes(letter)) return (time) => padded(time).toLowerCase();
  return /[#^]/.test(flags) && letter !== "P" ? (time) => padded(time).toUpperCase() : padded;
}

/** A game uses a few formats all the time, in prompts and logs. */
const parsedFormats = new BoundedCache((format): Piece[] => {
  const parts = format.matchAll(new RegExp(`${CONVERSION.source}|[^%]+|%`, "gs"));
  return Array.from(parts, (part) => (part[3] === undefined ? () => part[0] : pieceOf(part)));
});

export function formatTime(format: string, time: CalendarTime): string {
  let text = "";
  for (const piece of parsedFormats.get(format)) text += piece(time);
  return text;
}

type Field = keyof CalendarFields | "shortYear" | "hourOfHalfDay" | "dayOfYear" | "other";

const SCANNED_NUMBERS: Readonly<Record<string, readonly [Field, least: number, most: number]>> = {
  d: ["day", 1, 31],
  e: ["day", 1, 31],
  H: ["hour", 0, 23],
  k: ["hour", 0, 23],
  I: ["hourOfHalfDay", 1, 12],
  l: ["hourOfHalfDay", 1, 12],
  j: ["dayOfYear", 1, 366],
  m: ["month", 1, 12],
  M: ["minute", 0, 59],
  S: ["second", 0, 61],
  u: ["other", 1, 7],
  U: ["other", 0, 53],
  w: ["other", 0, 6],
  W: ["other", 0, 53],
  y: ["shortYear", 0, 99],
  Y: ["year", 0, 9999],
};

const anyOf = (names: string[]): RegExp =>
  new RegExp(`^(?:${names.map((name) => `${name}|${name.slice(0, 3)}`).join("|")})`, "i");

const SCANNED_TEXTS: Readonly<Record<string, RegExp>> = {
  a: anyOf(WEEKDAYS),
  A: anyOf(WEEKDAYS),
  b: anyOf(MONTHS),
  B: anyOf(MONTHS),
  h: anyOf(MONTHS),
  n: /^\s*/,
  p: /^[ap]m/i,
  s: /^\d{1,12}(?!\d)/,
  t: /^\s*/,
  z: /^\s*(?:Z|[+-]\d\d(?::?\d\d)?)/,
  Z: /^\s*\S*/,
  "%": /^%/,
};

/** The fields that `text` gives by `format`, or undefined if it does not fit. What follows the format is ignored. */
export function scanTime(format: string, text: string): CalendarFields | undefined {
  const found: Partial<Record<Field, number>> = {};
  let rest = text;
  let afternoonHours = 0;
  const take = (pattern: RegExp | undefined): string | undefined => {
    const taken = pattern?.exec(rest)?.[0];
    rest = rest.slice(taken?.length);
    return taken;
  };
  const scanConversion = (letter: string): boolean => {
    if (letter in SCANNED_NUMBERS) {
      const [field, least, most] = SCANNED_NUMBERS[letter];
      const value = Number(take(new RegExp(`^\\s*\\d{1,${String(most).length}}`)));
      found[field] = value;
      return value >= least && value <= most;
    }
    const word = take(SCANNED_TEXTS[letter])?.toLowerCase();
    if (word === undefined) return false;
    if ("bBh".includes(letter)) found.month = MONTHS.findIndex((month) => month.toLowerCase().startsWith(word)) + 1;
    if (letter === "s") {
      const time = toCalendar(Number(word), LOCAL_ZONE);
      Object.assign(found, time, { month: time.month + 1 });
    }
    if (letter === "p") afternoonHours = word === "pm" ? 12 : 0;
    return true;
  };

  const expanded = format.replace(CONVERSION, (_, _flags, _width, letter) => SHORTHANDS[letter] ?? `%${letter}`);
  for (const [part, letter] of expanded.matchAll(/%(.)|\s+|./gs)) {
    if (letter !== undefined) {
      if (!scanConversion(letter)) return undefined;
    } else if (part.trim() === "") rest = rest.trimStart();
    else if (rest.startsWith(part)) rest = rest.slice(1);
    else return undefined;
  }
  const { shortYear, hourOfHalfDay } = found;
  return {
    year: found.year ?? (shortYear === undefined ? 1900 : shortYear + (shortYear < 69 ? 2000 : 1900)),
    month: (found.month ?? 1) - 1,
    day: found.day ?? found.dayOfYear ?? 0,
    hour: hourOfHalfDay === undefined ? (found.hour ?? 0) : (hourOfHalfDay % 12) + afternoonHours,
    minute: found.minute ?? 0,
    second: found.second ?? 0,
  };
}
