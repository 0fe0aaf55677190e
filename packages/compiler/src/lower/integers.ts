import { constantOf, INT32_MAX, INT32_MIN, isIntWithin, type ValueFact } from "../analysis/index.ts";
import type { ArithmeticOperator } from "../checked/index.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { guarded, intConstant, type Lowered, numberTests } from "./lowered.ts";

const LARGEST = js.number(Number.MAX_SAFE_INTEGER);
const SMALLEST = js.number(Number.MIN_SAFE_INTEGER);

/** An operator on two ints. Unless `needsNoGuard` holds, each operand must be pinned. */
export interface IntOperation {
  readonly operator: ArithmeticOperator;
  readonly left: Lowered;
  readonly right: Lowered;
  readonly result: ValueFact;
}

function isInt32({ fact }: Lowered): boolean {
  return isIntWithin(fact, INT32_MIN, INT32_MAX);
}

/** Whether JavaScript's own operator is proven to give the right result. */
export function needsNoGuard({ operator, left, right, result }: IntOperation): boolean {
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return isIntWithin(left.fact) && isIntWithin(right.fact) && isIntWithin(result);
    case "/":
    case "%":
      return isInt32(left) && isIntWithin(right.fact, 1, INT32_MAX);
    case "&":
    case "|":
    case "^":
      return isInt32(left) && isInt32(right);
    case "<<":
      return isInt32(left) && isIntWithin(right.fact, 0, 31) && isIntWithin(result, INT32_MIN, INT32_MAX);
    case ">>":
      return isInt32(left) && isIntWithin(right.fact, 0, 31);
    case ">>>":
      return false;
  }
}

/**
 * The fast path of an operator, behind the guards that it needs. It is emitted at each use, because V8 would mix up the
 * types that it sees at all the uses if they shared a function.
 */
export function intOperation(
  operation: IntOperation,
  slow: () => js.Expression,
  context: FunctionContext,
): js.Expression {
  const { operator, left, right } = operation;
  const native = js.binary(operator, left.node, right.node);
  const truncated = operator === "/" || operator === "%" ? js.binary("|", native, js.number(0)) : native;
  if (needsNoGuard(operation)) return truncated;
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return exactOperation(operation, slow, context);
    case "/":
    case "%": {
      const isPositive = right.fact.min > 0 ? [] : [js.binary(">", right.node, js.number(0))];
      return guarded([...int32Tests(left), ...int32Tests(right), ...isPositive], truncated, slow);
    }
    case "&": {
      // JavaScript takes the low 32 bits of any number exactly, and a mask keeps no others.
      const isMasked = isIntWithin(right.fact, 0, INT32_MAX);
      return guarded(isMasked ? numberTests(left) : [...int32Tests(left), ...int32Tests(right)], native, slow);
    }
    case "|":
    case "^":
      return guarded([...int32Tests(left), ...int32Tests(right)], native, slow);
    case ">>":
      return guarded([...int32Tests(left), ...countTests(right)], native, slow);
    case "<<":
      return leftShift(operation, slow, context);
    case ">>>":
      return slow();
  }
}

// a + b  =>  typeof a === "number" && typeof b === "number" && ($1 = a + b) <= 9007199254740991 && $1 >= -9007199254740991
//              ? $1 : $add(a, b)
// Past 2^53 a double rounds, so the slow path does the sum again with bigints.
function exactOperation(
  { operator, left, right }: IntOperation,
  slow: () => js.Expression,
  context: FunctionContext,
): js.Expression {
  const result = context.temporary();
  const kept = js.assign(result, js.binary(operator, left.node, right.node));
  // Adding what is not negative can only overflow upwards, and so on.
  const [rises, falls] = [right.fact.min >= 0, right.fact.max <= 0];
  const onlyUp = operator === "+" ? rises || left.fact.min >= 0 : operator === "-" && falls;
  const onlyDown = operator === "+" ? falls : operator === "-" && rises;
  const inRange = onlyUp
    ? [js.binary("<=", kept, LARGEST)]
    : onlyDown
      ? [js.binary(">=", kept, SMALLEST)]
      : [js.binary("<=", kept, LARGEST), js.binary(">=", result, SMALLEST)];
  return guarded([...numberTests(left), ...numberTests(right), ...inRange], result, slow);
}

// 1 << n  =>  typeof n === "number" && (n & 31) === n && ($1 = 1 << n) >> n === 1 ? $1 : $shiftLeft(1, n)
// Shifting back shows whether a bit was lost. A constant count becomes a multiplication, which has room for 53 bits.
function leftShift(
  { left, right, result }: IntOperation,
  slow: () => js.Expression,
  context: FunctionContext,
): js.Expression {
  const count = isIntWithin(right.fact, 0, 31) ? constantOf(right.fact) : undefined;
  if (typeof count === "number") {
    return intOperation({ operator: "*", left, right: intConstant(2 ** count), result }, slow, context);
  }
  const shifted = context.temporary();
  const back = js.binary(">>", js.assign(shifted, js.binary("<<", left.node, right.node)), right.node);
  return guarded([...numberTests(left), ...countTests(right), js.same(back, left.node)], shifted, slow);
}

function countTests(count: Lowered): js.Expression[] {
  if (isIntWithin(count.fact, 0, 31)) return [];
  return [...numberTests(count), js.same(js.binary("&", count.node, js.number(31)), count.node)];
}

function int32Tests(operand: Lowered): js.Expression[] {
  if (isInt32(operand)) return [];
  return [...numberTests(operand), js.same(js.binary("|", operand.node, js.number(0)), operand.node)];
}
