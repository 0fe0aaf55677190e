import { computeExactly, type ValueTraits } from "@lpcc/dialects/value-traits";
import type { ast } from "@lpcc/syntax";
import type { BinaryOperator, ComparisonOperator, IntValue } from "../checked/index.ts";

export const INT_MAX = 2n ** 63n - 1n;
export const INT_MIN = -(2n ** 63n);

/** Wraps to 64 bits. */
export function toIntValue(value: bigint): IntValue {
  const wrapped = BigInt.asIntN(64, value);
  const narrow = Number(wrapped);
  return Number.isSafeInteger(narrow) ? narrow : wrapped;
}

const COMPARISONS: Readonly<Record<ComparisonOperator, ((left: bigint, right: bigint) => boolean) | undefined>> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  in: undefined,
};

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

/** The exact result, or undefined where there is none, as for a division by zero. */
export function applyToInts(
  operator: BinaryOperator,
  left: IntValue,
  right: IntValue,
  values: ValueTraits,
): bigint | undefined {
  if (isComparison(operator)) {
    const compare = COMPARISONS[operator];
    return compare && BigInt(compare(BigInt(left), BigInt(right)));
  }
  if (right === 0 && (operator === "/" || operator === "%")) return undefined;
  return computeExactly(operator, BigInt(left), BigInt(right), values);
}

export function applyToInt(operator: ast.Unary["operator"], operand: IntValue): IntValue {
  if (operator === "!") return operand === 0 ? 1 : 0;
  return toIntValue(operator === "-" ? -BigInt(operand) : ~BigInt(operand));
}
