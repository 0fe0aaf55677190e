import type { Assignment, Expression, Lvalue, Scan, Update } from "../checked/index.ts";
import { arithmetic } from "./arithmetic.ts";
import { borrow, evaluate } from "./expressions.ts";
import { type Flow, record } from "./flow.ts";
import { mayBeReference, rootOf } from "./shapes.ts";
import { ALL_KINDS, ANYTHING, factOf, join, Kind, ONE, restrict, type ValueFact, ZERO } from "./values.ts";

/** Whether any array that the expression gives was made by it, so that nothing else holds that array. */
export function makesFreshArray(node: Expression): boolean {
  if (node.kind === "type-check") return makesFreshArray(node.operand);
  if (node.kind === "array") return !node.elements.some(mayBeReference);
  return node.kind === "binary" && node.steps[node.steps.length - 1].operator === "+";
}

function store(target: Lvalue, value: ValueFact, flow: Flow, isFresh = false): void {
  const root = rootOf(target);
  if (root.kind !== "local") return;
  if (root === target) {
    flow.assign(root.local, value, isFresh);
    return;
  }
  // A store into an element or a range keeps the kind of the container, but a string is no longer the same string.
  const { value: whole, history } = flow.get(root.local);
  flow.writes++;
  if (whole.constant !== undefined) flow.set(root.local, factOf(whole.kinds, whole.min, whole.max), history);
}

export function evaluateAssignment({ target, operator, value }: Assignment, flow: Flow): ValueFact {
  if (operator === "&&" || operator === "||" || operator === "??") {
    let result = evaluate(target, flow);
    flow.optionally(() => {
      const stored = evaluate(value, flow);
      store(target, stored, flow);
      result = join(result, stored);
    });
    return result;
  }
  const right = evaluate(value, flow);
  const old = !operator && target.kind === "local" ? flow.note(target) : borrow(target, flow);
  const result = operator ? arithmetic(operator, old, right) : mayBeReference(value) ? ANYTHING : right;
  store(target, result, flow, operator ? operator === "+" : makesFreshArray(value));
  return result;
}

export function evaluateUpdate(node: Update, flow: Flow): ValueFact {
  const old = borrow(node.target, flow);
  // Unlike `+= 1`, this takes only numbers.
  const number = restrict(old, ALL_KINDS & ~Kind.string);
  const next = record(flow.findings.updates, node, arithmetic(node.operator === "++" ? "+" : "-", number, ONE));
  store(node.target, next, flow);
  if (node.prefix) return next;
  const turnsIntoZero = old.kinds & flow.unset.kinds & Kind.undefined;
  return turnsIntoZero ? join(restrict(old, ALL_KINDS & ~Kind.undefined), ZERO) : old;
}

/** A target of `sscanf` is evaluated and assigned only if its part of the pattern matched. */
export function evaluateScan({ arguments: inputs, targets }: Scan, flow: Flow): ValueFact {
  for (const input of inputs) evaluate(input, flow);
  for (const target of targets) {
    flow.optionally(() => {
      evaluate(target, flow);
      store(target, ANYTHING, flow);
    });
  }
  return factOf(Kind.int | Kind.undefined);
}
