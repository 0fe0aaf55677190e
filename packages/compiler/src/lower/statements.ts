import type { Declare, If, Return, Statement } from "../checked/index.ts";
import { store } from "./assignments.ts";
import { lowerEffect, lowerNumeric, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerCondition } from "./logic.ts";
import { lowerForeach, lowerLoop } from "./loops.ts";
import { lowerPlace } from "./places.ts";
import { lowerArgument, rebind } from "./references.ts";
import { lowerSwitch } from "./switch.ts";
import { checked } from "./type-checks.ts";

/** A longer `else if` chain is flattened, since nesting it would overflow the generator's stack. */
const LONGEST_NESTED_CHAIN = 48;

export function lowerStatements(statements: readonly Statement[], context: FunctionContext): js.Statement[] {
  const lowered: js.Statement[] = [];
  context.inTurn(statements, (statement) => {
    const { earlyReturns } = context;
    for (const counter of context.module.counter(statement.span)) lowered.push(js.statement(counter));
    lowered.push(context.module.at(statement.span, lowerStatement(statement, context)));
    const result = earlyReturns !== context.earlyReturns && statement.kind !== "return" && context.earlyReturn;
    if (result) lowered.push(js.when(js.differs(result, js.UNDEFINED), js.returns(result)));
  });
  return lowered;
}

function lowerStatement(node: Statement, context: FunctionContext): js.Statement {
  switch (node.kind) {
    case "expression":
      return js.statement(lowerEffect(node.expression, context));
    case "declare":
      return js.statement(lowerDeclaration(node, context));
    case "if":
      return lowerIf(node, context);
    case "loop":
      return lowerLoop(node, context);
    case "foreach":
      return lowerForeach(node, context);
    case "switch":
      return lowerSwitch(node, context);
    case "return":
      return lowerReturn(node, context);
    case "break":
      return { type: "BreakStatement" };
    case "continue":
      return { type: "ContinueStatement" };
  }
}

function lowerDeclaration({ local, value, span }: Declare, context: FunctionContext): js.Expression {
  const target = { kind: "local", local, span, type: local.type } as const;
  if (context.storageOf(local).kind === "cell") return rebind(target, lowerArgument(value, context), context);
  const lowered = lowerNumeric(value, context);
  return store(lowerPlace(target, context), lowered, [], context, false).node;
}

function lowerIf(node: If, context: FunctionContext): js.Statement {
  const branches = context.inTurn(node.branches, ({ test, body }, index) => ({
    span: test.span,
    test: js.sequence([
      ...(index > 0 ? context.module.counter(test.span) : []),
      context.module.countingOutcomes(test.span, lowerCondition(test, context)),
    ]),
    body: lowerStatements(body, context),
  }));
  const otherwise = lowerStatements(node.otherwise, context);
  if (branches.length <= LONGEST_NESTED_CHAIN) {
    const last: js.Statement | undefined = otherwise.length > 0 ? js.block(otherwise) : undefined;
    const chain = branches.reduceRight<js.Statement | undefined>(
      (alternate, { span, test, body }) => context.module.at(span, js.when(test, js.block(body), alternate)),
      last,
    );
    return chain ?? js.block([]);
  }
  const label = context.names.unique("$chain");
  const leave: js.Statement = { type: "BreakStatement", label };
  const steps = branches.map(({ span, test, body }) =>
    context.module.at(span, js.when(test, js.block([...body, leave]))),
  );
  return { type: "LabeledStatement", label, body: js.block([...steps, ...otherwise]) };
}

function lowerReturn({ value }: Return, context: FunctionContext): js.Statement {
  const { name, returnType, runtimeTypeChecks } = context.checked;
  let result = js.number(0);
  if (value) {
    const keepsReference = context.byReference || context.checked.async;
    result = keepsReference ? lowerArgument(value, context) : lowerValue(value, context);
    result = checked(
      context.resultOf(value, result),
      returnType,
      `Bad return type in ${name}()`,
      runtimeTypeChecks,
      context,
    );
  }
  if (context.nesting === 0) return js.returns(result);
  if (!context.earlyReturn) {
    context.earlyReturn = js.identifier("$returned");
    context.variables.push([context.earlyReturn]);
  }
  context.earlyReturns++;
  return js.returns(js.assign(context.earlyReturn, result));
}
