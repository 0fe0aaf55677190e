import type { IntOperator } from "@lpcc/dialects/value-traits";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { Float } from "../values/boxes.ts";
import { formatGeneral } from "../values/float-text.ts";
import { kindOf } from "../values/kind.ts";
import { Mapping } from "../values/mapping.ts";
import { unitCount } from "../values/text.ts";
import { isInt, live, type Value } from "../values/value.ts";
import { absorbMapping, joinArrays, joinMappings, selectMembers } from "./collections.ts";
import { computeInt } from "./integers.ts";

export type BinaryFunction = (left: Value, right: Value) => Value;

/** An operand as the rules see it: every zero is 0. */
export function operand(value: Value): Exclude<Value, null> {
  return live(value) ?? 0;
}

/** Looks up what the dialect does with a pair of types. `written` may be `+=`, where `operator` is `+`. */
export function applyRule(world: World, operator: string, written: string, left: Value, right: Value): Value {
  const { operators, wording } = world.semantics;
  const [leftKind, rightKind] = [kindOf(left), kindOf(right)];
  const operation =
    operators.binary.get(`${leftKind} ${written} ${rightKind}`) ??
    operators.binary.get(`${leftKind} ${operator} ${rightKind}`) ??
    operators.binary.get(`any ${operator} ${rightKind}`);
  return operation?.(world, left, right) ?? fail(wording.badOperands(written, left, right));
}

