import type { Conditional, Expression, Logical, LogicalOperator } from "../checked/index.ts";
import { lowerExpression, lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { type Lowered, stored, truth } from "./lowered.ts";

/** The test of an `if`, a loop or a `?:`. Only there does `!` hold for a float that counts as false. */
export function lowerCondition(node: Expression, context: FunctionContext): js.Expression {
  return node.kind === "unary" && node.operator === "!"
    ? js.not(lowerCondition(node.operand, context))
    : lowerTest(node, context);
}

export function lowerNot(operand: Expression, context: FunctionContext): Lowered {
  const mayGiveFalseFloat = !context.module.traits.floatZeroIsTrue && operand.type !== "int";
  if (operand.kind === "logical" && !mayGiveFalseFloat) return truth(js.not(lowerTest(operand, context)));
  const lowered = lowerExpression(operand, context);
  const isInt = lowered.isBoolean || lowered.bound !== undefined;
  return truth(js.not(isInt ? testOf(lowered, context) : context.call("isNonZero", lowered.node)));
}

/** Lowers an expression for its truth alone, to a JavaScript boolean. */
export function lowerTest(node: Expression, context: FunctionContext): js.Expression {
  if (node.kind !== "logical" || node.operator === "??") return testOf(lowerExpression(node, context), context);
  const tests = context.inTurn(node.operands, (operand) => lowerTest(operand, context));
  return js.logical(node.operator, tests);
}

export function testOf({ node, hint, isBoolean, bound, constant }: Lowered, context: FunctionContext): js.Expression {
  if (isBoolean) return node;
  if (constant !== undefined) return js.boolean(constant !== 0);
  const isNotZero = js.differs(node, js.number(0));
  if (bound !== undefined) return isNotZero;
  const general = context.call("isTrue", node);
  return hint === "int" && js.isAtom(node) ? js.conditional(js.hasType(node, "number"), isNotZero, general) : general;
}

/** The test under which a logical operator goes on to its right operand. */
export function goesOn(operator: LogicalOperator, value: js.Expression, context: FunctionContext): js.Expression {
  if (operator === "??") return js.same(value, js.NULL);
  return operator === "&&" ? context.call("isTrue", value) : js.not(context.call("isTrue", value));
}

// title || "nobody"  =>  ($isTrue($1 = title) || ($1 = "nobody"), $1)
// JavaScript's own || would pass over "", which is true in LPC.
export function lowerLogical(
  { operator, operands, type }: Logical,
  context: FunctionContext,
  lowerLast?: typeof lowerValue,
): Lowered {
  if (operator === "??") {
    return {
      node: js.logical(
        "??",
        operands.map((operand) => lowerValue(operand, context)),
      ),
      hint: type,
    };
  }
  const result = context.temporary();
  const lowered = context.inTurn(
    operands,
    (operand, index): Lowered =>
      lowerLast && index === operands.length - 1
        ? { node: lowerLast(operand, context), hint: type }
        : lowerExpression(operand, context),
  );
  if (lowered.every(({ isBoolean }) => isBoolean)) {
    return truth(
      js.logical(
        operator,
        lowered.map(({ node }) => node),
      ),
    );
  }
  const steps = lowered.map((operand, index) => {
    const kept = js.assign(result, stored(operand).node);
    return index < lowered.length - 1 ? context.call("isTrue", kept) : kept;
  });
  return { node: js.sequence([js.logical(operator, steps), result]), hint: type };
}

export function lowerConditional(node: Conditional, context: FunctionContext): Lowered {
  const test = lowerCondition(node.test, context);
  const whenTrue = lowerOperand(node.whenTrue, context);
  const whenFalse = lowerOperand(node.whenFalse, context);
  const bothProven = whenTrue.bound !== undefined && whenFalse.bound !== undefined;
  const bound = bothProven ? Math.max(whenTrue.bound, whenFalse.bound) : undefined;
  return { node: js.conditional(test, whenTrue.node, whenFalse.node), hint: node.type, bound };
}
