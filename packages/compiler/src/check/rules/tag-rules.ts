import { isArrayType, type LpcType, MIXED_ARRAY, sameType } from "@lpcc/dialects/types";
import type { BinaryOperator } from "../../checked/index.ts";
import type { TypeRules } from "./type-rules.ts";

const isNumeric = (type: LpcType): boolean => type === "int" || type === "float";
const mayBeInt = (type: LpcType): boolean => type === "int" || type === "mixed";
const mayBeNumeric = (type: LpcType): boolean => isNumeric(type) || type === "mixed" || type === "void";

function flowsInto(target: LpcType, value: LpcType): boolean {
  if (target === "mixed" || value === "mixed") return true;
  if (isArrayType(target) && isArrayType(value) && (target.element === "mixed" || value.element === "mixed")) {
    return true;
  }
  if (isNumeric(target) && isNumeric(value)) return true;
  if (value === "void" && target === "int") return true;
  return value !== "unknown" && sameType(target, value);
}

function areComparable(left: LpcType, right: LpcType): boolean {
  return flowsInto(left, right) || flowsInto(right, left);
}

/** A string or an array that is stored in a buffer becomes one. */
export function becomesBuffer(target: LpcType, value: LpcType): boolean {
  return target === "bytes" && (value === "string" || isArrayType(value));
}

/** If one operand is `mixed`, the result has the type of the other. That type must pass `allows`. */
function alike(left: LpcType, right: LpcType, allows: (type: LpcType) => boolean): LpcType | undefined {
  if (isNumeric(left) && isNumeric(right)) return left === right ? left : "float";
  const known = left === "mixed" ? right : right === "mixed" || sameType(left, right) ? left : undefined;
  return known !== undefined && (known === "mixed" || allows(known)) ? known : undefined;
}

function sum(left: LpcType, right: LpcType): LpcType | undefined {
  if (sameType(left, right)) return left;
  const printable = (type: LpcType): boolean => isNumeric(type) || type === "object";
  if ((left === "string" && printable(right)) || (right === "string" && printable(left))) return "string";
  if (becomesBuffer(left, right)) return "bytes";
  return alike(left, right, (type) => type !== "closure") ?? ofArrays(left, right);
}

function ofArrays(left: LpcType, right: LpcType): LpcType | undefined {
  return isArrayType(left) && isArrayType(right) ? MIXED_ARRAY : undefined;
}

function ofInts(left: LpcType, right: LpcType, checked: boolean): LpcType | undefined {
  return !checked || (mayBeInt(left) && mayBeInt(right)) ? "int" : undefined;
}

function arithmetic(operator: "+" | "-" | "*" | "/", left: LpcType, right: LpcType): LpcType | undefined {
  switch (operator) {
    case "+":
      return sum(left, right);
    case "-":
      return alike(left, right, (type) => isNumeric(type) || isArrayType(type)) ?? ofArrays(left, right);
    case "*":
      return alike(left, right, (type) => isNumeric(type) || type === "mapping");
    case "/":
      return alike(left, right, isNumeric);
  }
}

function binary(operator: BinaryOperator, left: LpcType, right: LpcType, checked: boolean): LpcType | undefined {
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
      return checked ? arithmetic(operator, left, right) : "mixed";
    case "&":
    case "|":
      if (!isArrayType(left) && !isArrayType(right)) return ofInts(left, right, checked);
      if (sameType(left, right)) return left;
      return left === "mixed" || right === "mixed" ? MIXED_ARRAY : ofArrays(left, right);
    case "==":
    case "!=":
      return !checked || areComparable(left, right) ? "int" : undefined;
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const ordered = (type: LpcType): boolean => mayBeNumeric(type) || type === "string";
      return !checked || (ordered(left) && ordered(right) && areComparable(left, right)) ? "int" : undefined;
    }
    default:
      return ofInts(left, right, checked);
  }
}

const either = (first: LpcType, second: LpcType): LpcType => (sameType(first, second) ? first : "mixed");

/** FluffOS's rules: types must be the same, but for `mixed`, `mixed*`, and ints against floats. */
export const TAG_RULES: TypeRules = {
  untypedResult: "unknown",
  accepts: (target, value) => flowsInto(target, value.type),

  assignment(target, { type }, checked) {
    return !checked || flowsInto(target, type) || becomesBuffer(target, type) ? type : undefined;
  },

  compoundAssignment(operator, target, { type }, checked) {
    const appends = target === "string" ? mayBeNumeric(type) || type === "object" : becomesBuffer(target, type);
    return !checked || flowsInto(target, type) || (operator === "+" && appends)
      ? { type, required: "mixed" }
      : undefined;
  },

  binary,

  unary(operator, operand, checked) {
    if (operator === "~") return ofInts(operand, operand, checked);
    if (!checked) return "mixed";
    return mayBeNumeric(operand) ? operand : undefined;
  },

  logical: (operator, left, right) => (operator === "??" ? "mixed" : either(left, right)),
  either,
  arrayLiteral: () => MIXED_ARRAY,

  element(container, index, from, checked) {
    if (!checked || container === "mixed" || (container === "mapping" && from === "start")) return "mixed";
    if (!mayBeInt(index)) return undefined;
    if (container === "string" || container === "bytes") return "int";
    return isArrayType(container) ? container.element : undefined;
  },

  slice(container, checked) {
    if (!checked) return "mixed";
    const fits = container === "mixed" || container === "string" || container === "bytes" || isArrayType(container);
    return fits ? container : undefined;
  },

  acceptsBound: (bound, checked) => !checked || mayBeInt(bound),
};
