import { forEachChild, type Node } from "../checked/children.ts";
import type { Argument, Binary, EfunCall, Expression, Index, Range, SimulEfunCall } from "../checked/index.ts";
import { arithmetic, unary } from "./arithmetic.ts";
import { evaluateAssignment, evaluateScan, evaluateUpdate } from "./assignments.ts";
import { evaluateConditional, evaluateLogical } from "./conditions.ts";
import { afterTypeCheck } from "./declared-types.ts";
import { efunResult, simulEfunResult } from "./efuns.ts";
import { type Flow, record } from "./flow.ts";
import { TYPE_TESTS } from "./narrowing.ts";
import { isComparison, isPure } from "./shapes.ts";
import { History } from "./state.ts";
import { followStatements } from "./statements.ts";
import {
  ANY_ARRAY,
  ANYTHING,
  evidentFact,
  factOf,
  ints,
  isOnly,
  Kind,
  type ValueFact,
  ZERO_KINDS,
  ZERO_OR_ONE,
} from "./values.ts";

const SEQUENCE_KINDS = Kind.string | Kind.array | Kind.other;
const CHARACTER = ints(0, 0x10ffff);

/** Follows an expression, and gives what is known of its value. */
export function evaluate(node: Expression, flow: Flow): ValueFact {
  if (node.kind === "local") {
    const value = flow.read(node);
    flow.share(node.local);
    return value;
  }
  const evident = evidentFact(node);
  if (!evident) return record(flow.findings.values, node, evaluateOperation(node, flow));
  evaluateOperands(node, flow);
  return evident;
}

/** Follows an expression whose value is looked at, but not kept, so an array in a local stays unshared. */
export function borrow(node: Expression, flow: Flow): ValueFact {
  return node.kind === "local" ? flow.read(node) : evaluate(node, flow);
}

/** Follows an expression whose value is dropped. */
export function discard(node: Expression, flow: Flow): void {
  if (node.kind === "assign") record(flow.findings.values, node, evaluateAssignment(node, flow));
  else borrow(node, flow);
}

function evaluateArgument(node: Argument, flow: Flow): ValueFact {
  if (node.kind !== "spread") return evaluate(node, flow);
  evaluate(node.operand, flow);
  return ANYTHING;
}

/** Follows the operands of a node that evaluates each of them once, in order. */
function evaluateOperands(node: Node, flow: Flow): void {
  forEachChild(node, (operand) => {
    // Most operands in a mudlib are literal texts, which change nothing.
    if (operand.kind !== "string") evaluateArgument(operand as Argument, flow);
  });
}

function evaluateOperation(node: Expression, flow: Flow): ValueFact {
  switch (node.kind) {
    case "assign": {
      const value = evaluateAssignment(node, flow);
      if (node.target.kind === "local") flow.share(node.target.local);
      return value;
    }
    case "update":
      return evaluateUpdate(node, flow);
    case "scan":
      return evaluateScan(node, flow);
    case "unary":
      return unary(node.operator, borrow(node.operand, flow));
    case "binary":
      return evaluateBinary(node, flow);
    case "logical":
      return evaluateLogical(node, flow);
    case "conditional":
      return evaluateConditional(node, flow);
    case "sequence":
      for (const effect of node.expressions.slice(0, -1)) discard(effect, flow);
      return evaluate(node.expressions[node.expressions.length - 1], flow);
    case "type-check":
      return afterTypeCheck(
        evaluate(node.operand, flow),
        node.expected,
        node.reason === "tag" ? "error" : node.severity,
      );
    case "index":
    case "range":
      return evaluateSubscript(node, flow);
    case "efun-call":
    case "simul-efun-call":
      return evaluateEfunCall(node, flow);
    case "catch":
      if (node.reserve) evaluate(node.reserve, flow);
      if (node.limit) evaluate(node.limit, flow);
      flow.interruptibly(() => followStatements(node.body, flow));
      return ANYTHING;
    case "time-expression":
      // A `return` leaves the body early, and the statement around it still goes on.
      flow.interruptibly(() => followStatements(node.body, flow));
      return ANYTHING;
    case "invalid":
      flow.forgetAll();
      evaluateOperands(node, flow);
      flow.forgetAll();
      return ANYTHING;
    default:
      evaluateOperands(node, flow);
      return ANYTHING;
  }
}

function evaluateBinary({ first, steps }: Binary, flow: Flow): ValueFact {
  // `+` copies its arrays, so it shares nothing, provided that its right operand does not append to its left one.
  const copiesLocal = first.kind === "local" && steps[0].operator === "+" && flow.holdsUnsharedArray(first.local);
  let value = copiesLocal && isPure(steps[0].operand) ? borrow(first, flow) : evaluate(first, flow);
  for (const step of steps) {
    const { operator } = step;
    const right = evaluate(step.operand, flow);
    value = record(
      flow.findings.values,
      step,
      isComparison(operator) ? ZERO_OR_ONE : arithmetic(operator, value, right),
    );
  }
  return value;
}

function evaluateSubscript(node: Index | Range, flow: Flow): ValueFact {
  const container = borrow(node.object, flow);
  if (node.key) evaluate(node.key, flow);
  if (node.kind === "index") {
    evaluate(node.position.offset, flow);
    return isOnly(container, Kind.string | Kind.int | ZERO_KINDS) ? CHARACTER : ANYTHING;
  }
  evaluate(node.start.offset, flow);
  if (node.end) evaluate(node.end.offset, flow);
  return node.key ? ANY_ARRAY : factOf(container.kinds & SEQUENCE_KINDS || SEQUENCE_KINDS);
}

function evaluateEfunCall({ kind, name, arguments: args }: EfunCall | SimulEfunCall, flow: Flow): ValueFact {
  const onlyLooks = kind === "efun-call" && (name === "sizeof" || TYPE_TESTS.has(name));
  const subject = args.at(0);
  let first = ANYTHING;
  if (subject) first = onlyLooks && subject.kind === "local" ? flow.read(subject) : evaluateArgument(subject, flow);
  for (let index = 1; index < args.length; index++) evaluateArgument(args[index], flow);
  if (name === "destruct" && subject?.kind === "local") {
    const { value, history } = flow.get(subject.local);
    flow.set(subject.local, value, history & ~History.intact);
  }
  return kind === "efun-call" ? efunResult(name, first, flow.profile) : simulEfunResult(name, first);
}
