import type { Binary, Conditional, Expression, Local, Logical } from "../checked/index.ts";
import { borrow, evaluate } from "./expressions.ts";
import { type Flow, record } from "./flow.ts";
import { MIRRORED, NEGATED, type Relation, TYPE_TESTS, whenFalse, whenRelated, whenTrue } from "./narrowing.ts";
import { isComparison } from "./shapes.ts";
import { joinStates, type State, UNREACHED } from "./state.ts";
import {
  ALL_KINDS,
  ANYTHING,
  join,
  Kind,
  NOTHING,
  ONE,
  restrict,
  type ValueFact,
  ZERO,
  ZERO_OR_ONE,
} from "./values.ts";

/** The value of a test, and the state on each of the two ways out of it. */
interface Outcome {
  readonly value: ValueFact;
  readonly ifTrue: State;
  readonly ifFalse: State;
}

/** Follows a test. The caller goes on from one of the outcome's states. */
export function evaluateTest(node: Expression, flow: Flow): Outcome {
  const outcome = evaluateSpecialTest(node, flow);
  if (outcome) {
    record(flow.findings.values, node, outcome.value);
    return outcome;
  }
  const value = evaluate(node, flow);
  const subject = subjectOf(node);
  return {
    value,
    ifTrue: assume(flow.state, subject, whenTrue(value), flow),
    ifFalse: assume(flow.state, subject, whenFalse(value), flow),
  };
}

/** The tests that show more than the truth of their own value. */
function evaluateSpecialTest(node: Expression, flow: Flow): Outcome | undefined {
  switch (node.kind) {
    case "unary": {
      if (node.operator !== "!") return undefined;
      const { value, ifTrue, ifFalse } = evaluateTest(node.operand, flow);
      // On FluffOS, 0.0 stops an `&&`, and `!0.0` may still be 0.
      const mayDisagree = node.operand.kind === "logical" && value.kinds & Kind.float;
      return decided(ifFalse, mayDisagree ? joinStates(ifTrue, ifFalse) : ifTrue);
    }
    case "logical":
      return node.operator === "??" ? undefined : evaluateChain(node, flow);
    case "binary": {
      const { operator } = node.steps[0];
      const isRelation = node.steps.length === 1 && isComparison(operator) && operator !== "in";
      return isRelation ? evaluateRelation(node, operator, flow) : undefined;
    }
    case "efun-call": {
      const kinds = TYPE_TESTS.get(node.name);
      const [argument] = node.arguments;
      if (!kinds || node.arguments.length !== 1 || argument.kind === "spread") return undefined;
      const value = borrow(argument, flow);
      const subject = subjectOf(argument);
      return decided(
        assume(flow.state, subject, restrict(value, kinds[0]), flow),
        assume(flow.state, subject, restrict(value, ALL_KINDS & ~kinds[1]), flow),
      );
    }
    default:
      return undefined;
  }
}

/** The outcome of a test that gives 0 or 1. */
function decided(ifTrue: State, ifFalse: State): Outcome {
  return { value: ifTrue === UNREACHED ? ZERO : ifFalse === UNREACHED ? ONE : ZERO_OR_ONE, ifTrue, ifFalse };
}

/** The local that holds an expression's value just after it is evaluated. */
function subjectOf(node: Expression): Local | undefined {
  const variable = node.kind === "assign" || (node.kind === "update" && node.prefix) ? node.target : node;
  return variable.kind === "local" ? variable.local : undefined;
}

/** The state once a tested value is known to fit `fact`. No run gets there if no value does. */
function assume(state: State, subject: Local | undefined, fact: ValueFact, flow: Flow): State {
  if (fact.kinds === 0 || state === UNREACHED) return UNREACHED;
  const index = subject && flow.indexOf(subject);
  if (index === undefined || state[index].value === fact) return state;
  return state.with(index, { value: fact, history: state[index].history });
}

function evaluateRelation({ first, steps: [step] }: Binary, relation: Relation, flow: Flow): Outcome {
  const left = evaluate(first, flow);
  const { writes } = flow;
  const right = evaluate(step.operand, flow);
  const leftSubject = writes === flow.writes ? subjectOf(first) : undefined;
  const given = (holds: Relation): State => {
    const state = assume(flow.state, leftSubject, whenRelated(left, holds, right), flow);
    return assume(state, subjectOf(step.operand), whenRelated(right, MIRRORED[holds], left), flow);
  };
  const outcome = decided(given(relation), given(NEGATED[relation]));
  record(flow.findings.values, step, outcome.value);
  return outcome;
}

/** `a && b && c` or `a || b || c`. Its value is that of the operand which decided it. */
function evaluateChain({ operator, operands }: Logical, flow: Flow): Outcome {
  const isAnd = operator === "&&";
  let value = NOTHING;
  let stopped = UNREACHED;
  for (let index = 0; index < operands.length && flow.isReached; index++) {
    const outcome = evaluateTest(operands[index], flow);
    const isLast = index === operands.length - 1;
    value = join(value, isLast ? outcome.value : (isAnd ? whenFalse : whenTrue)(outcome.value));
    stopped = joinStates(stopped, isAnd ? outcome.ifFalse : outcome.ifTrue);
    flow.state = isAnd ? outcome.ifTrue : outcome.ifFalse;
  }
  if (value.kinds === 0) value = ANYTHING;
  return isAnd ? { value, ifTrue: flow.state, ifFalse: stopped } : { value, ifTrue: stopped, ifFalse: flow.state };
}

export function evaluateLogical(node: Logical, flow: Flow): ValueFact {
  if (node.operator !== "??") {
    const { value, ifTrue, ifFalse } = evaluateChain(node, flow);
    flow.state = joinStates(ifTrue, ifFalse);
    return value;
  }
  let value = evaluate(node.operands[0], flow);
  for (const operand of node.operands.slice(1)) {
    flow.optionally(() => {
      value = join(value, evaluate(operand, flow));
    });
  }
  return value;
}

export function evaluateConditional(node: Conditional, flow: Flow): ValueFact {
  const { ifTrue, ifFalse } = evaluateTest(node.test, flow);
  flow.state = ifTrue;
  const first = flow.isReached ? evaluate(node.whenTrue, flow) : NOTHING;
  const afterFirst = flow.state;
  flow.state = ifFalse;
  const second = flow.isReached ? evaluate(node.whenFalse, flow) : NOTHING;
  flow.state = joinStates(afterFirst, flow.state);
  return flow.isReached ? join(first, second) : ANYTHING;
}
