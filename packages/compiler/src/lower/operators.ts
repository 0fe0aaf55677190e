import type { Arithmetic, Comparisons } from "@lpcc/dialects/module";
import type { LpcType } from "@lpcc/dialects/types";
import { isComparison } from "../analysis/index.ts";
import type { ArithmeticOperator, Binary, BinaryOperator, ComparisonOperator, Unary } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import {
  floatComparison,
  floatOperation,
  isFloatArithmetic,
  isFloatOperator,
  looksLikeFloats,
  lowerFloatArithmetic,
} from "./floats.ts";
import type { FunctionContext } from "./function-context.ts";
import { intOperation } from "./integers.ts";
import * as js from "./js.ts";
import { lowerNot } from "./logic.ts";
import { after, guarded, isUntyped, type Lowered, numberTests, stored, truth, withHint } from "./lowered.ts";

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

export function lowerBinary(node: Binary, context: FunctionContext): Lowered {
  if (node.steps.length > LONGEST_NESTED_CHAIN) return lowerLongChain(node, context);
  if (isFloatArithmetic(node)) return lowerFloatArithmetic(node, context);
  let result = lowerOperand(node.first, context);
  for (const { operator, operand, type } of node.steps) {
    const writes = context.localWrites;
    const right = lowerOperand(operand, context);
    const setup: js.Expression[] = [];
    const left = writes === context.localWrites ? stored(result) : context.pin(stored(result), setup, true);
    result = after(setup, combine(operator, left, right, type, context));
  }
  return result;
}

function lowerLongChain({ first, steps }: Binary, context: FunctionContext): Lowered {
  const node = context.temporary();
  const start = lowerOperand(first, context);
  const results = context.inTurn(steps, ({ operator, operand, type }, index) => {
    const soFar: Lowered = { node, hint: index === 0 ? start.hint : steps[index - 1].type };
    return stored(combine(operator, soFar, lowerOperand(operand, context), type, context));
  });
  const setup = [start, ...results].map((result) => js.assign(node, result.node));
  return after(setup, { node, hint: steps[steps.length - 1].type });
}

/** One operator on two operands, which it evaluates once each and in order. */
export function combine(
  operator: BinaryOperator,
  left: Lowered,
  right: Lowered,
  hint: LpcType,
  context: FunctionContext,
  assigns = false,
): Lowered {
  if (isComparison(operator)) return compare(operator, left, right, context);
  const slow = (a: Lowered, b: Lowered): js.Expression => context.call(helperFor(operator, assigns), a.node, b.node);
  if (isFloatOperator(operator) && looksLikeFloats(left, right))
    return floatOperation(operator, left, right, context, assigns);
  const takesOnlyInts = operator === "%" || operator.length > 1;
  if (!takesOnlyInts && !looksLikeInts(left, right)) return { node: slow(left, right), hint };
  const setup: js.Expression[] = [];
  const [a, b] = [context.pin(left, setup), context.pin(right, setup)];
  const result = intOperation(operator, a, b, () => slow(a, b), context);
  return after(setup, withHint(result, isUntyped(hint) ? "int" : hint));
}

function looksLikeInts({ hint: left }: Lowered, { hint: right }: Lowered): boolean {
  return left === "int" ? right === "int" || isUntyped(right) : right === "int" && isUntyped(left);
}

// hp < limit  =>  typeof hp === "number" && typeof limit === "number" ? hp < limit : $less(hp, limit)
function compare(operator: ComparisonOperator, left: Lowered, right: Lowered, context: FunctionContext): Lowered {
  const isEquality = operator === "==" || operator === "!=";
  const native = operator === "==" ? "===" : operator === "!=" ? "!==" : operator;
  if (isEquality && (left.node.type === "StringLiteral" || right.node.type === "StringLiteral")) {
    return truth(js.binary(native, left.node, right.node));
  }
  const slow = (a: Lowered, b: Lowered): js.Expression => {
    const call = context.call(COMPARISON_HELPERS[operator], a.node, b.node);
    return operator === "!=" ? js.not(call) : call;
  };
  if (operator !== "in" && looksLikeFloats(left, right)) return floatComparison(native, left, right, slow, context);
  const mayOrderInts = !isEquality && isUntyped(left.hint) && isUntyped(right.hint);
  if (operator === "in" || !(mayOrderInts || looksLikeInts(left, right))) return truth(slow(left, right));
  if (left.bound !== undefined && right.bound !== undefined) return truth(js.binary(native, left.node, right.node));
  const setup: js.Expression[] = [];
  const [a, b] = [context.pin(left, setup), context.pin(right, setup)];
  const tests = [...numberTests(a), ...numberTests(b)];
  return after(setup, truth(guarded(tests, js.binary(native, a.node, b.node), () => slow(a, b))));
}

export function lowerUnary({ operator, operand, type }: Unary, context: FunctionContext): Lowered {
  if (operator === "!") return lowerNot(operand, context);
  const helper = operator === "-" ? "negate" : operator === "~" ? "complement" : "text";
  return { node: context.call(helper, lowerValue(operand, context)), hint: type };
}
