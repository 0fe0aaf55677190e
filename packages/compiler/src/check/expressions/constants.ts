import { computeExactly, valueTraits } from "@lpcc/dialects/value-traits";
import type { ast, Span } from "@lpcc/syntax";
import type {
  BinaryOperator,
  ComparisonOperator,
  Expression,
  FloatConstant,
  IntConstant,
  IntValue,
  StringConstant,
} from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { divisionByZero, invalidCase } from "../findings/structure.ts";

export const INT_MAX = 2n ** 63n - 1n;
export const INT_MIN = -(2n ** 63n);

/** The literal 0 is `mixed`, since it stands for "nothing" in a variable of any type. */
export function intConstant(value: IntValue, span: Span): IntConstant {
  return { kind: "int", span, type: value === 0 ? "mixed" : "int", value };
}

export function floatConstant(value: number, span: Span): FloatConstant {
  return { kind: "float", span, type: "float", value };
}

export function stringConstant(value: string, span: Span): StringConstant {
  return { kind: "string", span, type: "string", value };
}

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function isZero(value: Expression): boolean {
  return value.kind === "int" && value.value === 0;
}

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
function applyToInts(operator: BinaryOperator, left: bigint, right: bigint, checker: Checker): bigint | undefined {
  if (isComparison(operator)) {
    const compare = COMPARISONS[operator];
    return compare && BigInt(compare(left, right));
  }
  if (right === 0n && (operator === "/" || operator === "%")) return undefined;
  return computeExactly(operator, left, right, valueTraits(checker.host.profile));
}

const FLOAT_OPERATIONS: Partial<Record<BinaryOperator, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

/** Folds an operation on two constants, unless it must fail when the program runs. */
export function fold(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
  checker: Checker,
): Expression | undefined {
  if (left.kind === "string" && right.kind === "string") {
    return operator === "+" ? stringConstant(left.value + right.value, span) : undefined;
  }
  if ((left.kind !== "int" && left.kind !== "float") || (right.kind !== "int" && right.kind !== "float"))
    return undefined;
  const { optimizes } = checker.traits;
  if ((operator === "/" || operator === "%") && right.value === 0) {
    if (optimizes) checker.report(divisionByZero(span));
    return undefined;
  }
  if (left.kind === "int" && right.kind === "int") {
    const exact = applyToInts(operator, BigInt(left.value), BigInt(right.value), checker);
    if (exact === undefined || (!optimizes && BigInt.asIntN(64, exact) !== exact)) return undefined;
    return { kind: "int", span, type: "int", value: toIntValue(exact) };
  }
  const result = FLOAT_OPERATIONS[operator]?.(Number(left.value), Number(right.value));
  return result !== undefined && Number.isFinite(result) ? floatConstant(result, span) : undefined;
}

export function foldUnary(operator: ast.Unary["operator"], operand: IntValue): IntValue {
  if (operator === "!") return operand === 0 ? 1 : 0;
  return toIntValue(operator === "-" ? -BigInt(operand) : ~BigInt(operand));
}

export type LabelValue = IntValue | string | { readonly bytes: string };

/** The value of a case label, whose arithmetic wraps around on both drivers. */
export function evaluateConstant(node: ast.Expression, checker: Checker): LabelValue {
  const asInt = (value: LabelValue): IntValue => {
    if (typeof value === "number" || typeof value === "bigint") return value;
    checker.report(invalidCase(node.span, "In a case label, strings can only be added to each other"));
    return 0;
  };
  switch (node.kind) {
    case "IntLiteral":
    case "StringLiteral":
      return node.value;
    case "BytesLiteral":
      return { bytes: node.value };
    case "Unary":
      return foldUnary(node.operator, asInt(evaluateConstant(node.operand, checker)));
    case "Binary":
      return node.steps.reduce(
        (left: LabelValue, { operator, operand, span }) => {
          const right = evaluateConstant(operand, checker);
          if (operator === "+" && typeof left === "string" && typeof right === "string") return left + right;
          if (operator === "+" && typeof left === "object" && typeof right === "object") {
            return { bytes: left.bytes + right.bytes };
          }
          const result = applyToInts(operator, BigInt(asInt(left)), BigInt(asInt(right)), checker);
          if (result === undefined) checker.report(divisionByZero(span));
          return toIntValue(result ?? 0n);
        },
        evaluateConstant(node.first, checker),
      );
    default:
      checker.report(invalidCase(node.span, "A case label must be a constant int or string"));
      return 0;
  }
}
