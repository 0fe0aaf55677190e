import type { Expression } from "../checked/index.ts";
import { intConstant } from "../checked/nodes.ts";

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
