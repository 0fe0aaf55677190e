import { type LpcNumber, randomBelow, secureRandomBelow, toDouble } from "@lpcc/data";
import { Float, fail, MIN_INT, truncateToInt } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

function inverse(efun: "asin" | "acos", { value }: Float): Float {
  if (Math.abs(value) > 1) fail(`math: ${efun}(x) with (x ${value < 0 ? "< -1.0" : "> 1.0"})`);
  return new Float(Math[efun](value));
}

function logarithm(efun: "log" | "log2" | "log10", argument: LpcNumber): Float {
  const value = toDouble(argument);
  return value <= 0 ? fail(`math: ${efun}(x) with (x <= 0.0)`) : new Float(Math[efun](value));
}

export const mathEfuns = {
  random: ({ host }, limit) => randomBelow(host, limit),

  secure_random: ({ host }, limit) => secureRandomBelow(host, limit),

  roll_MdN({ world, host }, rolls, sides, bonus) {
    if (rolls <= 0 || sides <= 0) return 0;
    let sum = bonus + rolls;
    for (let roll = 0; roll < rolls; roll++) {
      world.charge(1);
      sum += Number(randomBelow(host, sides));
    }
    return truncateToInt(sum);
  },

  abs(_, value) {
    if (value instanceof Float) return new Float(Math.abs(value.value));
    return value < 0 && value !== MIN_INT ? -value : value;
  },

  sin: (_, { value }) => new Float(Math.sin(value)),
  cos: (_, { value }) => new Float(Math.cos(value)),
  tan: (_, { value }) => new Float(Math.tan(value)),
  asin: (_, value) => inverse("asin", value),
  acos: (_, value) => inverse("acos", value),
  atan: (_, { value }) => new Float(Math.atan(value)),
  log: (_, value) => logarithm("log", value),
  log10: (_, value) => logarithm("log10", value),
  log2: (_, value) => logarithm("log2", value),
  exp: (_, { value }) => new Float(Math.exp(value)),
  pow: (_, base, power) => new Float(toDouble(base) ** toDouble(power)),
  ceil: (_, { value }) => new Float(Math.ceil(value)),
  floor: (_, { value }) => new Float(Math.floor(value)),
  round: (_, { value }) => new Float(value < 0 ? -Math.round(-value) : Math.round(value)),

  sqrt(_, argument) {
    const value = toDouble(argument);
    return value < 0 ? fail("math: sqrt(x) with (x < 0.0)") : new Float(Math.sqrt(value));
  },
} satisfies Efuns<"host" | "world">;
