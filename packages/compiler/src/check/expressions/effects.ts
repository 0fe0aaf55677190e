import type { ast } from "@lpcc/syntax";
import type { Expression } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { unusedValue } from "../findings/warnings.ts";
import { intConstant } from "./constants.ts";
import { checkExpression } from "./index.ts";

/** Checks an expression whose value is dropped, and gives what remains to be evaluated of it. */
export function checkEffects(node: ast.Expression, warns: boolean, checker: Checker): Expression[] {
  const expression = checkExpression(node, checker);
  if (!checker.traits.optimizes) {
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
      return true;
    default:
      return expression.kind.endsWith("-call") && expression.type !== "coroutine";
  }
}

/** Strips the operations that only compute a value, so `catch(a[9])` gives 0 as it does on the driver. */
export function effectsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "int":
    case "float":
    case "string":
    case "local":
    case "global":
    case "named-closure":
    case "function-literal":
      return [];
    case "unary":
      return effectsOf(expression.operand);
    case "member":
      return effectsOf(expression.object);
    case "binary":
      return [expression.first, ...expression.steps.map(({ operand }) => operand)].flatMap(effectsOf);
    case "index":
      return [expression.position.offset, expression.object].flatMap(effectsOf);
    case "range":
      return [expression.start.offset, expression.end?.offset ?? [], expression.object].flat().flatMap(effectsOf);
    case "array":
      return expression.elements.flatMap((element) => effectsOf(element.kind === "spread" ? element.operand : element));
    case "mapping":
      return expression.entries.flatMap(({ key, values }) => [key, ...values].flatMap(effectsOf));
    case "sequence":
      return expression.expressions.flatMap(effectsOf);
    case "conditional": {
      const [whenTrue, whenFalse] = [expression.whenTrue, expression.whenFalse].map(effectsOf);
      if (whenTrue.length + whenFalse.length === 0) return effectsOf(expression.test);
      const { span } = expression;
      const branch = (expressions: Expression[]): Expression =>
        expressions.length > 1
          ? { kind: "sequence", span, type: "mixed", expressions }
          : (expressions[0] ?? intConstant(0, span));
      return [{ ...expression, whenTrue: branch(whenTrue), whenFalse: branch(whenFalse) }];
    }
    default:
      return [expression];
  }
}
