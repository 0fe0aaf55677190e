import {
  arrayOf,
  intersectionOf,
  isArrayType,
  isStructType,
  isSubtype,
  type LpcType,
  MIXED_ARRAY,
  membersOf,
  overlaps,
  unionOf,
} from "@lpcc/dialects/types";
import type { ArithmeticOperator, BinaryOperator } from "../../checked/index.ts";
import type { Incoming, TypeRules } from "./type-rules.ts";

/** One meaning of an operator. A computed result is given the parts of the operands that fit the row. */
type Overload = readonly [left: LpcType, right: LpcType, result: LpcType | Combine];
type Combine = (left: LpcType, right: LpcType) => LpcType | undefined;

const NUMBER = unionOf("int", "float");
const ARRAY = MIXED_ARRAY;
const EMPTY_ARRAY = arrayOf("unknown");
const SLICEABLE = unionOf(unionOf("string", "bytes"), ARRAY);

/** The elements of the arrays among a type's alternatives. */
export function elementsOf(type: LpcType): LpcType {
  if (type === "mixed") return type;
  let elements: LpcType = "void";
  for (const member of membersOf(type)) {
    if (isArrayType(member)) elements = unionOf(elements, member.element);
  }
  return elements;
}

function combineElements(combine: Combine): Combine {
  return (left, right) => {
    const [ofLeft, ofRight] = [elementsOf(left), elementsOf(right)];
    const element = ofLeft === "unknown" ? ofRight : ofRight === "unknown" ? ofLeft : combine(ofLeft, ofRight);
    return element && arrayOf(element);
  };
}

const joinedArrays = combineElements(unionOf);
const sharedArrays = combineElements(intersectionOf);
const leftSide: Combine = (left) => left;
const leftIfRelated: Combine = (left, right) => (overlaps(elementsOf(left), elementsOf(right)) ? left : undefined);

const closed = (...types: LpcType[]): Overload[] => types.map((type) => [type, type, type]);
const INTS = closed("int");
const IN_PLACE_NUMBERS: Overload[] = [...INTS, ["float", NUMBER, "float"]];
const NUMBERS: Overload[] = [...IN_PLACE_NUMBERS, ["int", "float", "float"]];
const FILTERS: Overload[] = [
  ...closed("string", "bytes", "mapping"),
  ["mapping", ARRAY, "mapping"],
  [ARRAY, "mapping", leftSide],
];
const REPEATS: Overload[] = [[SLICEABLE, "int", leftSide]];
const APPENDS: Overload[] = [...closed("string", "bytes", "mapping"), ["string", NUMBER, "string"]];
const ORDERS: Overload[] = [NUMBER, "string" as const, "bytes" as const].map((type) => [type, type, "int"]);
const EQUALS: Overload[] = [
  ["mixed", "mixed", (left, right) => (overlaps(left, right) ? "int" : undefined)],
  [NUMBER, NUMBER, "int"],
];
const INTERSECTS: Overload[] = [...closed("int", "lpctype"), ...FILTERS, [ARRAY, ARRAY, intersectionOf]];
const SHIFTS = { "%": INTS, "<<": INTS, ">>": INTS, ">>>": INTS };

const BINARY: Readonly<Record<BinaryOperator, readonly Overload[]>> = {
  ...SHIFTS,
  "+": [...NUMBERS, ...APPENDS, [NUMBER, "string", "string"], [ARRAY, ARRAY, joinedArrays]],
  "-": [...NUMBERS, ...FILTERS, [ARRAY, ARRAY, leftIfRelated]],
  "*": [...NUMBERS, ...REPEATS, ["int", SLICEABLE, (_, right) => right]],
  "/": NUMBERS,
  "&": INTERSECTS,
  "|": [...closed("int", "lpctype"), [ARRAY, ARRAY, joinedArrays]],
  "^": [...INTS, [ARRAY, ARRAY, joinedArrays]],
  "==": EQUALS,
  "!=": EQUALS,
  "<": ORDERS,
  "<=": ORDERS,
  ">": ORDERS,
  ">=": ORDERS,
  in: [
    ["mixed", ARRAY, (left, right) => (overlaps(left, elementsOf(right)) ? "int" : undefined)],
    ["mixed", "mapping", "int"],
    [unionOf("int", "string"), "string", "int"],
    [unionOf("int", "bytes"), "bytes", "int"],
    ["lpctype", "lpctype", "int"],
  ],
};

