import type { ArithmeticOperator } from "../checked/index.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { guarded, INT32_BOUND, type Lowered, numberTests } from "./lowered.ts";

type IntResult = Pick<Lowered, "node" | "bound">;

const LARGEST = js.number(Number.MAX_SAFE_INTEGER);
const SMALLEST = js.number(Number.MIN_SAFE_INTEGER);

/**
 * The inline fast path of an operator on pinned operands. It stands at the site, since a shared function would pool
 * the type feedback of all its callers.
 */
export function intOperation(
  operator: ArithmeticOperator,
  left: Lowered,
  right: Lowered,
  slow: () => js.Expression,
  context: FunctionContext,
): IntResult {
  const native = js.binary(operator, left.node, right.node);
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return exactOperation(operator, left, right, slow, context);
    case "/":
    case "%": {
      const isPositive = right.constant !== undefined && right.constant > 0;
      const tests = [...int32Tests(left), ...int32Tests(right)];
      if (!isPositive) tests.push(js.binary(">", right.node, js.number(0)));
      const node = guarded(tests, js.binary("|", native, js.number(0)), slow);
      // Only ints have a remainder, so anything else has raised an error by now.
      return {
        node,
        bound: operator === "%" ? (right.bound ?? left.bound) : tests.length === 0 ? left.bound : undefined,
      };
    }
    case "&":
    case "|":
    case "^": {
      const isMask = operator === "&" && right.constant !== undefined && right.constant >= 0;
      const node = guarded([...int32Tests(left), ...int32Tests(right)], native, slow);
      return { node, bound: isMask ? right.constant : undefined };
    }
    case "<<":
    case ">>": {
      const count = right.constant;
      if (count === undefined) return { node: variableShift(operator, left, right, slow, context) };
      if (count < 0 || count > 31) return { node: slow() };
      if (operator === ">>") return { node: guarded(int32Tests(left), native, slow) };
      return exactOperation("*", left, { node: js.number(2 ** count), hint: "int", bound: 2 ** count }, slow, context);
    }
    case ">>>":
      return { node: slow() };
  }
}

// a + b  =>  typeof a === "number" && typeof b === "number" && ($1 = a + b) <= 9007199254740991 && $1 >= -9007199254740991
//              ? $1 : $add(a, b)
// Past 2^53 a double rounds, so the slow path does the sum again with bigints.
function exactOperation(
  operator: "+" | "-" | "*",
  left: Lowered,
  right: Lowered,
  slow: () => js.Expression,
  context: FunctionContext,
): IntResult {
  const native = js.binary(operator, left.node, right.node);
  const [a, b] = [left.bound ?? Number.POSITIVE_INFINITY, right.bound ?? Number.POSITIVE_INFINITY];
  const bound = operator === "*" ? a * b : a + b;
  if (bound <= Number.MAX_SAFE_INTEGER) return { node: native, bound };
  const result = context.temporary();
  const kept = js.assign(result, native);
  const step =
    operator === "*" || right.constant === undefined ? 0 : operator === "+" ? right.constant : -right.constant;
  const inRange =
    step > 0
      ? [js.binary("<=", kept, LARGEST)]
      : step < 0
        ? [js.binary(">=", kept, SMALLEST)]
        : [js.binary("<=", kept, LARGEST), js.binary(">=", result, SMALLEST)];
  return { node: guarded([...numberTests(left), ...numberTests(right), ...inRange], result, slow) };
}

// 1 << n  =>  typeof n === "number" && (n & 31) === n && ($1 = 1 << n) >> n === 1 ? $1 : $shiftLeft(1, n)
// Shifting back shows whether a bit was lost.
function variableShift(
  operator: "<<" | ">>",
  left: Lowered,
  count: Lowered,
  slow: () => js.Expression,
  context: FunctionContext,
): js.Expression {
  const native = js.binary(operator, left.node, count.node);
  const countFits = [...numberTests(count), js.same(js.binary("&", count.node, js.number(31)), count.node)];
  if (operator === ">>") return guarded([...int32Tests(left), ...countFits], native, slow);
  const result = context.temporary();
  const isExact = js.same(js.binary(">>", js.assign(result, native), count.node), left.node);
  return guarded([...numberTests(left), ...countFits, isExact], result, slow);
}

function int32Tests(operand: Lowered): js.Expression[] {
  if (operand.bound !== undefined && operand.bound <= INT32_BOUND) return [];
  return [...numberTests(operand), js.same(js.binary("|", operand.node, js.number(0)), operand.node)];
}
