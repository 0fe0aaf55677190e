import type { Expression } from "../checked/index.ts";
import { lowerAssignment, lowerRebinding, lowerScan, lowerUpdate } from "./assignments.ts";
import { lowerCall } from "./calls.ts";
import { lowerFunctionLiteral, lowerNamedClosure } from "./closures.ts";
import { lowerCatch, lowerSuspension, lowerTimeExpression } from "./control.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerLiteral } from "./literals.ts";
import { lowerConditional, lowerLogical, lowerTest } from "./logic.ts";
import { after, type Lowered, numeric } from "./lowered.ts";
import { lowerBinary, lowerUnary } from "./operators.ts";
import { lowerRead } from "./reads.ts";
import { lowerTypeCheck } from "./type-checks.ts";

/** The result may have any form. `lowerNumeric`, `lowerOperand` and `lowerValue` allow fewer. */
export function lowerExpression(node: Expression, context: FunctionContext): Lowered {
  switch (node.kind) {
    case "local":
    case "global":
    case "outer":
    case "index":
    case "range":
    case "member":
    case "mapping-member":
      return lowerRead(node, context);
    case "function-call":
    case "wildcard-call":
    case "efun-call":
    case "simul-efun-call":
    case "call-other":
    case "closure-call":
      return lowerCall(node, context);
    case "reference":
      // Where no reference can be kept, it stands for its value.
      return lowerExpression(node.target, context);
    case "assign":
      return lowerAssignment(node, context, true);
    case "update":
      return lowerUpdate(node, context, true);
    case "rebind":
      return lowerRebinding(node, context);
    case "scan":
      return lowerScan(node, context);
    case "unary":
      return lowerUnary(node, context);
    case "binary":
      return lowerBinary(node, context);
    case "logical":
      return lowerLogical(node, context);
    case "conditional":
      return lowerConditional(node, context);
    case "sequence": {
      const effects = node.expressions.slice(0, -1).map((effect) => lowerEffect(effect, context));
      return after(effects, lowerExpression(node.expressions[effects.length], context));
    }
    case "type-check":
      return lowerTypeCheck(node, lowerExpression(node.operand, context), context);
    case "named-closure":
      return context.resultOf(node, lowerNamedClosure(node, context));
    case "function-literal":
      return context.resultOf(node, lowerFunctionLiteral(node, context));
    case "catch":
      return context.resultOf(node, lowerCatch(node, context));
    case "time-expression":
      return context.resultOf(node, lowerTimeExpression(node, context));
    case "yield":
    case "await":
      return context.resultOf(node, context.call("decay", lowerSuspension(node, context)));
    case "invalid":
      throw new Error("A program with errors cannot be lowered");
    default:
      return lowerLiteral(node, context);
  }
}

/** The result is a stored value or a double. */
export function lowerNumeric(node: Expression, context: FunctionContext): Lowered {
  return numeric(lowerExpression(node, context));
}

/** The result is a stored value. */
export function lowerOperand(node: Expression, context: FunctionContext): Lowered {
  return context.stored(lowerExpression(node, context));
}

export function lowerValue(node: Expression, context: FunctionContext): js.Expression {
  return lowerOperand(node, context).node;
}

/** Lowers an expression whose value is not used. */
export function lowerEffect(node: Expression, context: FunctionContext): js.Expression {
  switch (node.kind) {
    case "assign":
      return lowerAssignment(node, context, false).node;
    case "update":
      return lowerUpdate(node, context, false).node;
    case "sequence":
      return js.sequence(node.expressions.map((effect) => lowerEffect(effect, context)));
    case "logical":
      return node.operator === "??" ? lowerValue(node, context) : lowerTest(node, context);
    default:
      return lowerExpression(node, context).node;
  }
}
