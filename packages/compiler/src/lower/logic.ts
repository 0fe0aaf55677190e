import { isOnly, Kind } from "../analysis/index.ts";
import type { Conditional, Expression, Logical, LogicalOperator } from "../checked/index.ts";
import { lowerExpression, lowerNumeric, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { double, type Lowered, storedValue, truth } from "./lowered.ts";

/** A value of these kinds is false only if it is the number 0. */
const PLAIN_KINDS = Kind.int | Kind.string | Kind.array | Kind.mapping;

/** The test of an `if`, a loop or a `?:`. On FluffOS, `!0.0` is true in such a test, and false anywhere else. */
export function lowerCondition(node: Expression, context: FunctionContext): js.Expression {
  return node.kind === "unary" && node.operator === "!"
    ? js.not(lowerCondition(node.operand, context))
    : lowerTest(node, context);
}

export function lowerNot(operand: Expression, context: FunctionContext): Lowered {
  const mayGiveFalseFloat = !context.module.traits.floatZeroIsTrue && context.hintOf(operand) !== "int";
  if (operand.kind === "logical" && !mayGiveFalseFloat) return truth(js.not(lowerTest(operand, context)));
  const lowered = lowerExpression(operand, context);
  return truth(js.not(provenTest(lowered) ?? context.call("isNonZero", context.stored(lowered).node)));
}

/** Lowers an expression for its truth alone, to a JavaScript boolean. */
export function lowerTest(node: Expression, context: FunctionContext): js.Expression {
  if (node.kind !== "logical" || node.operator === "??") return testOf(lowerExpression(node, context), context);
  const tests = context.inTurn(node.operands, (operand) => lowerTest(operand, context));
  return js.logical(node.operator, tests);
}

/** A test that needs no helper, if the value is proven to be neither a float nor something that can be destructed. */
function provenTest({ node, form, fact }: Lowered): js.Expression | undefined {
  if (form === "boolean") return node;
  if (!isOnly(fact, PLAIN_KINDS | Kind.undefined)) return undefined;
  if (node.type === "NumericLiteral") return js.boolean(node.value !== 0);
  return js.differs(fact.kinds & Kind.undefined ? js.logical("??", [node, js.number(0)]) : node, js.number(0));
}

function testOf(lowered: Lowered, context: FunctionContext): js.Expression {
  const proven = provenTest(lowered);
  if (proven) return proven;
  const { node, hint } = context.stored(lowered);
  const general = context.call("isTrue", node);
  if (hint !== "int" || !js.isAtom(node)) return general;
  return js.conditional(js.hasType(node, "number"), js.differs(node, js.number(0)), general);
}

/** The test under which a logical operator goes on to its right operand. */
export function goesOn(operator: LogicalOperator, value: js.Expression, context: FunctionContext): js.Expression {
  if (operator === "??") return js.same(value, js.NULL);
  return operator === "&&" ? context.call("isTrue", value) : js.not(context.call("isTrue", value));
}

// title || "nobody"  =>  ($isTrue($1 = title) || ($1 = "nobody"), $1)
// JavaScript's own || would pass over "", which is true in LPC.
export function lowerLogical(node: Logical, context: FunctionContext, lowerLast?: typeof lowerValue): Lowered {
  const { operator, operands } = node;
  if (operator === "??") {
    const values = operands.map((operand) => lowerValue(operand, context));
    return context.resultOf(node, js.logical("??", values));
  }
  const result = context.temporary();
  const lowered = context.inTurn(operands, (operand, index) =>
    lowerLast && index === operands.length - 1
      ? storedValue(lowerLast(operand, context), node.type)
      : lowerExpression(operand, context),
  );
  if (lowered.every(({ form }) => form === "boolean")) {
    const tests = lowered.map((operand) => operand.node);
    return truth(js.logical(operator, tests));
  }
  const steps = lowered.map((operand, index) => {
    const { node: value, hint, fact } = context.stored(operand);
    const kept = js.assign(result, value);
    return index < lowered.length - 1 ? testOf(storedValue(kept, hint, fact), context) : kept;
  });
  return context.resultOf(node, js.sequence([js.logical(operator, steps), result]));
}

export function lowerConditional(node: Conditional, context: FunctionContext): Lowered {
  const test = context.module.countingOutcomes(node.test.span, lowerCondition(node.test, context));
  const branches = [lowerNumeric(node.whenTrue, context), lowerNumeric(node.whenFalse, context)];
  if (branches.every(({ form }) => form === "double"))
    return double(js.conditional(test, branches[0].node, branches[1].node));
  const [whenTrue, whenFalse] = branches.map((branch) => context.stored(branch).node);
  return context.resultOf(node, js.conditional(test, whenTrue, whenFalse));
}
