import type { LpcType } from "@lpcc/dialects/types";
import { isPure, Kind, truthOf, type ValueFact } from "../analysis/index.ts";
import type { Binary, BinaryOperator, BinaryStep, Expression } from "../checked/index.ts";
import { lowerNumeric } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, double, guarded, type Lowered, numberTests, storedValue, truth, unboxed } from "./lowered.ts";
import { helperFor } from "./operators.ts";

type FloatOperator = "+" | "-" | "*" | "/";

/** One formula in two forms: on raw doubles, and through the runtime's operators. */
interface Formula {
  readonly raw: js.Expression;
  readonly general: () => js.Expression;
  /** LPC may raise an error where the raw form gives an infinity or NaN. */
  readonly mayFail: boolean;
}

const LONGEST_FORMULA = 12;

export function isFloatOperator(operator: BinaryOperator): operator is FloatOperator {
  return operator === "+" || operator === "-" || operator === "*" || operator === "/";
}

function isNumeric(type: LpcType): boolean {
  return type === "float" || type === "int";
}

function areFloatOperands(left: LpcType, right: LpcType): boolean {
  return left === "float" ? isNumeric(right) : right === "float" && left === "int";
}

export function looksLikeFloats(left: Lowered, right: Lowered): boolean {
  return areFloatOperands(left.hint, right.hint);
}

/** Whether every step is expected to be arithmetic on floats. */
export function isFloatArithmetic({ first, steps }: Binary, context: FunctionContext): boolean {
  // A formula evaluates all its operands first. So an operand with an effect must not follow a step that could fail.
  const fits = ({ operator, operand }: BinaryStep, index: number): boolean =>
    isFloatOperator(operator) &&
    isNumeric(context.hintOf(operand)) &&
    ((index === 0 && first.kind !== "binary") || isPure(operand));
  return (
    steps.length <= LONGEST_FORMULA &&
    isFloatOperator(steps[0].operator) &&
    areFloatOperands(context.hintOf(first), context.hintOf(steps[0].operand)) &&
    steps.every(fits)
  );
}

// x + vx * 0.5  =>  x?.constructor === $Float && vx?.constructor === $Float && ($1 = x.value + vx.value * 0.5) - $1 === 0
//                     ? new $Float($1) : $add(x, $multiply(vx, new $Float(0.5)))
// A whole formula makes at most one box. Overflow and division by zero give no finite result, so they take the slow path.
export function lowerFloatArithmetic(node: Binary, context: FunctionContext): Lowered {
  const leaves: Expression[] = [];
  collectLeaves(node, false, leaves, context);
  const setup: js.Expression[] = [];
  const pinned = context.pinInOrder(
    leaves.map((leaf) => () => lowerNumeric(leaf, context)),
    setup,
  );
  const tests: js.Expression[] = [];
  let next = 0;
  const build = (part: Expression, isDivisor: boolean): Formula => {
    if (!isInner(part, isDivisor, context)) return leafFormula(pinned[next++], context.hintOf(part), tests, context);
    return part.steps.reduce(
      (left, { operator, operand }) =>
        isFloatOperator(operator) ? apply(operator, left, build(operand, operator === "/"), context) : left,
      build(part.first, false),
    );
  };
  return after(setup, finish(build(node, false), tests, context.facts.valueOf(node), context));
}

/** One step that is not part of a formula. */
export function floatOperation(
  operator: FloatOperator,
  left: Lowered,
  right: Lowered,
  result: ValueFact,
  context: FunctionContext,
  assigns: boolean,
): Lowered {
  const setup: js.Expression[] = [];
  const tests: js.Expression[] = [];
  const [a, b] = [left, right].map((operand) => leafFormula(context.pin(operand, setup), operand.hint, tests, context));
  return after(setup, finish(apply(operator, a, b, context, assigns), tests, result, context));
}