/** The arithmetic operators in full. Compiled code has its own fast paths, and comes here for the rest. */
export function createArithmetic(world: World) {
  const { semantics, text } = world;
  const { wording, operators: rules } = semantics;
  const floatsOverflow = semantics.floatOverflow === "error";

  // Adding 0 turns -0 into 0, and adding -0 changes nothing.
  const zero = semantics.hasNegativeZero ? -0 : 0;

  function checkFloat(result: number, operator: string, left: number, right: number): number {
    if (!floatsOverflow || result - result === 0 || Number.isNaN(result)) return result + zero;
    return fail(wording.overflow(operator, formatGeneral(left), formatGeneral(right)));
  }

  function computeFloat(operator: string, left: number, right: number): Float | undefined {
    switch (operator) {
      case "+":
        return new Float(checkFloat(left + right, operator, left, right));
      case "-":
        return new Float(checkFloat(left - right, operator, left, right));
      case "*":
        return new Float(checkFloat(left * right, operator, left, right));
      case "/":
        if (right === 0) fail(wording.divisionByZero(operator));
        return new Float(checkFloat(left / right, operator, left, right));
      default:
        return undefined;
    }
  }

  function general(operator: IntOperator, written: string, first: Value, second: Value): Value {
    const left = operand(first);
    const right = operand(second);
    if (isInt(left) && isInt(right)) return computeInt(semantics, operator, left, right);
    if ((left instanceof Float || isInt(left)) && (right instanceof Float || isInt(right))) {
      const result = computeFloat(operator, toDouble(left), toDouble(right));
      if (result) return result;
    }
    return applyRule(world, operator, written, left, right);
  }

  function joinStrings(left: string, right: string): string {
    const joined = left + right;
    world.checkStringLength(joined.length);
    return joined;
  }

  function appendString(left: string, right: string): string {
    const joined = joinStrings(left, right);
    if (unitCount(left) === text.watchedLength) text.noteJoined(joined, left, right);
    return joined;
  }

  function textOf(value: Value): string | undefined {
    if (typeof value === "string") return value;
    const number = operand(value);
    return isInt(number) ? `${number}` : number instanceof Float ? rules.floatText(number.value) : undefined;
  }

  function addCommon(written: string, left: Value, right: Value): Value {
    if (typeof left === "string" && typeof right === "number") return joinStrings(left, `${right}`);
    if (Array.isArray(left) && Array.isArray(right)) return joinArrays(world, left, right);
    if (isSmallInt(left) && isSmallInt(right)) {
      const sum = (left ?? 0) + (right ?? 0);
      if (Number.isSafeInteger(sum)) return sum;
    }
    return addOthers(written, left, right);
  }

  function addOthers(written: string, left: Value, right: Value): Value {
    if (left instanceof Float && right instanceof Float) {
      return new Float(checkFloat(left.value + right.value, "+", left.value, right.value));
    }
    if (left instanceof Mapping && right instanceof Mapping) {
      return written === "+" ? joinMappings(world, left, right) : absorbMapping(world, left, right);
    }
    const joins = typeof right === "string" && (written === "+" || (rules.appendsToInt && !(left instanceof Float)));
    if (typeof left === "string" || joins) {
      const [head, tail] = [textOf(left), textOf(right)];
      if (head !== undefined && tail !== undefined) return joinStrings(head, tail);
    }
    return general("+", written, left, right);
  }

  function subtracter(written: string): BinaryFunction {
    return (left, right) => {
      if (isSmallInt(left) && isSmallInt(right)) {
        const difference = (left ?? 0) - (right ?? 0);
        if (Number.isSafeInteger(difference)) return difference;
      }
      return Array.isArray(left) && Array.isArray(right)
        ? selectMembers(world, left, right, false)
        : general("-", written, left, right);
    };
  }

  function multiplier(written: string): BinaryFunction {
    return (left, right) => {
      if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right))
        return left * right;
      return general("*", written, left, right);
    };
  }

  function operation(operator: IntOperator, written: string = operator): BinaryFunction {
    const onArrays = rules.binary.get(`array ${written} array`) ?? rules.binary.get(`array ${operator} array`);
    return (left, right) => {
      if (isSmallInt(left) && isSmallInt(right)) return computeInt(semantics, operator, left ?? 0, right ?? 0);
      const areArrays = Array.isArray(left) && Array.isArray(right);
      return (areArrays ? onArrays?.(world, left, right) : undefined) ?? general(operator, written, left, right);
    };
  }

  function step(operator: "+" | "-"): (value: Value) => Value {
    return (value) => {
      if (value === null) return operator === "+" ? 1 : -1;
      const number = operand(value);
      if (!isInt(number) && !(number instanceof Float)) fail(wording.badOperand(operator + operator, number));
      return general(operator, operator, number, 1);
    };
  }

  return {
    joinStrings,
    // These two are small enough for V8 to inline wherever strings are joined.
    add: (left: Value, right: Value): Value =>
      typeof left === "string" && typeof right === "string" ? joinStrings(left, right) : addCommon("+", left, right),
    addAssign: (left: Value, right: Value): Value =>
      typeof left === "string" && typeof right === "string" ? appendString(left, right) : addCommon("+=", left, right),
    subtract: subtracter("-"),
    subtractAssign: subtracter("-="),
    multiply: multiplier("*"),
    multiplyAssign: multiplier("*="),
    and: operation("&"),
    andAssign: operation("&", "&="),
    or: operation("|"),
    xor: operation("^"),
    shiftLeft: operation("<<"),
    shiftLeftAssign: (left: Value, right: Value): Value =>
      general("<<", "<<=", left, semantics.longShifts === "empty" && isInt(right) && right > 63 ? 63 : right),
    shiftRight: operation(">>"),
    shiftRightUnsigned: operation(">>>"),
    increment: step("+"),
    decrement: step("-"),

    divide(left: Value, right: Value): Value {
      const areNumbers = typeof left === "number" && typeof right === "number" && right !== 0;
      return areNumbers ? Math.trunc(left / right) + 0 : general("/", "/", left, right);
    },

    modulo(left: Value, right: Value): Value {
      // JavaScript's % on doubles takes ten times as long as this, which is exact for safe integers.
      if (typeof left === "number" && typeof right === "number" && right !== 0) {
        return left - Math.trunc(left / right) * right + 0;
      }
      return general("%", "%", left, right);
    },

    negate(value: Value): Value {
      if (typeof value === "number") return 0 - value;
      const number = operand(value);
      if (number instanceof Float) return new Float(-number.value + zero);
      return isInt(number) ? computeInt(semantics, "-", 0, number) : fail(wording.badOperand("-", number));
    },

    complement(value: Value): Value {
      if (typeof value === "number" && value < Number.MAX_SAFE_INTEGER) return -1 - value;
      const number = operand(value);
      return isInt(number) ? computeInt(semantics, "^", number, -1) : fail(wording.badOperand("~", number));
    },

    /** `${value}` in a template string. */
    text(value: Value): Value {
      return value instanceof Float ? formatGeneral(value.value) : addOthers("+", "", value);
    },
  };
}

export function isSmallInt(value: Value): value is number | null {
  return typeof value === "number" || value === null;
}

function toDouble(number: Float | number | bigint): number {
  return number instanceof Float ? number.value : Number(number) + 0;
}
