import { isArrayType } from "@lpcc/dialects/types";
import { takesReferences } from "../analysis/index.ts";
import type { Foreach, ForeachTarget, Loop, Statement } from "../checked/index.ts";
import { lowerEffect, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerCondition } from "./logic.ts";
import { DEPTH } from "./names.ts";
import { lowerPlace } from "./places.ts";
import { lowerArgument, rebind } from "./references.ts";
import { lowerStatements } from "./statements.ts";
import { checked } from "./type-checks.ts";

// The loops share one function, which V8 inlines. A test at each site would never have seen its slow path taken, and
// would throw the optimised code away when it first is.
function loopBody(start: readonly js.Statement[], body: readonly Statement[], context: FunctionContext): js.Statement {
  return js.block([js.statement(context.call("tick")), ...start, ...lowerStatements(body, context)]);
}

/** A node may be shared, and is about to get a place. After a spread, V8 would give each copy a shape of its own. */
function ownCopy(node: js.Expression): js.Expression {
  return Object.assign({}, node);
}

export function lowerLoop(node: Loop, context: FunctionContext): js.Statement {
  const { module } = context;
  const test = node.test && module.at(node.test.span, ownCopy(lowerCondition(node.test, context)));
  const update = node.update && module.at(node.update.span, ownCopy(lowerEffect(node.update, context)));
  const body = loopBody([], node.body, context);
  if (!node.testsFirst) return { type: "DoWhileStatement", test: test ?? js.boolean(true), body };
  return test && !update ? { type: "WhileStatement", test, body } : { type: "ForStatement", test, update, body };
}

export function lowerForeach(node: Foreach, context: FunctionContext): js.Statement {
  const { source, targets } = node;
  const overArray = source.kind === "collection" && isArrayType(source.collection.type) && targets.length === 1;
  if (overArray && !takesReferences(node, targets[0])) {
    return lowerArrayLoop(node, lowerValue(source.collection, context), context);
  }
  const cursor = context.names.unique("$cursor");
  const start =
    source.kind === "range"
      ? context.call("iterateRange", lowerValue(source.from, context), lowerValue(source.to, context))
      : context.call("iterate", DEPTH, lowerArgument(source.collection, context), js.number(targets.length));
  const stores = targets.map((target, index) => {
    const ask = (question: string): js.Expression => js.call(js.member(cursor, question), [js.number(index)]);
    if (takesReferences(node, target)) {
      return js.statement(rebind(target.variable, checkedItem(target, index, ask("reference"), context), context));
    }
    if (index === 0) return assignItem(target, index, ask("value"), context);
    const value = context.temporary();
    return js.when(js.differs(js.assign(value, ask("value")), js.UNDEFINED), assignItem(target, index, value, context));
  });
  const test = js.call(js.member(cursor, "next"), []);
  return {
    type: "ForStatement",
    init: js.declaration("const", [[cursor, start]]),
    test,
    body: loopBody(stores, node.body, context),
  };
}

function lowerArrayLoop(
  { targets: [target], body }: Foreach,
  array: js.Expression,
  context: FunctionContext,
): js.Statement {
  const [items, index] = [context.names.unique("$items"), context.names.unique("$next")];
  return {
    type: "ForStatement",
    init: js.declaration("let", [
      [items, context.call("itemsOf", DEPTH, array)],
      [index, js.number(0)],
    ]),
    test: js.binary("<", index, js.member(items, "length")),
    update: js.update("++", index, false),
    body: loopBody([assignItem(target, 0, js.element(items, index), context)], body, context),
  };
}

function checkedItem(
  { checkedType }: ForeachTarget,
  index: number,
  item: js.Expression,
  context: FunctionContext,
): js.Expression {
  const severity = checkedType && (context.checked.runtimeTypeChecks ?? "error");
  return checked(item, checkedType ?? "mixed", `Bad type for variable ${index + 1} in foreach`, severity, context);
}

/** Each pass gets a variable of its own, so references from earlier passes keep their values. */
function assignItem(target: ForeachTarget, index: number, item: js.Expression, context: FunctionContext): js.Statement {
  const { variable } = target;
  const value = checkedItem(target, index, item, context);
  const restarts = context.module.traits.localsRestartInLoops && variable.kind === "local";
  const isCell = restarts && context.storageOf(variable.local).kind === "cell";
  return js.statement(isCell ? rebind(variable, value, context) : lowerPlace(variable, context).write(value));
}
