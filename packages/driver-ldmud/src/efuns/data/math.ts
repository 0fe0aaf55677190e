import { type LpcNumber, randomBelow, toDouble } from "@lpcc/data";
import { Float, fail, formatFixed, formatGeneral, MIN_INT } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

function outOfRange(efun: string, value: number): never {
  return fail(`Bad arg 1 for ${efun}(): value ${formatFixed(value, 6)} out of range`);
}

function finite(efun: string, result: number, ...operands: number[]): Float {
  if (Number.isFinite(result)) return new Float(result);
  return fail(`Numeric overflow: ${efun}(${operands.map((operand) => formatGeneral(operand)).join(", ")})`);
}

function negated(value: LpcNumber, efun: "abs" | "negate"): LpcNumber {
  if (value instanceof Float) return new Float(-value.value);
  if (typeof value === "number") return 0 - value;
  if (value !== MIN_INT) return -value;
  return fail(`Numeric overflow: ${efun === "abs" ? `abs(${value})` : `- ${value}`}`);
}

export const mathEfuns = {
  random: ({ host }, limit) => randomBelow(host, limit),

  abs: (_, value) => (toDouble(value) < 0 ? negated(value, "abs") : value),
  negate: (_, value) => negated(value, "negate"),
  sgn: (_, value) => Math.sign(toDouble(value)) || 0,

  sin: (_, angle) => new Float(Math.sin(toDouble(angle))),
  cos: (_, angle) => new Float(Math.cos(toDouble(angle))),
  tan: (_, angle) => new Float(Math.tan(toDouble(angle))),
  asin: (_, { value }) => (Math.abs(value) > 1 ? outOfRange("asin", value) : new Float(Math.asin(value))),
  acos: (_, { value }) => (Math.abs(value) > 1 ? outOfRange("acos", value) : new Float(Math.acos(value))),
  atan: (_, slope) => new Float(Math.atan(toDouble(slope))),
  atan2: (_, y, x) => new Float(Math.atan2(toDouble(y), toDouble(x))),
  ceil: (_, value) => new Float(Math.ceil(toDouble(value))),
  floor: (_, value) => new Float(Math.floor(toDouble(value))),
  exp: (_, power) => finite("exp", Math.exp(toDouble(power)), toDouble(power)),

  log(_, argument) {
    const value = toDouble(argument);
    return value <= 0 ? outOfRange("log", value) : new Float(Math.log(value));
  },

  sqrt(_, argument) {
    const value = toDouble(argument);
    return value < 0 ? outOfRange("sqrt", value) : new Float(Math.sqrt(value));
  },

  pow(_, first, second) {
    const base = toDouble(first);
    const power = toDouble(second);
    if (base === 0 && power < 0) fail("Can't raise 0 to negative powers.");
    // The C driver takes a power that no int can hold for a fraction.
    const isWhole = Number.isInteger(power) && power >= -(2 ** 63) && power < 2 ** 63;
    if (base < 0 && !isWhole) fail("Can't raise negative number to fractional powers.");
    return finite("pow", base ** power, base, power);
  },
} satisfies Efuns<"host">;
