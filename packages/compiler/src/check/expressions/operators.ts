import type { LpcType } from "@lpcc/dialects/types";
import { type ast, joinSpans, type Span } from "@lpcc/syntax";
import type { BinaryStep, Expression } from "../../checked/index.ts";
import { foldBinary, foldUnary } from "../../fold/index.ts";
import type { Checker } from "../checker.ts";
import { badOperands } from "../findings/types.ts";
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

export function checkUnary(node: ast.Unary, checker: Checker): Expression {
  const { operator, span } = node;
  const operand = (operator === "!" ? checkCondition : checkValue)(node.operand, checker);
  const type = operator === "!" ? "int" : unaryType(operator, operand, span, checker);
  return foldUnary(node, operand, type, checker.folding) ?? { kind: "unary", span, type, operator, operand };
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
    const simpler = foldBinary({ span: whole, type, operator, left: result, right: operand }, checker.folding);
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
