import { computeExactly, type IntOperator } from "@lpcc/dialects/value-traits";
import type { Semantics } from "../core/driver.ts";
import { fail } from "../core/errors.ts";
import { type Int, MAX_INT, MIN_INT, narrowInt } from "../values/value.ts";

const HIGH = 2 ** 32;

/** Exact 64-bit arithmetic. Doubles serve while they are exact, since a bigint operation takes 30 ns. */
export function computeInt(semantics: Semantics, operator: IntOperator, left: Int, right: Int): Int {
  if (right === 0 && (operator === "/" || operator === "%")) fail(semantics.wording.divisionByZero(operator));
  if (typeof left === "number" && typeof right === "number") {
    const result = computeSafely(operator, left, right);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const exact = computeExactly(operator, BigInt(left), BigInt(right), semantics);
  if (exact >= MIN_INT && exact <= MAX_INT) return narrowInt(exact);
  const wraps = semantics.intOverflow === "wrap" || operator === "<<" || operator === ">>>";
  return wraps ? narrowInt(BigInt.asIntN(64, exact)) : fail(semantics.wording.overflow(operator, left, right));
}

/** Gives an unsafe integer, or NaN, where doubles will not do. */
function computeSafely(operator: IntOperator, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return Math.trunc(left / right);
    case "%":
      return left - Math.trunc(left / right) * right;
    case "&":
      return (highOf(left) & highOf(right)) * HIGH + ((left & right) >>> 0);
    case "|":
      return (highOf(left) | highOf(right)) * HIGH + ((left | right) >>> 0);
    case "^":
      return (highOf(left) ^ highOf(right)) * HIGH + ((left ^ right) >>> 0);
    case "<<":
      return right >= 0 && right < 53 ? left * 2 ** right : Number.NaN;
    case ">>":
      return right >= 0 && right < 53 ? Math.floor(left / 2 ** right) : Number.NaN;
    case ">>>":
      return right >= 0 && right < 53 && left >= 0 ? Math.floor(left / 2 ** right) : Number.NaN;
  }
}

function highOf(value: number): number {
  return Math.floor(value / HIGH);
}
