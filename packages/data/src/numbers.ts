import type { Host } from "@lpcc/host";
import { Float, type Int, MAX_INT, MIN_INT, narrowInt, type Value } from "@lpcc/runtime";
import { decimalValue, skipDigits } from "@lpcc/text/format";

export type LpcNumber = Int | Float;

export function toDouble(value: LpcNumber): number {
  // Adding 0 turns the int -0, which multiplication can leave behind, into 0.
  if (typeof value === "number") return value + 0;
  return value instanceof Float ? value.value : Number(value);
}

/** What JavaScript's comparisons can order exactly, or undefined for anything but a number. */
export function magnitudeOf(value: Value): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (value === null) return 0;
  return value instanceof Float ? value.value : undefined;
}

export function clampToInt(value: bigint): Int {
  return narrowInt(value > MAX_INT ? MAX_INT : value < MIN_INT ? MIN_INT : value);
}

/** Reads decimal digits with an optional sign, and stops at the ends of the 64-bit range. */
export function parseDecimalInt(digits: string): Int {
  if (digits.length < 16) return Number(digits) + 0;
  // Thirty digits are out of range already, and BigInt takes quadratic time.
  return clampToInt(BigInt(digits.replace(/^([+-]?)0*(\d{1,30}).*/, "$1$2")));
}

/** The value of a text that is a few digits and nothing else. */
export function parsePlainInt(text: string): Int | undefined {
  const { length } = text;
  const isPlain = length > 0 && length <= 15 && skipDigits(text, 0) === length;
  return isPlain ? decimalValue(text, 0, length, false) : undefined;
}

const LEADING_FLOAT =
  /^[\t-\r ]*([+-]?)(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf)|(nan))/i;

/** `mantissa * 2 ** exponent` in two steps, since the power alone may be out of range. */
export function scaleByPowerOfTwo(mantissa: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return mantissa === 0 ? 0 : mantissa * 2 ** half * 2 ** (exponent - half);
}

/** As C's `strtod`: decimal, hexadecimal, `inf` or `nan` at the start of the text, and otherwise 0. */
export function parseLeadingFloat(text: string): number {
  const match = LEADING_FLOAT.exec(text);
  if (!match) return 0;
  const [, sign, whole, fraction, exponent, decimal, infinity, notANumber] = match;
  if (notANumber) return Number.NaN;
  let size = infinity ? Number.POSITIVE_INFINITY : Number(decimal);
  if (whole !== undefined) {
    size = scaleByPowerOfTwo(Number(`0x${whole}${fraction}`), Number(exponent ?? 0) - 4 * fraction.length);
  }
  return sign === "-" ? -size : size;
}

/** Whether `parseLeadingFloat` would read all of the text. */
export function spellsFloat(text: string): boolean {
  return LEADING_FLOAT.exec(text)?.[0] === text;
}

/** Sixteen bytes are so many more than an int has that the remainder's bias cannot be measured. */
function intBelow(limit: Int, bytesOf: (count: number) => Uint8Array): Int {
  if (limit <= 0) return 0;
  return narrowInt(bytesOf(16).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n) % BigInt(limit));
}

export function secureRandomBelow(host: Host, limit: Int): Int {
  return intBelow(limit, (count) => host.randomBytes(count));
}

export function randomBelow(host: Host, limit: Int): Int {
  if (typeof limit === "number" && limit <= 2 ** 32) return limit > 0 ? Math.floor(host.random() * limit) : 0;
  return intBelow(limit, (length) => Uint8Array.from({ length }, () => host.random() * 256));
}

const SALT_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789./";

export function randomSalt(host: Host, length: number): string {
  return Array.from(host.randomBytes(length), (byte) => SALT_CHARACTERS[byte % SALT_CHARACTERS.length]).join("");
}
