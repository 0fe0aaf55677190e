import { computeExactly } from "@lpcc/dialects/value-traits";
import type { ArithmeticOperator, Unary } from "../checked/index.ts";
import {
  ANY_INT,
  ANY_STRING,
  ANYTHING,
  constantOf,
  factOf,
  INT32_MAX,
  INT32_MIN,
  type IntRange,
  ints,
  isOnly,
  join,
  Kind,
  NOTHING,
  rangeOf,
  text,
  type ValueFact,
  ZERO,
  ZERO_KINDS,
  ZERO_OR_ONE,
} from "./values.ts";

const INT_KINDS = Kind.int | ZERO_KINDS;
const NUMBER_KINDS = INT_KINDS | Kind.float;
const CONTAINER_KINDS = Kind.string | Kind.array | Kind.mapping | Kind.other;
const MINUS_ONE = ints(-1, -1);
/** Constant strings are kept for the sake of paths and names, so a longer one is of no use. */
const LONGEST_CONSTANT = 1000;

/** The result of an operator, or of its assigning form, if it raises no error. */
export function arithmetic(operator: ArithmeticOperator, left: ValueFact, right: ValueFact): ValueFact {
  if (operator === "+" && left.kinds === Kind.string) return joinedText(left, right);
  const hasInts = left.kinds & INT_KINDS && right.kinds & INT_KINDS;
  const whole = hasInts ? intArithmetic(operator, rangeOf(left), rangeOf(right)) : NOTHING;
  const others = floatKinds(operator, left, right) | containerKinds(operator, left, right);
  const result = others === 0 ? whole : join(whole, factOf(others));
  // An operation that always fails has no result, and the code after it is treated like any other.
  return result.kinds === 0 ? ANYTHING : result;
}

export function unary(operator: Unary["operator"], operand: ValueFact): ValueFact {
  switch (operator) {
    case "!":
      return ZERO_OR_ONE;
    case "-":
      return arithmetic("-", ZERO, operand);
    case "~":
      return operand.kinds & INT_KINDS ? intArithmetic("-", MINUS_ONE, rangeOf(operand)) : ANY_INT;
    case "text":
      return ANY_STRING;
  }
}

function joinedText(left: ValueFact, right: ValueFact): ValueFact {
  const tail = left.constant === undefined || right.kinds === Kind.float ? undefined : constantOf(right);
  const joined = tail === undefined ? undefined : `${left.constant}${tail}`;
  return joined === undefined || joined.length > LONGEST_CONSTANT ? ANY_STRING : text(joined);
}

function floatKinds(operator: ArithmeticOperator, left: ValueFact, right: ValueFact): number {
  const takesFloats = operator === "+" || operator === "-" || operator === "*" || operator === "/";
  return takesFloats && left.kinds & NUMBER_KINDS && right.kinds & NUMBER_KINDS
    ? (left.kinds | right.kinds) & Kind.float
    : 0;
}

/** In both dialects, an operator on a string, an array or the like gives the kind of one of its operands. */
function containerKinds(operator: ArithmeticOperator, left: ValueFact, right: ValueFact): number {
  const either = (left.kinds | right.kinds) & CONTAINER_KINDS;
  switch (operator) {
    case "+": {
      // FluffOS also adds a string or an array to a buffer.
      const buffer = isOnly(right, NUMBER_KINDS) ? 0 : left.kinds & Kind.other;
      return (either & Kind.string) | (left.kinds & right.kinds & CONTAINER_KINDS) | buffer;
    }
    case "*":
      return isOnly(left, Kind.float) || isOnly(right, Kind.float) ? 0 : either;
    case "-":
    case "&":
    case "|":
    case "^":
      return right.kinds & CONTAINER_KINDS ? left.kinds & CONTAINER_KINDS : 0;
    default:
      return 0;
  }
}

function intArithmetic(operator: ArithmeticOperator, left: IntRange, right: IntRange): ValueFact {
  switch (operator) {
    case "+":
      return unlessWrapped(left.min + right.min, left.max + right.max);
    case "-":
      return unlessWrapped(left.min - right.max, left.max - right.min);
    case "*":
      return product(left, right);
    case "<<":
      return isShiftCount(right) ? product(left, { min: 2 ** right.min, max: 2 ** right.max }) : ANY_INT;
    case ">>>":
      return left.min >= 0 ? intArithmetic(">>", left, right) : ANY_INT;
    case ">>":
      return isShiftCount(right) ? quotient(left, { min: 2 ** right.min, max: 2 ** right.max }, Math.floor) : ANY_INT;
    case "/":
      return right.min > 0 ? quotient(left, right, Math.trunc) : unlessWrapped(-magnitude(left), magnitude(left));
    default:
      if (left.min === left.max && right.min === right.max && right.min !== 0) {
        const exact = Number(computeExactly(operator, BigInt(left.min), BigInt(right.min), { longShifts: "empty" }));
        return ints(exact, exact);
      }
      return operator === "%" ? remainder(left, right) : bits(operator, left, right);
  }
}

/** A result that may pass 64 bits may wrap around, and then have either sign. */
function unlessWrapped(min: number, max: number): ValueFact {
  return min > -(2 ** 62) && max < 2 ** 62 ? ints(min, max) : ANY_INT;
}

function magnitude({ min, max }: IntRange): number {
  return Math.max(-min, max);
}

function isShiftCount({ min, max }: IntRange): boolean {
  return min >= 0 && max <= 52;
}

function product(left: IntRange, right: IntRange): ValueFact {
  const corners = [left.min * right.min, left.min * right.max, left.max * right.min, left.max * right.max];
  return unlessWrapped(Math.min(...corners), Math.max(...corners));
}

/** The divisor is positive. */
function quotient(left: IntRange, divisor: IntRange, round: (exact: number) => number): ValueFact {
  const min = left.min / (left.min < 0 ? divisor.min : divisor.max);
  const max = left.max / (left.max > 0 ? divisor.min : divisor.max);
  return ints(round(min), round(max));
}

/** A remainder is smaller than the divisor, and has the sign of the dividend. */
function remainder(left: IntRange, right: IntRange): ValueFact {
  const largest = Math.max(magnitude(right) - 1, 0);
  return ints(Math.max(Math.min(left.min, 0), -largest), Math.min(Math.max(left.max, 0), largest));
}

function bits(operator: "&" | "|" | "^", left: IntRange, right: IntRange): ValueFact {
  if (operator === "&" && (left.min >= 0 || right.min >= 0)) {
    return ints(0, Math.min(left.min >= 0 ? left.max : Infinity, right.min >= 0 ? right.max : Infinity));
  }
  const [min, max] = [Math.min(left.min, right.min), Math.max(left.max, right.max)];
  if (min < INT32_MIN || max > INT32_MAX) return min >= 0 ? ints(0, 2 * max) : ANY_INT;
  return min >= 0 ? ints(0, 2 ** (32 - Math.clz32(max)) - 1) : ints(INT32_MIN, INT32_MAX);
}
