import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { Bytes, Float } from "../values/boxes.ts";
import { compareBytes, compareStrings, sameValue } from "../values/equality.ts";
import { isDead, isInt, isZero, type Value } from "../values/value.ts";
import { applyRule, isSmallInt, operand } from "./arithmetic.ts";

function isNonZero(value: Value): boolean {
  return typeof value === "number" ? value !== 0 : value !== null && !isDead(value);
}

function isTrueAndNotFloatZero(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || Array.isArray(value)) return true;
  if (value === null) return false;
  const { dead } = value as { readonly dead?: boolean };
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
    if (typeof first === "string" && typeof second === "string") return compareStrings(first, second);
    return isSmallInt(first) && isSmallInt(second)
      ? (first ?? 0) - (second ?? 0)
      : orderOthers(operator, first, second);
  }

  function orderOthers(operator: string, first: Value, second: Value): number {
    const hasFloat = first instanceof Float || second instanceof Float;
    const left = (hasFloat ? numberOf(first) : undefined) ?? operand(first);
    const right = (hasFloat ? numberOf(second) : undefined) ?? operand(second);
    if (isInt(left) && isInt(right)) return left < right ? -1 : left > right ? 1 : left >= right ? 0 : Number.NaN;
    if (left instanceof Bytes && right instanceof Bytes && left.contentKey !== undefined)
      return compareBytes(left, right);
    return fail(world.semantics.wording.badOperands(operator, first, second));
  }

  return {
    isNonZero,
    isTrue: world.semantics.floatZeroIsTrue ? isNonZero : isTrueAndNotFloatZero,
    equals(left: Value, right: Value): boolean {
      if (typeof left === "string") return typeof right === "string" && left === right;
      return typeof left === "number" && typeof right === "number" ? left === right : equalsOther(left, right);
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
