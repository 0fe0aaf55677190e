import type { LpcType } from "@lpcc/dialects/types";
import { type ast, joinSpans, type Span } from "@lpcc/syntax";
import type { BinaryOperator, BinaryStep, Expression } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { badOperands } from "../findings/types.ts";
import { floatConstant, fold, foldUnary, INT_MIN, isComparison, isZero } from "./constants.ts";
import { checkCondition, checkExpression, checkValue } from "./index.ts";

export function unaryType(
  operator: "-" | "~" | "++" | "--",
  operand: Expression,
  span: Span,
  checker: Checker,
): LpcType {
  const type = checker.rules.unary(operator, operand.type, checker.checksTypes);
  if (type === undefined) checker.reportModern(badOperands(span, operator, [checker.show(operand.type)]));
  return type ?? "mixed";
}

export function checkUnary({ operator, operand: node, span }: ast.Unary, checker: Checker): Expression {
  const operand = operator === "!" ? checkCondition(node, checker) : checkValue(node, checker);
  const type = operator === "!" ? "int" : unaryType(operator, operand, span, checker);
  const { optimizes } = checker.traits;
  // Negating the lowest int overflows, which must happen at run time, except that a literal may be written so.
  if (operand.kind === "int" && (optimizes || operand.value !== INT_MIN || node.kind === "IntLiteral")) {
    return { kind: "int", span, type: optimizes ? operand.type : type, value: foldUnary(operator, operand.value) };
  }
  if (operand.kind === "float" && operator === "-") return floatConstant(-operand.value, span);
  return { kind: "unary", span, type, operator, operand };
}

export function checkBinary(node: ast.Binary, checker: Checker): Expression {
  let result = checkValue(node.first, checker);
  /** The steps of `result`, while that is a chain made here. */
  let steps: BinaryStep[] | undefined;
  for (const { operator, span, operand: operandNode } of node.steps) {
    const operand = checkValue(operandNode, checker);
    let type = checker.rules.binary(operator, result.type, operand.type, checker.checksTypes);
    if (type === undefined) {
      checker.reportModern(badOperands(span, operator, [checker.show(result.type), checker.show(operand.type)]));
      type = "mixed";
    }
    const whole = joinSpans(node.span, operand.span);
    const simpler = simplify(operator, result, operand, type, whole, checker);
    if (simpler !== undefined) {
      if (simpler !== result) steps = undefined;
      result = simpler;
      continue;
    }
    const first = steps !== undefined && result.kind === "binary" ? result.first : result;
    steps ??= [];
    steps.push({ span, operator, operand, type });
    result = { kind: "binary", span: whole, type, first, steps };
  }
  return result;
}

function simplify(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  type: LpcType,
  span: Span,
  checker: Checker,
): Expression | undefined {
  if (!checker.traits.optimizes) {
    const folded = fold(operator, left, right, span, checker);
    return folded && { ...folded, type };
  }
  // These shortcuts show: the operand keeps its own value, be it undefined, -0.0 or not a number at all.
  const isNumber = (value: Expression): boolean => value.type === "int" || value.type === "float";
  if (isZero(left) && operator === "+" && isNumber(right)) return right;
  if (isZero(left) && operator === "-") return { kind: "unary", span, type: right.type, operator, operand: right };
  if (operator === "==" && (isZero(left) || isZero(right))) {
    return { kind: "unary", span, type: "int", operator: "!", operand: isZero(left) ? right : left };
  }
  if (isComparison(operator)) return undefined;
  const folded = fold(operator, left, right, span, checker);
  // Folded ints keep the left one's type, so `(0 << 5) + 0` fits anywhere, as 0 does.
  if (folded !== undefined) return folded.kind === "int" ? { ...folded, type: left.type } : folded;
  return isZero(right) && (operator === "-" || (operator === "+" && isNumber(left))) ? left : undefined;
}

export function checkLogical({ operator, operands: nodes, span }: ast.Logical, checker: Checker): Expression {
  const operands = nodes.map((node, index) =>
    (index < nodes.length - 1 ? checkCondition : checkExpression)(node, checker),
  );
  const type = operands.map(({ type }) => type).reduce((left, right) => checker.rules.logical(operator, left, right));
  return { kind: "logical", span, type, operator, operands };
}

export function checkConditional(node: ast.Conditional, checker: Checker): Expression {
  const test = checkCondition(node.test, checker);
  const whenTrue = checkExpression(node.consequent, checker);
  const whenFalse = checkExpression(node.alternate, checker);
  const type = checker.rules.either(whenTrue.type, whenFalse.type);
  return { kind: "conditional", span: node.span, type, test, whenTrue, whenFalse };
}