export function floatComparison(
  operator: Parameters<typeof js.binary>[0],
  left: Lowered,
  right: Lowered,
  slow: (left: Lowered, right: Lowered) => js.Expression,
  context: FunctionContext,
): Lowered {
  const setup: js.Expression[] = [];
  const tests: js.Expression[] = [];
  const pinned = [left, right].map((operand) => context.pin(operand, setup));
  const [a, b] = pinned.map((operand) => leafFormula(operand, operand.hint, tests, context).raw);
  return after(setup, truth(guarded(tests, js.binary(operator, a, b), () => slow(pinned[0], pinned[1]))));
}

/**
 * Whether a part is computed within the formula. A divisor that may fail is computed on its own: in `a / (b / c)` it is
 * infinite if `c` is 0, and the whole would then be a finite 0 that hides the error.
 */
function isInner(node: Expression, isDivisor: boolean, context: FunctionContext): node is Binary {
  if (node.kind !== "binary" || !isFloatArithmetic(node, context)) return false;
  return !isDivisor || !(context.module.traits.floatOverflow === "error" || divides(node));
}

function divides(node: Expression): boolean {
  return (
    node.kind === "binary" &&
    (divides(node.first) || node.steps.some(({ operator, operand }) => operator === "/" || divides(operand)))
  );
}

function collectLeaves(node: Expression, isDivisor: boolean, leaves: Expression[], context: FunctionContext): void {
  if (isInner(node, isDivisor, context)) {
    collectLeaves(node.first, false, leaves, context);
    for (const { operator, operand } of node.steps) collectLeaves(operand, operator === "/", leaves, context);
  } else {
    leaves.push(node);
  }
}

/** Adds the test that the operand has the expected type to `tests`, unless that is proven. */
function leafFormula(leaf: Lowered, expected: LpcType, tests: js.Expression[], context: FunctionContext): Formula {
  const general = (): js.Expression => context.stored(leaf).node;
  if (leaf.fact.kinds === Kind.float) return { raw: unboxed(leaf), general, mayFail: false };
  if (expected === "float") {
    // Unlike `instanceof`, this is one check of the object's shape, which V8 reuses when it reads the value.
    tests.push(js.same(js.optionalMember(leaf.node, "constructor"), context.module.helper("Float")));
    return { raw: unboxed(leaf), general, mayFail: false };
  }
  tests.push(...numberTests(leaf));
  // The int 0 may be JavaScript's -0, which a float must not inherit. Adding 0 turns it into 0.
  const isSafe = js.isLiteral(leaf.node) || truthOf(leaf.fact) === true;
  return { raw: isSafe ? leaf.node : js.binary("+", leaf.node, js.number(0)), general, mayFail: false };
}

function apply(
  operator: FloatOperator,
  left: Formula,
  right: Formula,
  context: FunctionContext,
  assigns = false,
): Formula {
  const mayDivideByZero = operator === "/" && !(right.raw.type === "NumericLiteral" && right.raw.value !== 0);
  return {
    raw: js.binary(operator, left.raw, right.raw),
    general: () => context.call(helperFor(operator, assigns), left.general(), right.general()),
    mayFail: left.mayFail || right.mayFail || mayDivideByZero || context.module.traits.floatOverflow === "error",
  };
}

/** Puts a formula behind its guards. If the result is sure to be a float, it is left without a box. */
function finish(formula: Formula, tests: js.Expression[], result: ValueFact, context: FunctionContext): Lowered {
  const isFloat = tests.length === 0 || result.kinds === Kind.float;
  let { raw } = formula;
  if (formula.mayFail) {
    const kept = context.temporary();
    tests.push(js.same(js.binary("-", js.assign(kept, raw), kept), js.number(0)));
    raw = kept;
  }
  if (!context.module.traits.hasNegativeZero) raw = js.binary("+", raw, js.number(0));
  return isFloat
    ? double(guarded(tests, raw, () => js.member(formula.general(), "value")))
    : storedValue(guarded(tests, context.construct("Float", raw), formula.general), "float", result);
}
