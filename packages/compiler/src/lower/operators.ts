import type { Arithmetic, Comparisons } from "@lpcc/dialects/module";
import type { LpcType } from "@lpcc/dialects/types";
import { INT32_MAX, INT32_MIN, isComparison, isIntWithin, Kind, type ValueFact } from "../analysis/index.ts";
import type { ArithmeticOperator, Binary, BinaryOperator, ComparisonOperator, Unary } from "../checked/index.ts";
import { lowerNumeric, lowerOperand } from "./expressions.ts";
import {
  floatComparison,
  floatOperation,
  isFloatArithmetic,
  isFloatOperator,
  looksLikeFloats,
  lowerFloatArithmetic,
} from "./floats.ts";
import type { FunctionContext } from "./function-context.ts";
import { intOperation, needsNoGuard } from "./integers.ts";
import * as js from "./js.ts";
import { lowerNot } from "./logic.ts";
import {
  after,
  double,
  givenBy,
  guarded,
  intTests,
  isUntyped,
  type Lowered,
  numeric,
  storedValue,
  truth,
  unboxed,
} from "./lowered.ts";

type ArithmeticHelper = keyof Arithmetic<unknown>;

const HELPERS: Readonly<Record<ArithmeticOperator, ArithmeticHelper>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "shiftLeft",
  ">>": "shiftRight",
  ">>>": "shiftRightUnsigned",
};

const COMPARISON_HELPERS: Readonly<Record<ComparisonOperator, keyof Comparisons<unknown>>> = {
  "==": "equals",
  "!=": "equals",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
  in: "isIn",
};

const ASSIGNING_HELPERS: Readonly<Partial<Record<ArithmeticOperator, ArithmeticHelper>>> = {
  "+": "addAssign",
  "-": "subtractAssign",
  "*": "multiplyAssign",
  "&": "andAssign",
  "<<": "shiftLeftAssign",
};

/** A longer chain is emitted as a list of steps, since nesting it would overflow the generator's stack. */
const LONGEST_NESTED_CHAIN = 12;

export function helperFor(operator: ArithmeticOperator, assigns = false): ArithmeticHelper {
  return (assigns && ASSIGNING_HELPERS[operator]) || HELPERS[operator];
}

/** What is declared and what is proven about the result of an operator. */
interface Result {
  readonly type: LpcType;
  readonly fact: ValueFact;
}

export function lowerBinary(node: Binary, context: FunctionContext): Lowered {
  if (node.steps.length > LONGEST_NESTED_CHAIN) return lowerLongChain(node, context);
  if (isFloatArithmetic(node, context)) return lowerFloatArithmetic(node, context);
  let result = lowerNumeric(node.first, context);
  for (const step of node.steps) {
    const writes = context.localWrites;
    const right = lowerNumeric(step.operand, context);
    const setup: js.Expression[] = [];
    const left = writes === context.localWrites ? numeric(result) : context.pin(numeric(result), setup, true);
    result = after(
      setup,
      combine(step.operator, left, right, { type: step.type, fact: context.facts.valueAfter(step) }, context),
    );
  }
  return result;
}

function lowerLongChain({ first, steps }: Binary, context: FunctionContext): Lowered {
  const node = context.temporary();
  let soFar = lowerOperand(first, context);
  const start = js.assign(node, soFar.node);
  const updates = context.inTurn(steps, (step) => {
    const result = { type: step.type, fact: context.facts.valueAfter(step) };
    soFar = context.stored(
      combine(step.operator, givenBy(node, soFar), lowerNumeric(step.operand, context), result, context),
    );
    return js.assign(node, soFar.node);
  });
  return after([start, ...updates], givenBy(node, soFar));
}

