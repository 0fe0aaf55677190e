import { isPure } from "../analysis/index.ts";
import type { Binary, BinaryOperator, BinaryStep, Expression } from "../checked/index.ts";
import { lowerOperand } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, guarded, type Lowered, numberTests, truth } from "./lowered.ts";
import { helperFor } from "./operators.ts";

type FloatOperator = "+" | "-" | "*" | "/";

/** One formula in two forms: on raw doubles, and through the runtime's operators. */
interface Formula {
  readonly unboxed: js.Expression;
  readonly general: js.Expression;
}

export function isFloatOperator(operator: BinaryOperator | string): operator is FloatOperator {
  return operator === "+" || operator === "-" || operator === "*" || operator === "/";
}

function isNumeric({ type }: Expression): boolean {
  return type === "float" || type === "int";
}

/** Whether every step is declared to be arithmetic on floats. */
export function isFloatArithmetic(node: Binary): boolean {
  if (node.steps.length > 12 || !isNumeric(node.first)) return false;
  const startsWithFloat = node.first.type === "float" || node.steps[0].operand.type === "float";
  // An operand is evaluated before any step of the formula, so one with an effect must not come after a step that fails.
  const fits = ({ operator, operand }: BinaryStep, index: number): boolean =>
    isFloatOperator(operator) &&
    isNumeric(operand) &&
    ((index === 0 && node.first.kind !== "binary") || isPure(operand));
  return startsWithFloat && node.steps.every(fits);
}

// x + vx * 0.5  =>  x instanceof $Float && vx instanceof $Float && ($1 = x.value + vx.value * 0.5) - $1 === 0
//                     ? new $Float($1) : $add(x, $multiply(vx, new $Float(0.5)))
// A whole formula allocates one box. Overflow and division by zero give no finite result, and so take the slow path.
export function lowerFloatArithmetic(node: Binary, context: FunctionContext): Lowered {
  const leaves: Expression[] = [];
  collectLeaves(node, leaves);
  const setup: js.Expression[] = [];
  const pinned = context.pinInOrder(
    leaves.map((leaf) => () => lowerOperand(leaf, context)),
    setup,
  );
  const tests: js.Expression[] = [];
  let next = 0;
  const build = (part: Expression, isDivisor: boolean): Formula => {
    if (part.kind === "float") {
      return { unboxed: js.number(part.value), general: context.construct("Float", js.number(part.value)) };
    }
    if (!isInner(part, isDivisor)) return leafFormula({ ...pinned[next++], hint: part.type }, tests, context);
    return part.steps.reduce(
      (left, { operator, operand }) =>
        isFloatOperator(operator) ? apply(operator, left, build(operand, operator === "/"), context) : left,
      build(part.first, false),
    );
  };
  return after(setup, boxed(build(node, false), tests, context));
}

/** One step that is not part of a formula. */
export function floatOperation(
  operator: FloatOperator,
  left: Lowered,
  right: Lowered,
  context: FunctionContext,
  assigns: boolean,
): Lowered {
  const setup: js.Expression[] = [];
  const tests: js.Expression[] = [];
  const [a, b] = [left, right].map((operand) =>
    leafFormula(pinUnlessConstant(operand, setup, context), tests, context),
  );
  return after(setup, boxed(apply(operator, a, b, context, assigns), tests, context));
}

function pinUnlessConstant(operand: Lowered, setup: js.Expression[], context: FunctionContext): Lowered {
  return operand.double === undefined ? context.pin(operand, setup) : operand;
}

export function looksLikeFloats({ hint: left }: Lowered, { hint: right }: Lowered): boolean {
  return left === "float" ? right === "float" || right === "int" : right === "float" && left === "int";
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
  const [a, b] = [left, right].map((operand) => pinUnlessConstant(operand, setup, context));
  const fast = js.binary(operator, leafFormula(a, tests, context).unboxed, leafFormula(b, tests, context).unboxed);
  return after(setup, truth(guarded(tests, fast, () => slow(a, b))));
}

/** A quotient under a division is computed apart, since dividing by its infinity would hide its division by zero. */
function isInner(node: Expression, isDivisor: boolean): node is Binary {
  return node.kind === "binary" && isFloatArithmetic(node) && !(isDivisor && divides(node));
}

function divides(node: Expression): boolean {
  return (
    node.kind === "binary" &&
    (divides(node.first) || node.steps.some(({ operator, operand }) => operator === "/" || divides(operand)))
  );
}

function collectLeaves(node: Expression, leaves: Expression[], isDivisor = false): void {
  if (isInner(node, isDivisor)) {
    collectLeaves(node.first, leaves);
    for (const { operator, operand } of node.steps) collectLeaves(operand, leaves, operator === "/");
  } else if (node.kind !== "float") {
    leaves.push(node);
  }
}

function leafFormula(leaf: Lowered, tests: js.Expression[], context: FunctionContext): Formula {
  if (leaf.double !== undefined) return { unboxed: js.number(leaf.double), general: leaf.node };
  if (leaf.hint === "float") {
    // Unlike `instanceof`, this is one check of the shape, which reading the value then shares.
    tests.push(js.same(js.optionalMember(leaf.node, "constructor"), context.module.helper("Float")));
    return { unboxed: js.member(leaf.node, "value"), general: leaf.node };
  }
  tests.push(...numberTests(leaf));
  // An int may be JavaScript's -0, which a float must not inherit.
  const unboxed = leaf.constant === undefined ? js.binary("+", leaf.node, js.number(0)) : leaf.node;
  return { unboxed, general: leaf.node };
}

function apply(
  operator: FloatOperator,
  left: Formula,
  right: Formula,
  context: FunctionContext,
  assigns = false,
): Formula {
  return {
    unboxed: js.binary(operator, left.unboxed, right.unboxed),
    general: context.call(helperFor(operator, assigns), left.general, right.general),
  };
}

function boxed({ unboxed, general }: Formula, tests: readonly js.Expression[], context: FunctionContext): Lowered {
  const result = context.temporary();
  const staysFinite = js.same(js.binary("-", js.assign(result, unboxed), result), js.number(0));
  return {
    node: js.conditional(
      js.and(...tests, staysFinite),
      context.construct("Float", context.module.traits.hasNegativeZero ? result : js.binary("+", result, js.number(0))),
      general,
    ),
    hint: "float",
  };
}
