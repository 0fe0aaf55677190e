import type { ast } from "@lpcc/syntax";
import type { Expression } from "../../checked/index.ts";
import { effectsOf } from "../../fold/index.ts";
import type { Checker } from "../checker.ts";
import { unusedValue } from "../findings/warnings.ts";
import { checkExpression } from "./index.ts";

/** Checks an expression whose value is dropped, and gives what remains to be evaluated of it. */
export function checkEffects(node: ast.Expression, warns: boolean, checker: Checker): Expression[] {
  const expression = checkExpression(node, checker);
  if (!checker.folding.dropsUnusedOperations) {
    if (warns && !hasPurpose(expression)) checker.warnUnder("warn_unused_values", unusedValue(node.span));
    return [expression];
  }
  if (expression.kind === "efun-call" && checker.efuns.get(expression.name)?.pure) {
    return expression.arguments.flatMap((argument) =>
      effectsOf(argument.kind === "spread" ? argument.operand : argument),
    );
  }
  const effects = effectsOf(expression);
  if (warns && effects.length === 0) checker.report(unusedValue(node.span));
  return effects;
}

export function checkSequence({ span, expressions: nodes }: ast.Sequence, checker: Checker): Expression {
  const effects = nodes.slice(0, -1).flatMap((node) => checkEffects(node, true, checker));
  const last = checkExpression(nodes[nodes.length - 1], checker);
  return { kind: "sequence", span, type: last.type, expressions: [...effects, last] };
}

function hasPurpose(expression: Expression): boolean {
  switch (expression.kind) {
    case "conditional":
      return hasPurpose(expression.whenTrue) || hasPurpose(expression.whenFalse);
    case "logical":
      return hasPurpose(expression.operands[expression.operands.length - 1]);
    case "sequence":
      return hasPurpose(expression.expressions[expression.expressions.length - 1]);
    case "type-check":
      return hasPurpose(expression.operand);
    case "assign":
    case "rebind":
    case "update":
    case "scan":
    case "catch":
    case "yield":
    case "await":
    case "call-other":
    case "invalid":
      return true;
    default:
      return expression.kind.endsWith("-call") && expression.type !== "coroutine";
  }
}
