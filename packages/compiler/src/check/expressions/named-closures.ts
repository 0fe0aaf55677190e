import type { ast, Span } from "@lpcc/syntax";
import type { Argument, ClosureTarget, Expression } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { invalidLiteral } from "../findings/structure.ts";
import { badArgumentCount } from "../findings/types.ts";
import { deprecated } from "../findings/warnings.ts";
import {
  type Callee,
  declareImplicitly,
  findCallee,
  findInParents,
  isToleratedAhead,
  namesParent,
  reportUndefinedFunction,
} from "./callees.ts";
import { checkArguments } from "./calls.ts";
import { checkEfunArguments, useEfun } from "./efun-calls.ts";
import { checkFunctional } from "./function-literals.ts";
import { checkValue } from "./index.ts";
import { findGlobal, reportUndefinedVariable } from "./variables.ts";

const KEYWORDS = new Set("if do while foreach in switch default break continue return catch".split(" "));

function closureOf(target: ClosureTarget, args: readonly Argument[], span: Span): Expression {
  return { kind: "named-closure", span, type: "closure", target, arguments: args };
}

function closureOfCallee(callee: Callee, name: ast.Name, args: readonly Argument[], checker: Checker): Expression {
  const { text, span } = name;
  if (callee.kind === "supplied") return { kind: "outer", span, type: "closure", name: `#'${text}` };
  if (callee.kind === "efun") {
    const { efun } = callee;
    const given = args.filter(({ kind }) => kind !== "spread").length;
    if (given > efun.maxArguments) checker.report(badArgumentCount(name, given, efun.minArguments, efun.maxArguments));
    else args = checkEfunArguments(efun, name, args, checker);
    return closureOf({ kind: "efun", name: useEfun(efun, name, checker) }, args, span);
  }
  if (callee.declaration.deprecated) checker.report(deprecated(name));
  const target: ClosureTarget =
    callee.kind === "function" ? { kind: "function", function: callee.target } : { kind: "simul-efun", name: text };
  return closureOf(target, args, span);
}

/** A closure of the function, simul_efun or efun of that name, if there is one. */
export function closureOfName(
  name: ast.QualifiedName,
  args: readonly Argument[],
  checker: Checker,
): Expression | undefined {
  const callee =
    findCallee(name, checker) ?? (isToleratedAhead(name, checker) ? declareImplicitly(name, checker) : undefined);
  return callee && closureOfCallee(callee, name, args, checker);
}

export function checkNamedClosure({ name, isOperator, span }: ast.NamedClosure, checker: Checker): Expression {
  if (isOperator || (KEYWORDS.has(name.text) && (name.qualifier ?? "efun") === "efun")) {
    return closureOf({ kind: "operator", name: name.text === "if" ? "?" : name.text }, [], span);
  }
  if (namesParent(name, true, checker)) {
    const callee = findInParents(name, checker).at(0);
    return callee === undefined ? invalid(span) : closureOfCallee(callee, name, [], checker);
  }
  const closure = closureOfName(name, [], checker);
  if (closure !== undefined) return closure;
  const mayBeVariable = (name.qualifier ?? "var") === "var";
  if (mayBeVariable && checker.fragment?.hasVariable(name.text)) {
    checker.report(invalidLiteral(span, "There can be no closure of a variable that was supplied by name"));
    return invalid(span);
  }
  const variable = mayBeVariable ? findGlobal(name, "update", true, checker) : undefined;
  if (variable !== undefined && checker.names.inherited.instanceKey(variable.route).startsWith("/")) {
    checker.report(invalidLiteral(span, "There can be no closure of a virtually inherited variable"));
  }
  if (variable !== undefined) return closureOf({ kind: "variable", variable }, [], span);
  (name.qualifier === "var" ? reportUndefinedVariable : reportUndefinedFunction)(name, checker);
  return invalid(span);
}

export function checkFunctionPointer(node: ast.FunctionPointer, checker: Checker): Expression {
  const { name, span } = node;
  const { scope, names } = checker;
  const isVariable =
    name.qualifier === undefined &&
    (scope.findOwn(name.text) ??
      scope.findRefused(name.text) ??
      names.variables.get(name.text) ??
      names.inherited.findVariable(name.text)) !== undefined;
  if (!isVariable) {
    const wasBinding = scope.isBindingArguments;
    scope.isBindingArguments = true;
    const args = checkArguments(node.arguments, checker);
    scope.isBindingArguments = wasBinding;
    const closure = closureOfName(name, args, checker);
    if (closure === undefined) reportUndefinedFunction(name, checker);
    return closure ? { ...closure, span } : invalid(span, args);
  }
  const variable: ast.Expression = { kind: "Identifier", span: name.span, name: name.text };
  if (node.arguments.length === 0) return checkFunctional({ kind: "Functional", span, body: variable }, checker);
  checker.reportModern(invalidLiteral(span, `'${name.text}' is a variable, so no arguments can be bound to it`));
  return methodPointer(variable, node.arguments, span, checker);
}

/** The old `(: object, "name" :)`, which calls that function in that object. */
export function methodPointer(
  object: ast.Expression,
  rest: readonly ast.Argument[],
  span: Span,
  checker: Checker,
): Expression {
  const args = [checkValue(object, checker), ...checkArguments(rest, checker)];
  return closureOf({ kind: "efun", name: "call_other" }, args, span);
}
