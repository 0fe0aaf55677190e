import type { Declare, If, Statement, Switch } from "../checked/index.ts";
import { makesFreshArray } from "./assignments.ts";
import { evaluateTest } from "./conditions.ts";
import { afterTypeCheck } from "./declared-types.ts";
import { NEVER_RETURN } from "./efuns.ts";
import { discard, evaluate } from "./expressions.ts";
import type { Flow } from "./flow.ts";
import { followForeach, followLoop } from "./loops.ts";
import { History, joinStates, UNREACHED } from "./state.ts";
import { ANY_ARRAY, ANYTHING } from "./values.ts";

export function followFunction(flow: Flow): void {
  const { parameters, body, runtimeTypeChecks } = flow.checked;
  for (const { local, defaultValue, rest } of parameters) {
    if (defaultValue) flow.optionally(() => evaluate(defaultValue, flow));
    flow.assign(local, rest ? ANY_ARRAY : afterTypeCheck(ANYTHING, local.type, runtimeTypeChecks));
  }
  followStatements(body, flow);
  flow.finish();
}

export function followStatements(statements: readonly Statement[], flow: Flow): void {
  for (let index = 0; index < statements.length && flow.isReached; index++) {
    flow.findings.reached.add(statements[index]);
    followStatement(statements[index], flow);
  }
}

function followStatement(node: Statement, flow: Flow): void {
  switch (node.kind) {
    case "expression":
      discard(node.expression, flow);
      if (node.expression.kind === "efun-call" && NEVER_RETURN.has(node.expression.name)) flow.state = UNREACHED;
      break;
    case "declare":
      followDeclaration(node, flow);
      break;
    case "if":
      followIf(node, flow);
      break;
    case "loop":
      followLoop(node, flow);
      break;
    case "foreach":
      followForeach(node, flow);
      break;
    case "switch":
      followSwitch(node, flow);
      break;
    case "return":
      if (node.value) evaluate(node.value, flow);
      flow.state = UNREACHED;
      break;
    case "break":
      flow.breaks = joinStates(flow.breaks, flow.state);
      flow.state = UNREACHED;
      break;
    case "continue":
      flow.continues = joinStates(flow.continues, flow.state);
      flow.state = UNREACHED;
      break;
  }
}

function followDeclaration({ local, value, isImplicit }: Declare, flow: Flow): void {
  const fact = evaluate(value, flow);
  if (isImplicit) flow.set(local, fact, History.unassigned | History.intact);
  else flow.assign(local, fact, makesFreshArray(value));
}

function followIf({ branches, otherwise }: If, flow: Flow): void {
  let end = UNREACHED;
  for (const { test, body } of branches) {
    if (!flow.isReached) break;
    const { ifTrue, ifFalse } = evaluateTest(test, flow);
    flow.state = ifTrue;
    followStatements(body, flow);
    end = joinStates(end, flow.state);
    flow.state = ifFalse;
  }
  followStatements(otherwise, flow);
  flow.state = joinStates(end, flow.state);
}

function followSwitch({ value, clauses }: Switch, flow: Flow): void {
  evaluate(value, flow);
  const { state: start, breaks: outerBreaks } = flow;
  flow.breaks = clauses.some(({ label }) => label.kind === "default") ? UNREACHED : start;
  flow.state = UNREACHED;
  for (const { body } of clauses) {
    flow.state = joinStates(start, flow.state);
    followStatements(body, flow);
  }
  flow.state = joinStates(flow.breaks, flow.state);
  flow.breaks = outerBreaks;
}
