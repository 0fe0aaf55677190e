import type { ast, Span } from "@lpcc/syntax";
import type { ContextVariable, Expression, FunctionLiteral, Parameter, Statement } from "../../checked/index.ts";
import { intConstant, invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { checkBody, runtimeTypeChecks } from "../declarations/functions.ts";
import { checkParameters } from "../declarations/parameters.ts";
import { redeclaration } from "../findings/names.ts";
import { invalidParameter, misplaced, tooMany } from "../findings/structure.ts";
import { constantFunctional } from "../findings/warnings.ts";
import { FunctionScope, localNode, newVariable, type Variable } from "../function-scope.ts";
import { checkStatements, leaveBlock } from "../statements/index.ts";
import { resolveType, resolveVariableType } from "../type-names.ts";
import { checkInitializer, initialValueOf } from "./assignments.ts";
import { checkExpression, checkValue } from "./index.ts";
import { methodPointer } from "./named-closures.ts";
import { type Access, noteAccess } from "./variables.ts";

const MOST_POSITIONAL_PARAMETERS = 255;

function literalOf(
  form: FunctionLiteral["form"],
  span: Span,
  scope: FunctionScope,
  declared: readonly Parameter[] | undefined,
  body: readonly Statement[],
  checker: Checker,
): FunctionLiteral {
  const { locals, context, usesObject } = scope;
  const { async = false, returnType = "mixed" } = scope.traits;
  const parameters = declared ?? scope.positionals.map((local) => ({ local, defaultValue: undefined, rest: false }));
  const checks = form === "block" ? runtimeTypeChecks(checker) : undefined;
  const checked = { name: "<function>", span, returnType, parameters, locals, body, async, runtimeTypeChecks: checks };
  return { kind: "function-literal", span, type: "closure", form, function: checked, context, usesObject };
}

export function checkInlineClosure({ span, statements, result }: ast.InlineClosure, checker: Checker): Expression {
  const scope = new FunctionScope({ outerLocals: "capture", positional: true, returnType: "mixed" }, checker.scope);
  const body = checker.within(scope, true, () => {
    const checked = checkStatements(statements, checker);
    if (result !== undefined) checked.push({ kind: "return", span: result.span, value: checkValue(result, checker) });
    leaveBlock(span, checker);
    return checked;
  });
  return literalOf("expression", span, scope, undefined, body, checker);
}

export function checkFunctionLiteral(node: ast.FunctionLiteral, checker: Checker): Expression {
  const { span, async } = node;
  const captures = checker.traits.literalScope === "capture";
  const returnType = node.returnType ? resolveType(node.returnType, checker) : "mixed";
  const positional = node.parameters === undefined;
  const scope = new FunctionScope(
    { outerLocals: captures ? "capture" : "none", positional, async, returnType },
    checker.scope,
  );
  if (async && node.parameters?.length) checker.report(invalidParameter(span, "An async literal takes no parameters"));
  if (!captures && node.parameters?.at(-1)?.rest) {
    checker.report(invalidParameter(span, "An anonymous function cannot collect remaining arguments"));
  }
  declareContext(node, scope, checker);
  for (const { name } of node.parameters ?? []) {
    const twin = name && scope.findOwn(name.text);
    if (name && twin) checker.report(redeclaration({ text: name.text, span: twin.span }, "parameter", name.span));
  }
  const literal = checker.within(scope, true, () => {
    const parameters = node.parameters && checkParameters(node.parameters, [], checker);
    const body = checkBody(node.body, node.returnType && { text: "The function", span }, checker);
    return literalOf("block", span, scope, parameters, body, checker);
  });
  // An async literal is not a closure, but the coroutine that calling it would make.
  return async ? { kind: "closure-call", span, type: "coroutine", closure: literal, arguments: [] } : literal;
}

/** The values are worked out in the enclosing function, where each sees the variables declared before it. */
function declareContext(literal: ast.FunctionLiteral, inner: FunctionScope, checker: Checker): void {
  const outer = checker.scope;
  outer.enterBlock();
  const declared = literal.context
    .flatMap(({ variables }) => variables)
    .map(({ name, type: typeNode, initializer }) => {
      const type = resolveVariableType(typeNode, name, checker);
      const value = initializer ? checkInitializer(initializer, type, true, checker) : initialValueOf(type, name.span);
      const twin = outer.inInnermostBlock(name.text);
      if (twin !== undefined) checker.report(redeclaration(name, "context variable", twin.span));
      const standIn = newVariable(name, type, "local");
      outer.show(standIn);
      checker.log?.noteLocal(standIn, literal.span);
      return { local: newVariable(name, type, "context"), standIn, value };
    });
  outer.leaveBlock();
  for (const { local, standIn, value } of declared) inner.addContext(contextEntry(local, standIn, value, outer), local);
}

function contextEntry(local: Variable, standIn: Variable, value: Expression, outer: FunctionScope): ContextVariable {
  if (!standIn.read && !standIn.written) return { local, value };
  outer.locals.push(standIn);
  const { span, type } = local;
  return { local, value: { kind: "assign", span, type, target: localNode(standIn, span), operator: undefined, value } };
}

export function checkFunctional({ span, body }: ast.Functional, checker: Checker): Expression {
  const { legacy, functionsAreValues } = checker.traits;
  if (legacy === "on" && functionsAreValues && body.kind === "Sequence" && isMethodPointer(body)) {
    return methodPointer(body.expressions[0], body.expressions.slice(1), span, checker);
  }
  const scope = new FunctionScope({ outerLocals: "refuse", positional: true, returnType: undefined }, checker.scope);
  const value = checker.within(scope, checker.checksTypes, () => checkExpression(body, checker));
  if (value.kind === "string") checker.report(constantFunctional(span));
  return literalOf("expression", span, scope, undefined, [{ kind: "return", span: body.span, value }], checker);
}

/** Whether `(: a, b :)` is the old pointer to the function `b` of the object `a`, rather than a comma expression. */
function isMethodPointer({ expressions: [object, name, ...others] }: ast.Sequence): boolean {
  const hasDollar = (node: unknown): boolean =>
    typeof node === "object" &&
    node !== null &&
    (("kind" in node && (node.kind === "PositionalParameter" || node.kind === "Capture")) ||
      Object.values(node).some(hasDollar));
  // An array holds the name and leading arguments, as it does for call_other.
  const mayBeName = ["ArrayLiteral", "StringLiteral", "Identifier", "Index", "Binary"].includes(name.kind);
  const mayBeObject = ["StringLiteral", "Identifier", "Index", "Binary", "Call"].includes(object.kind);
  return others.length === 0 && mayBeName && mayBeObject && !hasDollar(object) && !hasDollar(name);
}

function enclosingFunctional(span: Span, what: string, checker: Checker): FunctionScope | undefined {
  if (checker.scope.traits.positional) return checker.scope;
  checker.report(misplaced(span, what, "in a functional, between (: and :)"));
  return undefined;
}

export function checkPositionalParameter(
  { span, position }: ast.PositionalParameter,
  checker: Checker,
  access: Access = "read",
): Expression {
  const { isBindingArguments, outer, traits } = checker.scope;
  const isInOldAnonymousFunction =
    outer !== undefined && checker.traits.legacy === "on" && checker.traits.functionsAreValues;
  if ((isBindingArguments || isInOldAnonymousFunction) && !traits.positional && position >= 1) {
    // The `$1` in `(: f, $1 :)` is evaluated when the pointer is made, so it reads the first variable of the function
    // around it. Old drivers did the same in an anonymous function.
    const slot = checker.scope.slot(position);
    if (slot !== undefined) noteAccess(slot, access);
    return slot === undefined ? intConstant(0, span) : { ...localNode(slot, span), type: "mixed" };
  }
  const scope = enclosingFunctional(span, `$${position}`, checker);
  if (position < 1) checker.report(invalidParameter(span, "The first parameter is $1"));
  else if (position > MOST_POSITIONAL_PARAMETERS)
    checker.report(tooMany(span, "parameters", MOST_POSITIONAL_PARAMETERS));
  else if (scope !== undefined) {
    const parameter = scope.positional(position, span);
    noteAccess(parameter, access);
    return localNode(parameter, span);
  }
  return invalid(span);
}

export function checkCapture({ span, value: node }: ast.Capture, checker: Checker): Expression {
  // In `(: f, $(x) :)`, FluffOS evaluates `x` with the other bound arguments. On old drivers, a functional around the
  // pointer captured it.
  const reachesOut = checker.traits.legacy === "on" && checker.scope.traits.positional;
  if (checker.scope.isBindingArguments && !reachesOut) return checkExpression(node, checker);
  const scope = enclosingFunctional(span, "$( )", checker);
  if (scope?.outer === undefined) return invalid(span);
  const value = checker.within(scope.outer, checker.checksTypes, () => checkExpression(node, checker));
  const name = node.kind === "Identifier" ? node.name : "captured";
  const local = newVariable({ text: name, span }, value.type, "context");
  scope.addContext({ local, value });
  return localNode(local, span);
}
