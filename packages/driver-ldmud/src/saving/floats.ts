import { scaleByPowerOfTwo } from "@lpcc/data";
import { formatExponent } from "@lpcc/runtime";
import { HOST, Version } from "./format.ts";

const EXPONENT_BIAS = 1023;
const HEXADECIMAL_DIGITS = "0123456789abcdef";
const bits = new DataView(new ArrayBuffer(8));

/** C's `%a`: `0x1.8p+0`. */
function hexadecimal(value: number): string {
  bits.setFloat64(0, value);
  const high = bits.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  let fraction = "";
  for (let rest = (high & 0xfffff) / 2 ** 20 + bits.getUint32(4) / 2 ** 52; rest > 0; rest = (rest * 16) % 1) {
    fraction += (fraction === "" ? "." : "") + HEXADECIMAL_DIGITS[Math.floor(rest * 16)];
  }
  const exponent = value === 0 ? 0 : Math.max(biased, 1) - EXPONENT_BIAS;
  return `${high >>> 31 ? "-" : ""}0x${biased === 0 ? 0 : 1}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

/** A decimal for other machines, then the exponent and a 32-bit mantissa: `1.500000000000e+00=1:60000000`. */
function withMantissa(value: number): string {
  bits.setFloat64(0, value);
  const exponent = value === 0 ? 0 : ((bits.getUint16(0) >>> 4) & 0x7ff) - EXPONENT_BIAS + 1;
  const mantissa = Math.trunc(scaleByPowerOfTwo(value, 31 - exponent));
  return `${formatExponent(value, 12)}=${(exponent & 0xffff).toString(16)}:${(mantissa >>> 0).toString(16)}`;
}

export function formatSavedFloat(value: number, version: number): string {
  // The format has no spelling for these. The driver's arithmetic never makes them, but to_float("inf") does.
  const finite = Number.isNaN(value) ? 0 : Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE));
  return version >= Version.hexadecimalFloats ? hexadecimal(finite) : withMantissa(finite);
}

export const SAVED_FLOAT =
  /(-?)0x([\da-f]+)\.?([\da-f]*)(?:p([+-]?\d+))?|(-?\d+\.\d*(?:e[+-]?\d+)?)(?:=([\da-f]+):([\da-f]+))?/iy;

export function parseSavedFloat(match: RegExpExecArray, host: number): number {
  const [, sign, whole, fraction, power, decimal, exponent, mantissa] = match;
  if (decimal === undefined) {
    const size = scaleByPowerOfTwo(Number.parseInt(whole + fraction, 16), Number(power ?? 0) - 4 * fraction.length);
    return sign ? -size : size;
  }
  if (mantissa === undefined || host !== HOST) return Number(decimal);
  return scaleByPowerOfTwo(Number.parseInt(mantissa, 16) | 0, ((Number.parseInt(exponent, 16) << 16) >> 16) - 31);
}
