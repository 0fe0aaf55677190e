import type { ast, Span } from "@lpcc/syntax";
import type { Expression, Statement } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { usageFault } from "../declarations/variables.ts";
import { promote } from "../expressions/conversions.ts";
import { checkEffects } from "../expressions/effects.ts";
import { checkCondition, checkExpression, checkValue } from "../expressions/index.ts";
import { misplaced } from "../findings/structure.ts";
import { badReturn } from "../findings/types.ts";
import { unreachableCode, unusedVariable } from "../findings/warnings.ts";
import { mayFinish } from "./flow.ts";
import { checkForeach } from "./foreach.ts";
import { checkLocals } from "./locals.ts";
import { checkSwitch } from "./switch.ts";

/** Checks statements in the current block. */
export function checkStatements(nodes: readonly ast.Statement[], checker: Checker): Statement[] {
  const statements: Statement[] = [];
  let watchesFlow = nodes.length > 1 && checker.pragmas.isOn("warn_dead_code", nodes[0].span);
  let isReachable = true;
  for (const node of nodes) {
    const start = statements.length;
    checkStatement(node, statements, checker);
    if (!watchesFlow || node.kind === "Empty") continue;
    const finishes = mayFinish(statements.slice(start));
    // A `raise_error()` that is never reached serves as an assertion, so it gets no warning.
    if (!isReachable && (finishes || node.kind !== "ExpressionStatement")) {
      checker.report(unreachableCode(node.span));
      watchesFlow = false;
    }
    isReachable &&= finishes;
  }
  return statements;
}

export function checkBlock(block: Pick<ast.Block, "span" | "statements">, checker: Checker): Statement[] {
  checker.scope.enterBlock();
  const statements = checkStatements(block.statements, checker);
  leaveBlock(block.span, checker);
  return statements;
}

export function leaveBlock(block: Span, checker: Checker): void {
  for (const variable of checker.scope.leaveBlock()) {
    checker.log?.noteLocal(variable, block);
    const { name: text, span, role, read, written, mentioned } = variable;
    if (checker.parsed.skippedNames.has(text)) continue;
    if (checker.traits.locals === "function") {
      if (role === "local" && !read && !mentioned) checker.report(unusedVariable({ text, span }, "never used"));
    } else if (role === "local" && checker.pragmas.isOn("warn_unused_variables", span)) {
      const fault = usageFault(read, written);
      if (fault !== undefined) checker.report(unusedVariable({ text, span }, fault));
    }
  }
}

/** Runs `check` where `break` and `continue` are allowed or not, as given. */
export function withJumps<Result>(
  canBreak: boolean,
  canContinue: boolean,
  checker: Checker,
  check: () => Result,
): Result {
  const { scope } = checker;
  const [couldBreak, couldContinue] = [scope.canBreak, scope.canContinue];
  [scope.canBreak, scope.canContinue] = [canBreak, canContinue];
  const result = check();
  [scope.canBreak, scope.canContinue] = [couldBreak, couldContinue];
  return result;
}

export function checkLoopBody(node: ast.Statement, checker: Checker): Statement[] {
  return withJumps(true, true, checker, () => checkNested(node, checker));
}

function checkNested(node: ast.Statement, checker: Checker): Statement[] {
  return node.kind === "Block" ? checkBlock(node, checker) : checkStatements([node], checker);
}

export function checkStatement(node: ast.Statement, out: Statement[], checker: Checker): void {
  const { span } = node;
  switch (node.kind) {
    case "ExpressionStatement":
      for (const expression of checkEffects(node.expression, true, checker)) {
        out.push({ kind: "expression", span, expression });
      }
      break;
    case "LocalDeclaration":
      checkLocals(node, out, checker);
      break;
    case "Block":
      for (const statement of checkBlock(node, checker)) out.push(statement);
      break;
    case "If": {
      const branches = node.branches.map(({ test, body }) => ({
        test: checkCondition(test, checker),
        body: checkNested(body, checker),
      }));
      out.push({ kind: "if", span, branches, otherwise: node.otherwise ? checkNested(node.otherwise, checker) : [] });
      break;
    }
    case "While":
    case "DoWhile": {
      const test = checkCondition(node.test, checker);
      const body = checkLoopBody(node.body, checker);
      out.push({ kind: "loop", span, testsFirst: node.kind === "While", test, update: undefined, body });
      break;
    }
    case "For":
      checkFor(node, out, checker);
      break;
    case "Foreach":
      checkForeach(node, out, checker);
      break;
    case "Switch":
      out.push(checkSwitch(node, checker));
      break;
    case "Return":
      out.push({ kind: "return", span, value: checkReturnValue(node, checker) });
      break;
    case "Break":
      if (!checker.scope.canBreak)
        checker.report(misplaced(span, "break", "in a loop or a switch, and cannot leave a catch"));
      out.push({ kind: "break", span });
      break;
    case "Continue":
      if (!checker.scope.canContinue)
        checker.report(misplaced(span, "continue", "in a loop, and cannot leave a catch"));
      out.push({ kind: "continue", span });
      break;
    case "Invalid":
      out.push({ kind: "expression", span, expression: invalid(span) });
      if (checker.salvages)
        for (const piece of checker.parsed.salvage.statements(node)) checkStatement(piece, out, checker);
      break;
    case "Empty":
      break;
  }
}

function checkFor(node: ast.For, out: Statement[], checker: Checker): void {
  checker.scope.enterBlock();
  for (const initializer of node.initializers) {
    // `for (i; ...)` is a common way to write that there is nothing to set, and LDMud does not warn of it.
    if (initializer.kind === "ExpressionStatement" && !checker.folding.dropsUnusedOperations) {
      for (const expression of checkEffects(initializer.expression, false, checker)) {
        out.push({ kind: "expression", span: initializer.span, expression });
      }
    } else checkStatement(initializer, out, checker);
  }
  const test = node.test && checkCondition(node.test, checker);
  const expressions = node.update ? checkEffects(node.update, true, checker) : [];
  const update: Expression | undefined =
    expressions.length > 1
      ? { kind: "sequence", span: expressions[0].span, type: "void", expressions }
      : expressions[0];
  out.push({ kind: "loop", span: node.span, testsFirst: true, test, update, body: checkLoopBody(node.body, checker) });
  leaveBlock(node.span, checker);
}

function checkReturnValue(node: ast.Return, checker: Checker): Expression | undefined {
  const expected = checker.checksTypes ? checker.scope.traits.returnType : undefined;
  if (node.value === undefined) {
    if (expected !== undefined && expected !== "void" && expected !== "mixed") {
      const finding = badReturn(node.span, checker.show(expected), undefined);
      checker.report({ ...finding, severity: checker.traits.returnWithoutValue });
    }
    return undefined;
  }
  if (expected === undefined) return checkExpression(node.value, checker);
  const value = checkValue(node.value, checker);
  if (!checker.accepts(expected, value)) {
    checker.reportModern(badReturn(value.span, checker.show(expected), checker.show(value.type)));
  }
  return expected === "bytes" ? value : promote(value, expected, checker);
}
