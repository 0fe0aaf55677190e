import type { Await, Catch, Expression, Statement, TimeExpression, Yield } from "../checked/index.ts";
import { lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { DEPTH } from "./names.ts";
import { lowerArgument } from "./references.ts";
import { lowerStatements } from "./statements.ts";

// catch(risky())  =>  $catchError($depth, () => { risky(); })
export function lowerCatch(node: Catch, context: FunctionContext): js.Expression {
  const cost = (value: Expression): js.Expression => context.call("costOf", lowerValue(value, context));
  const options = [
    ...(node.nolog ? [js.property("nolog", js.boolean(true))] : []),
    ...(node.publish ? [js.property("publish", js.boolean(true))] : []),
    ...(node.reserve ? [js.property("reserve", cost(node.reserve))] : []),
    ...(node.limit ? [js.property("limit", cost(node.limit))] : []),
  ];
  const body = lowerBody(node.body, context);
  const call = context.call("catchError", DEPTH, body, ...js.optional(options.length > 0 && js.object(options)));
  return context.module.at(node.span, call);
}

export function lowerTimeExpression(node: TimeExpression, context: FunctionContext): js.Expression {
  return context.call("timeOf", lowerBody(node.body, context));
}

function lowerBody(body: readonly Statement[], context: FunctionContext): js.Expression {
  context.nesting++;
  const statements = lowerStatements(body, context);
  context.nesting--;
  return js.arrow(statements);
}

/** Sets `$depth` when a coroutine starts or resumes, since it then runs on top of whoever resumed it. */
export function takeCallersDepth(context: FunctionContext): js.Expression {
  return js.assign(DEPTH, js.binary("+", js.member(context.module.helper("world"), "depth"), js.number(1)));
}

/** `yield` and `await`. The result may be a reference. */
export function lowerSuspension(node: Yield | Await, context: FunctionContext): js.Expression {
  const sent = (): js.Expression => (node.value ? lowerArgument(node.value, context) : js.number(0));
  const suspension =
    node.kind === "await"
      ? context.call("awaiting", lowerValue(node.coroutine, context), sent())
      : context.call("yielding", sent(), ...js.optional(node.coroutine && lowerValue(node.coroutine, context)));
  // The body of a `catch` is a function of its own, which cannot pause its coroutine. LDMud's cannot either.
  if (context.nesting > 0) return context.module.at(node.span, context.call("suspendingInCatch", suspension));
  const received = context.temporary();
  const pause: js.Expression = {
    type: "YieldExpression",
    argument: context.module.at(node.span, suspension),
    delegate: false,
  };
  return js.sequence([js.assign(received, pause), takeCallersDepth(context), received]);
}
