import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { Bytes, Float } from "../values/boxes.ts";
import { compareBytes, compareStrings, sameValue } from "../values/equality.ts";
import { isInt, isZero, type Value } from "../values/value.ts";
import { applyRule, operand } from "./arithmetic.ts";

type Mortal = { readonly dead?: boolean };

function isNonZero(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  return typeof value !== "object" || (value !== null && (value as Mortal).dead !== true);
}

function isTrueAndNotFloatZero(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value === null) return value !== null;
  const { dead } = value as Mortal;
  return dead === undefined ? !(value instanceof Float && value.value === 0) : !dead;
}

function equalsOther(left: Value, right: Value): boolean {
  if (left instanceof Float) return left.value === numberOf(right);
  return right instanceof Float ? right.value === numberOf(left) : sameValue(left, right);
}

function numberOf(value: Value): number | undefined {
  if (value instanceof Float) return value.value;
  return isInt(value) ? Number(value) : isZero(value) ? 0 : undefined;
}

/** Truth, equality and order. They give booleans, which compiled code turns into ints only where it must. */
export function createComparison(world: World) {
  /** Negative, zero or positive; NaN if a float is. */
  function order(operator: string, first: Value, second: Value): number {
    const hasFloat = first instanceof Float || second instanceof Float;
    const left = (hasFloat ? numberOf(first) : undefined) ?? operand(first);
    const right = (hasFloat ? numberOf(second) : undefined) ?? operand(second);
    if (isInt(left) && isInt(right)) return left < right ? -1 : left > right ? 1 : left >= right ? 0 : Number.NaN;
    if (typeof left === "string" && typeof right === "string") return compareStrings(left, right);
    if (left instanceof Bytes && right instanceof Bytes && left.contentKey !== undefined)
      return compareBytes(left, right);
    return fail(world.semantics.wording.badOperands(operator, first, second));
  }

  return {
    isNonZero,
    isTrue: world.semantics.floatZeroIsTrue ? isNonZero : isTrueAndNotFloatZero,
    equals(left: Value, right: Value): boolean {
      if (typeof left !== "object" && typeof right !== "object") return left === right;
      return (left === right && !(left instanceof Float)) || equalsOther(left, right);
    },
    less: (left: Value, right: Value): boolean => order("<", left, right) < 0,
    lessOrEqual: (left: Value, right: Value): boolean => order("<=", left, right) <= 0,
    greater: (left: Value, right: Value): boolean => order(">", left, right) > 0,
    greaterOrEqual: (left: Value, right: Value): boolean => order(">=", left, right) >= 0,
    /** `item in container`. */
    isIn: (item: Value, container: Value): boolean =>
      applyRule(world, "in", "in", operand(item), operand(container)) === 1,
  };
}
