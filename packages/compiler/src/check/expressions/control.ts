import type { ast, Span } from "@lpcc/syntax";
import type { Expression, Statement } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { invalidModifier, misplaced } from "../findings/structure.ts";
import { checkBlock, withJumps } from "../statements/index.ts";
import { checkEffects } from "./effects.ts";
import { checkTyped, checkValue } from "./index.ts";

function checkGuardedBody(node: ast.Expression | ast.Block, checker: Checker): Statement[] {
  return withJumps(false, false, checker, () =>
    node.kind === "Block"
      ? checkBlock(node, checker)
      : checkEffects(node, false, checker).map((expression) => ({ kind: "expression", span: node.span, expression })),
  );
}

export function checkCatch(node: ast.Catch, checker: Checker): Expression {
  const body = checkGuardedBody(node.body, checker);
  const flags = { nolog: false, publish: false };
  const amounts: { reserve: Expression | undefined; limit: Expression | undefined } = {
    reserve: undefined,
    limit: undefined,
  };
  for (const { name, value } of node.modifiers) {
    const { text, span } = name;
    if (text === "nolog" || text === "publish") {
      flags[text] = true;
      if (value !== undefined) checker.report(invalidModifier(span, text, "with a value"));
    } else if (text !== "reserve" && text !== "limit") {
      checker.report(invalidModifier(span, text, "in a catch, which takes nolog, publish, reserve and limit"));
    } else if (value === undefined) checker.report(invalidModifier(span, text, "without an amount"));
    else amounts[text] ??= checkTyped(value, "int", `The ${text} of a catch`, checker);
  }
  return { kind: "catch", span: node.span, type: "mixed", body, ...flags, ...amounts };
}

export function checkTimeExpression({ span, body }: ast.TimeExpression, checker: Checker): Expression {
  return { kind: "time-expression", span, type: "mixed", body: checkGuardedBody(body, checker) };
}

function requireAsync(span: Span, keyword: string, checker: Checker): void {
  if (!checker.scope.traits.async) checker.report(misplaced(span, `${keyword}()`, "in an async function"));
}

export function checkAwait(node: ast.Await, checker: Checker): Expression {
  requireAsync(node.span, "await", checker);
  const coroutine = checkTyped(node.coroutine, "coroutine", "The first argument of await()", checker);
  return {
    kind: "await",
    span: node.span,
    type: "mixed",
    coroutine,
    value: node.value && checkValue(node.value, checker),
  };
}

export function checkYield(node: ast.Yield, checker: Checker): Expression {
  requireAsync(node.span, "yield", checker);
  const value = node.value && checkValue(node.value, checker);
  const coroutine =
    node.coroutine && checkTyped(node.coroutine, "coroutine", "The second argument of yield()", checker);
  return { kind: "yield", span: node.span, type: "mixed", value, coroutine };
}
