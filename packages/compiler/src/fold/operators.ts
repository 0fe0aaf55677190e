import type { LpcType } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { BinaryOperator, Expression } from "../checked/index.ts";
import { floatConstant, stringConstant } from "../checked/nodes.ts";
import { divisionByZero } from "./findings.ts";
import type { Folding } from "./folding.ts";
import { applyToInt, applyToInts, INT_MIN, isComparison, toIntValue } from "./integers.ts";

/** One binary operation, with the type that the checker found for its result. */
interface Operation {
  readonly span: Span;
  readonly type: LpcType;
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

const FLOAT_OPERATIONS: Partial<Record<BinaryOperator, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

const isZero = (value: Expression): boolean => value.kind === "int" && value.value === 0;
const isNumber = (value: Expression): boolean => value.type === "int" || value.type === "float";

/** The constant that a unary operation gives, if its operand is one. */
export function foldUnary(
  node: ast.Unary,
  operand: Expression,
  type: LpcType,
  folding: Folding,
): Expression | undefined {
  const { operator, span } = node;
  if (operand.kind === "float" && operator === "-") return floatConstant(-operand.value, span);
  if (operand.kind !== "int") return undefined;
  // Negating the lowest int overflows. It is also the only way to write that int as a literal.
  if (operand.value === INT_MIN && !folding.wrapsOverflow && node.operand.kind !== "IntLiteral") return undefined;
  return {
    kind: "int",
    span,
    type: folding.keepsOperandType ? operand.type : type,
    value: applyToInt(operator, operand.value),
  };
}

/** The simpler expression that takes the place of a binary operation, if there is one. */
export function foldBinary(operation: Operation, folding: Folding): Expression | undefined {
  const { operator, left, right, span, type } = operation;
  const { dropsZeroOperands } = folding;
  if (dropsZeroOperands) {
    if (isZero(left) && operator === "+" && isNumber(right)) return right;
    if (isZero(left) && operator === "-") return { kind: "unary", span, type: right.type, operator, operand: right };
    if (operator === "==" && (isZero(left) || isZero(right))) {
      return { kind: "unary", span, type: "int", operator: "!", operand: isZero(left) ? right : left };
    }
  }
  const constant = compute(operation, folding);
  if (constant !== undefined) {
    if (!folding.keepsOperandType) return { ...constant, type };
    return constant.kind === "int" ? { ...constant, type: left.type } : constant;
  }
  const addsNothing = isZero(right) && (operator === "-" || (operator === "+" && isNumber(left)));
  return dropsZeroOperands && addsNothing ? left : undefined;
}

/** Computes an operation on two constants, unless it must fail when the program runs. */
function compute({ operator, left, right, span }: Operation, folding: Folding): Expression | undefined {
  if (left.kind === "string" && right.kind === "string") {
    return operator === "+" ? stringConstant(left.value + right.value, span) : undefined;
  }
  if ((left.kind !== "int" && left.kind !== "float") || (right.kind !== "int" && right.kind !== "float"))
    return undefined;
  if (isComparison(operator) && !folding.comparesConstants) return undefined;
  if ((operator === "/" || operator === "%") && right.value === 0) {
    if (folding.refusesDivisionByZero) folding.report(divisionByZero(span));
    return undefined;
  }
  if (left.kind === "int" && right.kind === "int") {
    const exact = applyToInts(operator, left.value, right.value, folding.values);
    if (exact === undefined || (!folding.wrapsOverflow && BigInt.asIntN(64, exact) !== exact)) return undefined;
    return { kind: "int", span, type: "int", value: toIntValue(exact) };
  }
  const result = FLOAT_OPERATIONS[operator]?.(Number(left.value), Number(right.value));
  return result !== undefined && Number.isFinite(result) ? floatConstant(result, span) : undefined;
}
