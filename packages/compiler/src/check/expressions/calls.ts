import { arrayOf, type LpcType, overlaps, unionOf } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { Argument, Expression } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { privateMember } from "../findings/names.ts";
import { badArgument, badArgumentCount, badValue, spreadIntoFixedCall } from "../findings/types.ts";
import { deprecated } from "../findings/warnings.ts";
import { argumentTypeAt, requiredArguments, takesRest } from "../signatures.ts";
import { checkReference } from "./assignments.ts";
import {
  type Callee,
  declareImplicitly,
  findCallee,
  findInParents,
  findSimulEfun,
  isPattern,
  isToleratedAhead,
  keepsEfunQualifier,
  namesParent,
  reportUndefinedFunction,
  type Signature,
} from "./callees.ts";
import { callOtherType, checkEfunCall, checkScan, isScan } from "./efun-calls.ts";
import { checkExpression, checkTyped, checkValue, requireKnown } from "./index.ts";
import { logReceiver } from "./members.ts";
import { findVariable } from "./variables.ts";

const RECEIVER = unionOf(unionOf("object", "lwobject"), "string");
const RECEIVERS = unionOf(RECEIVER, arrayOf(RECEIVER));

export function checkArguments(nodes: readonly ast.Argument[], checker: Checker): Argument[] {
  return nodes.map((node) => {
    if (node.kind === "Spread")
      return { kind: "spread", span: node.span, operand: checkExpression(node.value, checker) };
    return node.kind === "Reference" ? checkReference(node, true, checker) : checkExpression(node, checker);
  });
}

export function checkCall(node: ast.Call, checker: Checker): Expression {
  const { callee: name, span } = node;
  if (namesParent(name, false, checker)) return checkParentCall(node, checker);
  const { functionsAreValues } = checker.traits;
  if (functionsAreValues && name.text === "new") return checkNew(node, checker);
  // Where sscanf and parse_command are syntax rather than efuns, no function can take their place.
  if (functionsAreValues && isScan(name.text)) {
    const signature = checker.efuns.get(name.text);
    if (signature !== undefined) checker.log?.note(name, "use", { kind: "efun", signature });
    return checkScan(node, name.text, checker);
  }
  let callee = findCallee(name, checker);
  if (callee?.kind === "efun" && isScan(name.text)) return checkScan(node, name.text, checker);
  const args = checkArguments(node.arguments, checker);
  if (callee === undefined && functionsAreValues && name.qualifier === undefined) {
    const closure = findCallableVariable(name, checker);
    if (closure !== undefined) return { kind: "closure-call", span, type: "mixed", closure, arguments: args };
  }
  const mayBeUndeclared = name.qualifier === undefined && (!checker.checksTypes || isToleratedAhead(name, checker));
  if (mayBeUndeclared) callee ??= declareImplicitly(name, checker);
  // On LDMud, if a parent calls a function without declaring it, its heirs may call that function too.
  const isUndeclared =
    callee?.kind === "function" &&
    callee.declaration.missing === "implicit" &&
    (typeof callee.origin === "number" || checker.traits.callChecks === "minimal");
  if (callee === undefined || (isUndeclared && !mayBeUndeclared)) {
    reportUndefinedFunction(name, checker);
    return invalid(span, args);
  }
  return callOf(callee, name, args, span, checker);
}

function findCallableVariable(name: ast.Name, checker: Checker): Expression | undefined {
  const { scope, names } = checker;
  const local = scope.findOwn(name.text) ?? scope.findRefused(name.text);
  const global = names.variables.get(name.text) ?? names.inherited.findVariable(name.text);
  return (local ?? global?.declaration)?.type === "closure" ? findVariable(name, "read", checker) : undefined;
}

function callOf(callee: Callee, name: ast.Name, args: Argument[], span: Span, checker: Checker): Expression {
  switch (callee.kind) {
    case "efun":
      return checkEfunCall(callee.efun, name, args, span, checker);
    case "supplied": {
      const closure: Expression = { kind: "outer", span, type: "closure", name: `#'${name.text}` };
      return { kind: "closure-call", span, type: "mixed", closure, arguments: args };
    }
    case "simul-efun":
      if (checker.traits.callChecks === "full") checkSimulEfunArguments(callee, name, args, checker);
      return { kind: "simul-efun-call", span, type: resultOf(callee, name, checker), name: name.text, arguments: args };
    case "function": {
      const { target } = callee;
      checker.scope.usesObject = true;
      if (checker.traits.callChecks === "full") checkFully(callee, name, args, checker);
      else if (target.route === undefined) checkMinimally(callee, name, args, checker);
      return { kind: "function-call", span, type: resultOf(callee, name, checker), target, arguments: args };
    }
  }
}

function resultOf({ declaration, origin }: Signature, name: ast.Name, checker: Checker): LpcType {
  if (declaration.deprecated) checker.report(deprecated(name));
  if (declaration.async) return "coroutine";
  if (declaration.missing === "implicit") {
    return typeof origin === "string" && checker.traits.unknownResultsNeedCast ? "unknown" : "mixed";
  }
  return declaration.untyped ? checker.rules.untypedResult : declaration.returnType;
}

