import { isArrayType } from "@lpcc/dialects/types";
import { isIntWithin, Kind, takesReferences } from "../analysis/index.ts";
import type { Expression, Foreach, ForeachTarget, Loop, Statement } from "../checked/index.ts";
import { lowerEffect, lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerCondition } from "./logic.ts";
import { storedValue } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { lowerPlace } from "./places.ts";
import { lowerArgument, rebind } from "./references.ts";
import { lowerStatements } from "./statements.ts";
import { checked } from "./type-checks.ts";

// All loops burn fuel through one function, which V8 inlines. V8 throws optimised code away when it first takes a path
// that had never run, so a test written out in each loop would do that once for every loop, when its fuel runs out.
function loopBody(start: readonly js.Statement[], body: readonly Statement[], context: FunctionContext): js.Statement {
  return js.block([js.statement(context.call("tick")), ...start, ...lowerStatements(body, context)]);
}

/** Copies a node before it gets a source position, since a node such as a variable's name is used in many places. */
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
  if (targets.length === 1 && !takesReferences(node, targets[0])) {
    if (source.kind === "collection") {
      if (isArrayType(context.hintOf(source.collection))) return lowerArrayLoop(node, source.collection, context);
    } else if (isIntWithin(context.facts.valueOf(source.from)) && isIntWithin(context.facts.valueOf(source.to))) {
      return lowerCountingLoop(node, source.from, source.to, context);
    }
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
    if (index === 0) return assignItem(target, index, js.member(cursor, "item"), context);
    const value = context.temporary();
    const read = js.assign(value, index === 1 ? js.member(cursor, "second") : ask("value"));
    return js.when(js.differs(read, js.UNDEFINED), assignItem(target, index, value, context));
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
  collection: Expression,
  context: FunctionContext,
): js.Statement {
  const { node: array, fact } = lowerOperand(collection, context);
  const [items, index] = [context.names.unique("$items"), context.names.unique("$next")];
  return {
    type: "ForStatement",
    init: js.declaration("let", [
      [items, fact.kinds === Kind.array ? array : context.call("itemsOf", DEPTH, array)],
      [index, js.number(0)],
    ]),
    test: js.binary("<", index, js.member(items, "length")),
    update: js.update("++", index, false),
    body: loopBody([assignItem(target, 0, js.element(items, index), context)], body, context),
  };
}

// foreach (i : 1 .. 9)  =>  for (let $next = 1, $last = 9; $next <= $last; $next++) { i = $next; ... }
function lowerCountingLoop(
  { targets: [target], body }: Foreach,
  from: Expression,
  to: Expression,
  context: FunctionContext,
): js.Statement {
  const [next, last] = [context.names.unique("$next"), context.names.unique("$last")];
  return {
    type: "ForStatement",
    init: js.declaration("let", [
      [next, lowerValue(from, context)],
      [last, lowerValue(to, context)],
    ]),
    test: js.binary("<=", next, last),
    update: js.update("++", next, false),
    body: loopBody([assignItem(target, 0, next, context)], body, context),
  };
}

function checkedItem(
  { checkedType }: ForeachTarget,
  index: number,
  item: js.Expression,
  context: FunctionContext,
): js.Expression {
  const severity = checkedType && (context.checked.runtimeTypeChecks ?? "error");
  return checked(
    storedValue(item, "mixed"),
    checkedType ?? "mixed",
    `Bad type for variable ${index + 1} in foreach`,
    severity,
    context,
  );
}

/** Each pass gets a variable of its own, so references from earlier passes keep their values. */
function assignItem(target: ForeachTarget, index: number, item: js.Expression, context: FunctionContext): js.Statement {
  const { variable } = target;
  const value = checkedItem(target, index, item, context);
  const restarts = context.module.traits.localsRestartInLoops && variable.kind === "local";
  const isCell = restarts && context.storageOf(variable.local).kind === "cell";
  return js.statement(isCell ? rebind(variable, value, context) : lowerPlace(variable, context).write(value));
}
