import { formatFixed, type Int, narrowInt } from "@lpcc/runtime";

const hexBytes = Array.from({ length: 256 }, (_, byte) => byte.toString(16));
export const paddedHexBytes = hexBytes.map((digits) => digits.padStart(2, "0"));
const powersOfTen = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

/** The digits of the int's 64 bits, taken as unsigned. */
export function unsignedDigits(value: Int, radix: number): string {
  return typeof value === "number" && value >= 0
    ? value.toString(radix)
    : BigInt.asUintN(64, BigInt(value)).toString(radix);
}

/** Several times faster than `toString(16)`, which leaves compiled code. */
export function hexDigits(value: number): string {
  if (value < 0 || value > 0x3fffffff) return unsignedDigits(value, 16);
  let digits = "";
  let rest = value;
  for (; rest > 0xff; rest >>= 8) digits = paddedHexBytes[rest & 0xff] + digits;
  return hexBytes[rest] + digits;
}

/** C's `%.Nf`. Small values that are nowhere near a tie are rounded as integers, which is much faster. */
export function fixedDigits(value: number, places: number): string {
  if (places === 0 || places >= powersOfTen.length) return formatFixed(value, places);
  const unit = powersOfTen[places];
  const scaled = value * unit;
  const rounded = Math.round(scaled);
  if (!(value > 0 && scaled < 1e9 && Math.abs(scaled - rounded) < 0.499)) return formatFixed(value, places);
  const fraction = rounded % unit;
  let digits = `${fraction | 0}`;
  while (digits.length < places) digits = `0${digits}`;
  return `${((rounded - fraction) / unit) | 0}.${digits}`;
}

export function withSign(digits: string, sign: string): string {
  return digits[0] === "-" ? digits : sign + digits;
}

/** Moves past what C's isspace() takes. */
export function skipSpaces(text: string, start: number): number {
  let position = start;
  for (; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code !== 0x20 && (code < 0x09 || code > 0x0d)) break;
  }
  return position;
}

export function skipDigits(text: string, start: number): number {
  let position = start;
  while (position < text.length && (text.charCodeAt(position) ^ 0x30) < 10) position++;
  return position;
}

/** The number that a run of digits spells. A bigint may lie outside 64 bits. */
export function decimalValue(text: string, start: number, end: number, isNegative: boolean): Int {
  if (end - start > 15) return narrowInt(BigInt(text.slice(start, end)) * (isNegative ? -1n : 1n));
  let value = 0;
  for (let position = start; position < end; position++) value = value * 10 + (text.charCodeAt(position) - 0x30);
  return isNegative ? 0 - value : value;
}