function checkParentCall({ callee: name, span, arguments: nodes }: ast.Call, checker: Checker): Expression {
  const callees = findInParents(name, checker);
  const args = checkArguments(nodes, checker);
  if (!isPattern(name)) return callees.length > 0 ? callOf(callees[0], name, args, span, checker) : invalid(span, args);
  if (callees.length > 0) checkFully(callees[0], name, args, checker);
  const targets = callees.map(({ target }) => target);
  return { kind: "wildcard-call", span, type: "mixed", targets, arguments: args };
}

function checkNew({ callee, span, arguments: nodes }: ast.Call, checker: Checker): Expression {
  const name = { text: "clone_object", span: callee.span };
  const args = checkArguments(nodes, checker);
  const simulEfun = callee.qualifier === undefined ? findSimulEfun(name, checker) : undefined;
  if (simulEfun !== undefined) {
    checker.log?.note(name, "use", { kind: "function", binding: checker.simulEfun(name.text, name.span) });
    return callOf(simulEfun, name, args, span, checker);
  }
  if (callee.qualifier !== undefined) keepsEfunQualifier(callee, checker);
  const efun = checker.efuns.get(name.text);
  if (efun !== undefined) {
    checker.log?.note(name, "use", { kind: "efun", signature: efun });
    return { ...checkEfunCall(efun, callee, args, span, checker), type: "mixed" };
  }
  reportUndefinedFunction(name, checker);
  return invalid(span, args);
}

const hasSpread = (args: readonly Argument[]): boolean => args.some(({ kind }) => kind === "spread");

function checkFully(callee: Signature, name: ast.Name, args: readonly Argument[], checker: Checker): void {
  if (!checker.checksTypes || !callee.hasTypes) return;
  const { declaration, origin } = callee;
  const [least, most] = [requiredArguments(declaration), mostArguments(callee)];
  if (!declaration.varargs && !hasSpread(args) && (args.length < least || args.length > most)) {
    checker.report(badArgumentCount(name, args.length, least, most, origin));
  } else checkArgumentTypes(callee, name, args, checker);
}

function mostArguments({ declaration }: Signature): number {
  return takesRest(declaration) ? Number.POSITIVE_INFINITY : declaration.parameters.length;
}

function checkSimulEfunArguments(callee: Signature, name: ast.Name, args: readonly Argument[], checker: Checker): void {
  const { declaration, origin } = callee;
  const [least, most] = [requiredArguments(declaration), mostArguments(callee)];
  const given = args.filter(({ kind }) => kind !== "spread").length;
  if (!declaration.varargs && given > most) checker.report(badArgumentCount(name, given, least, most, origin));
  else if (!declaration.varargs && given < least && !hasSpread(args)) {
    checker.reportPedantic(badArgumentCount(name, given, least, most, origin));
  }
  if (callee.hasTypes) checkArgumentTypes(callee, name, args, checker);
}

function checkMinimally(callee: Signature, name: ast.Name, args: readonly Argument[], checker: Checker): void {
  const { declaration, origin } = callee;
  if (typeof origin === "string" && checker.names.inherited.findFunction(name.text)?.visibility === "hidden") {
    checker.reportModern(privateMember(name, "function", origin));
  }
  if (!checker.checksTypes) return;
  const least = requiredArguments(declaration);
  if (!declaration.varargs && !declaration.untyped && !takesRest(declaration)) {
    if (hasSpread(args)) checker.reportModern(spreadIntoFixedCall(name));
    else if (args.length < least) {
      checker.reportModern(badArgumentCount(name, args.length, least, mostArguments(callee), origin));
      return;
    }
  }
  if (callee.hasTypes) checkArgumentTypes(callee, name, args.slice(0, least), checker);
}

function checkArgumentTypes(callee: Signature, name: ast.Name, args: readonly Argument[], checker: Checker): void {
  for (const [position, argument] of args.entries()) {
    const expected = argumentTypeAt(callee.declaration, position);
    if (expected === undefined || argument.kind === "spread") return;
    if (checker.accepts(expected, requireKnown(argument, checker))) continue;
    const call = { name: name.text, position, declared: callee.origin };
    checker.reportModern(badArgument(argument.span, call, checker.show(expected), checker.show(argument.type)));
  }
}

export function checkMethodCall(node: ast.MethodCall, checker: Checker): Expression {
  const { span } = node;
  const strict = node.operator === ".";
  const replaced = { text: strict ? "call_strict" : "call_other", span };
  const simulEfun = findSimulEfun(replaced, checker);
  const object = simulEfun ? checkExpression(node.target, checker) : checkValue(node.target, checker);
  logReceiver(object, node.target.span, node.name.span, checker);
  const name = checkTyped(node.name, "string", "A function's name", checker);
  const args = checkArguments(node.arguments, checker);
  if (simulEfun !== undefined) return callOf(simulEfun, replaced, [object, name, ...args], span, checker);
  if (checker.traits.callChecks === "full" && !overlaps(object.type, RECEIVERS)) {
    const role = `The left side of ${node.operator}`;
    checker.reportModern(
      badValue(object.span, role, "an object, a path or an array of them", checker.show(object.type)),
    );
  }
  return { kind: "call-other", span, type: callOtherType(span, checker), object, name, arguments: args, strict };
}

export function checkValueCall(node: ast.ValueCall, checker: Checker): Expression {
  const closure = checkValue(node.callee, checker);
  return {
    kind: "closure-call",
    span: node.span,
    type: "mixed",
    closure,
    arguments: checkArguments(node.arguments, checker),
  };
}