/** One operator on two operands, which it evaluates once each and in order. Neither operand may be a boolean. */
export function combine(
  operator: BinaryOperator,
  left: Lowered,
  right: Lowered,
  { type, fact }: Result,
  context: FunctionContext,
  assigns = false,
): Lowered {
  if (isComparison(operator)) return compare(operator, left, right, context);
  if (isFloatOperator(operator) && looksLikeFloats(left, right)) {
    return floatOperation(operator, left, right, fact, context, assigns);
  }
  if (operator === "+" && left.fact.kinds === Kind.string && right.fact.kinds === Kind.string) {
    return storedValue(context.call("joinStrings", left.node, right.node), type, fact);
  }
  const operation = { operator, left: context.stored(left), right: context.stored(right), result: fact };
  const slow = (): js.Expression =>
    context.call(helperFor(operator, assigns), operation.left.node, operation.right.node);
  const takesOnlyInts = operator === "%" || operator.length > 1;
  if (!takesOnlyInts && !looksLikeInts(left, right)) return storedValue(slow(), type, fact);
  const setup: js.Expression[] = [];
  if (!needsNoGuard(operation)) {
    operation.left = context.pin(operation.left, setup);
    operation.right = context.pin(operation.right, setup);
  }
  return after(setup, storedValue(intOperation(operation, slow, context), isUntyped(type) ? "int" : type, fact));
}

function looksLikeInts({ hint: left }: Lowered, { hint: right }: Lowered): boolean {
  return left === "int" ? right === "int" || isUntyped(right) : right === "int" && isUntyped(left);
}

// hp < limit  =>  typeof hp === "number" && typeof limit === "number" ? hp < limit : $less(hp, limit)
function compare(operator: ComparisonOperator, left: Lowered, right: Lowered, context: FunctionContext): Lowered {
  const slow = (a: Lowered, b: Lowered): js.Expression => {
    const call = context.call(COMPARISON_HELPERS[operator], context.stored(a).node, context.stored(b).node);
    return operator === "!=" ? js.not(call) : call;
  };
  if (operator === "in") return truth(slow(left, right));
  const isEquality = operator === "==" || operator === "!=";
  const native = operator === "==" ? "===" : operator === "!=" ? "!==" : operator;
  const [leftKinds, rightKinds] = [left.fact.kinds, right.fact.kinds];
  const hasString = leftKinds === Kind.string || rightKinds === Kind.string;
  if ((isEquality && hasString) || (leftKinds === Kind.int && rightKinds === Kind.int)) {
    return truth(js.binary(native, left.node, right.node));
  }
  if (looksLikeFloats(left, right)) return floatComparison(native, left, right, slow, context);
  const mayOrderInts = !isEquality && isUntyped(left.hint) && isUntyped(right.hint);
  if (!mayOrderInts && !looksLikeInts(left, right)) return truth(slow(left, right));
  const setup: js.Expression[] = [];
  const [a, b] = [context.pin(left, setup), context.pin(right, setup)];
  const tests = [...intTests(a), ...intTests(b)];
  return after(setup, truth(guarded(tests, js.binary(native, a.node, b.node), () => slow(a, b))));
}

export function lowerUnary(node: Unary, context: FunctionContext): Lowered {
  const { operator } = node;
  if (operator === "!") return lowerNot(node.operand, context);
  const operand = lowerNumeric(node.operand, context);
  // JavaScript's `-x` turns 0 into -0, and `0 - x` does not.
  if (operator === "-" && operand.fact.kinds === Kind.float) {
    const raw = unboxed(operand);
    return double(context.module.traits.hasNegativeZero ? js.unary("-", raw) : js.binary("-", js.number(0), raw));
  }
  if (operator === "-" && isIntWithin(operand.fact))
    return context.resultOf(node, js.binary("-", js.number(0), operand.node));
  if (operator === "~" && isIntWithin(operand.fact, INT32_MIN, INT32_MAX))
    return context.resultOf(node, js.unary("~", operand.node));
  const helper = operator === "-" ? "negate" : operator === "~" ? "complement" : "text";
  return context.resultOf(node, context.call(helper, context.stored(operand).node));
}
