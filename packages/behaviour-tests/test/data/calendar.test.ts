import { formatTime, LOCAL_ZONE, toCalendar, UTC } from "@lpcc/data";
import fc from "fast-check";

const SEEDED = { seed: 245, numRuns: 1000 };
const DAY = 86_400;

const newYear = fc.integer({ min: -3000, max: 9000 }).map((year) => new Date(0).setUTCFullYear(year) / 1000);
const timestamps = fc.oneof(
  fc.integer({ min: -8e12, max: 8e12 }),
  fc.tuple(newYear, fc.constantFrom(-1, 0, 59 * DAY - 1, 59 * DAY, 60 * DAY)).map(([start, past]) => start + past),
);

test("a time is split as Date splits it", () => {
  fc.assert(
    fc.property(timestamps, (timestamp) => {
      const date = new Date(timestamp * 1000);
      const startOfYear = new Date(0).setUTCFullYear(date.getUTCFullYear());
      expect(toCalendar(timestamp, UTC)).toMatchObject({
        second: date.getUTCSeconds(),
        minute: date.getUTCMinutes(),
        hour: date.getUTCHours(),
        day: date.getUTCDate(),
        month: date.getUTCMonth(),
        year: date.getUTCFullYear(),
        weekday: date.getUTCDay(),
        dayOfYear: Math.floor((date.getTime() - startOfYear) / 1000 / DAY),
      });
    }),
    SEEDED,
  );
});

test("the local offset is right in every hour of a year", () => {
  const hours = Array.from({ length: 366 * 24 }, (_, hour) => 1_700_000_000 + hour * 3600);
  expect(hours.filter((time) => LOCAL_ZONE(time) !== new Date(time * 1000).getTimezoneOffset() * -60)).toEqual([]);
});

test("numbers are padded to any width", () => {
  fc.assert(
    fc.property(fc.nat(364), fc.integer({ min: 1, max: 5 }), (day, width) => {
      const digits = `${day + 1}`;
      const expected = [digits.padStart(Math.max(width, 3), "0"), digits.padStart(width)];
      expect(formatTime(`%${width}j|%-${width}j`, toCalendar(day * DAY, UTC))).toBe(expected.join("|"));
    }),
    SEEDED,
  );
});