/** An assignment cannot change the type of its target, so fewer operands fit: `int += float` is refused. */
const COMPOUND: Readonly<Record<ArithmeticOperator, readonly Overload[]>> = {
  ...SHIFTS,
  "+": [...IN_PLACE_NUMBERS, ...APPENDS, [ARRAY, ARRAY, leftIfRelated]],
  "-": [...IN_PLACE_NUMBERS, ...FILTERS, [ARRAY, ARRAY, leftIfRelated]],
  "*": [...IN_PLACE_NUMBERS, ...REPEATS],
  "/": IN_PLACE_NUMBERS,
  "&": INTERSECTS,
  "|": [...closed("int", "lpctype"), [ARRAY, ARRAY, leftIfRelated]],
  "^": [...INTS, [ARRAY, ARRAY, leftIfRelated]],
};

/** Joins what `pick` gives for each overload that the operands can match. */
function overMatches(
  overloads: readonly Overload[],
  left: LpcType,
  right: LpcType,
  pick: (overload: Overload, result: LpcType, left: LpcType, right: LpcType) => LpcType | undefined,
): LpcType | undefined {
  let joined: LpcType | undefined;
  for (const overload of overloads) {
    const leftPart = intersectionOf(overload[0], left);
    const rightPart = leftPart && intersectionOf(overload[1], right);
    if (leftPart === undefined || rightPart === undefined) continue;
    const result = typeof overload[2] === "function" ? overload[2](leftPart, rightPart) : overload[2];
    const picked = result && pick(overload, result, leftPart, rightPart);
    if (picked !== undefined) joined = joined === undefined ? picked : unionOf(joined, picked);
  }
  return joined;
}

function accepts(target: LpcType, value: Incoming): boolean {
  return value.exact ? isSubtype(value.type, target) : overlaps(value.type, target);
}

function isRecord(type: LpcType): boolean {
  return type === "struct" || isStructType(type);
}

const unlessChecked = (checked: boolean): LpcType | undefined => (checked ? undefined : "mixed");

/** LDMud's rules: an operation is refused only if no values of its operands' types could make it work. */
export const SET_RULES: TypeRules = {
  untypedResult: "mixed",
  accepts,

  assignment(target, value) {
    if (!accepts(target, value)) return undefined;
    if (isRecord(target) || isRecord(value.type)) return target;
    return value.type === "mixed" ? "mixed" : intersectionOf(target, value.type);
  },

  compoundAssignment(operator, target, value, checked) {
    if (isRecord(target) || isRecord(value.type)) return undefined;
    const adds = operator === "+" || operator === "|" || operator === "^";
    const required = overMatches(COMPOUND[operator], target, value.type, (overload, _, left, right) =>
      adds && overload[1] === ARRAY ? sharedArrays(left, right) : overload[1],
    );
    const fits = required !== undefined && (!value.exact || isSubtype(value.type, required));
    return fits || !checked ? { type: target, required: required ?? "mixed" } : undefined;
  },

  binary(operator, left, right, checked) {
    if (left === "int" && right === "int" && operator !== "in") return "int";
    const overloads = BINARY[operator];
    const result = overMatches(overloads, left, right, (_, matched) => matched);
    return result ?? (overloads === EQUALS ? undefined : unlessChecked(checked));
  },

  unary(operator, operand, checked) {
    return intersectionOf(operand, operator === "~" ? "int" : NUMBER) ?? unlessChecked(checked);
  },

  logical: (operator, left, right) => (operator === "&&" ? right : unionOf(left, right)),
  either: unionOf,
  arrayLiteral: (elements) => (elements.length === 0 ? EMPTY_ARRAY : arrayOf(elements.reduce(unionOf))),

  element(container, index, from, checked) {
    const byNumber = isSubtype("int", index);
    if (!byNumber && from !== "start") return unlessChecked(checked);
    let result: LpcType = "void";
    for (const member of membersOf(container)) {
      if (member === "mixed" || (member === "mapping" && from === "start")) return "mixed";
      if (!byNumber) continue;
      if (member === "string" || member === "bytes") result = unionOf(result, "int");
      else if (isArrayType(member) && member.element !== "unknown") result = unionOf(result, member.element);
    }
    return result === "void" ? unlessChecked(checked) : result;
  },

  slice: (container, checked) => intersectionOf(SLICEABLE, container) ?? unlessChecked(checked),
  acceptsBound: (bound) => isSubtype("int", bound),
};
