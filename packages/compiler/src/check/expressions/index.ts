import { isSubtype, type LpcType } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Expression } from "../../checked/index.ts";
import { bytesOf, floatConstant, intConstant, stringConstant } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { badValue, uncastResult } from "../findings/types.ts";
import { floatCondition } from "../findings/warnings.ts";
import { resolveType } from "../type-names.ts";
import { checkAssignment, checkReference, checkUpdate } from "./assignments.ts";
import { checkCall, checkMethodCall, checkValueCall } from "./calls.ts";
import { checkAwait, checkCatch, checkTimeExpression, checkYield } from "./control.ts";
import { checkCast } from "./conversions.ts";
import { checkSequence } from "./effects.ts";
import {
  checkCapture,
  checkFunctional,
  checkFunctionLiteral,
  checkInlineClosure,
  checkPositionalParameter,
} from "./function-literals.ts";
import { checkIndex, checkRange } from "./indexing.ts";
import { checkArray, checkMapping, checkStructLiteral, checkTemplate } from "./literals.ts";
import { checkMember, checkUnfinishedMember } from "./members.ts";
import { checkFunctionPointer, checkNamedClosure } from "./named-closures.ts";
import { checkBinary, checkConditional, checkLogical, checkUnary } from "./operators.ts";
import { checkVariable } from "./variables.ts";

/** Checks an expression whose type need not be known, because it is cast, dropped or merely handed on. */
export function checkExpression(node: ast.Expression, checker: Checker): Expression {
  const { span } = node;
  switch (node.kind) {
    case "Identifier":
      return checkVariable({ text: node.name, span }, "read", checker);
    case "StringLiteral":
      return stringConstant(node.value, span);
    case "IntLiteral":
      return intConstant(node.value, span);
    case "FloatLiteral":
      return floatConstant(node.value, span);
    case "BytesLiteral":
      return { kind: "bytes", span, type: "bytes", value: bytesOf(node.value) };
    case "SymbolLiteral":
      return { kind: "symbol", span, type: "symbol", name: node.name, quotes: node.quotes };
    case "TypeLiteral":
      return { kind: "lpctype", span, type: "lpctype", value: resolveType(node.type, checker) };
    case "DeclaredType":
      return { kind: "lpctype", span, type: "lpctype", value: checkExpression(node.operand, checker).type };
    case "RuntimeMacro":
      return { kind: "runtime-macro", span, type: node.type, name: node.name };
    case "Template":
      return checkTemplate(node, checker);
    case "ArrayLiteral":
      return checkArray(node, checker);
    case "MappingLiteral":
      return checkMapping(node, checker);
    case "EmptyMapping":
      return { kind: "empty-mapping", span, type: "mapping", width: checkValue(node.width, checker) };
    case "StructLiteral":
      return checkStructLiteral(node, checker);
    case "PositionalParameter":
      return checkPositionalParameter(node, checker);
    case "Capture":
      return checkCapture(node, checker);
    case "Unary":
      return checkUnary(node, checker);
    case "Update":
      return checkUpdate(node, checker);
    case "Binary":
      return checkBinary(node, checker);
    case "Logical":
      return checkLogical(node, checker);
    case "Conditional":
      return checkConditional(node, checker);
    case "Assignment":
      return checkAssignment(node, checker);
    case "Sequence":
      return checkSequence(node, checker);
    case "Cast":
      return checkCast(node, checker);
    case "Reference":
      return checkReference(node, false, checker);
    case "Index":
      return checkIndex(node, checker);
    case "Range":
      return checkRange(node, checker);
    case "Member":
      return checkMember(node, checker);
    case "UnfinishedMember":
      return checkUnfinishedMember(node, checker);
    case "Call":
      return checkCall(node, checker);
    case "MethodCall":
      return checkMethodCall(node, checker);
    case "ValueCall":
      return checkValueCall(node, checker);
    case "NamedClosure":
      return checkNamedClosure(node, checker);
    case "FunctionPointer":
      return checkFunctionPointer(node, checker);
    case "InlineClosure":
      return checkInlineClosure(node, checker);
    case "FunctionLiteral":
      return checkFunctionLiteral(node, checker);
    case "Functional":
      return checkFunctional(node, checker);
    case "Catch":
      return checkCatch(node, checker);
    case "TimeExpression":
      return checkTimeExpression(node, checker);
    case "Await":
      return checkAwait(node, checker);
    case "Yield":
      return checkYield(node, checker);
  }
}

/** Checks an expression whose value is used. */
export function checkValue(node: ast.Expression, checker: Checker): Expression {
  return requireKnown(checkExpression(node, checker), checker);
}

export function requireKnown(value: Expression, checker: Checker): Expression {
  if (value.type !== "unknown" || !checker.traits.unknownResultsNeedCast) return value;
  checker.reportModern(uncastResult(value.span));
  return { ...value, type: "mixed" };
}

export function checkCondition(node: ast.Expression, checker: Checker): Expression {
  const test = checkValue(node, checker);
  if (test.type === "float") checker.warnUnder("warn_deprecated", floatCondition(test.span));
  return test;
}

/** Checks a value that a construct needs to be of one type. `role` names it in the error. */
export function checkTyped(node: ast.Expression, expected: LpcType, role: string, checker: Checker): Expression {
  const value = checkValue(node, checker);
  if (!isSubtype(expected, value.type)) {
    checker.report(badValue(value.span, role, checker.show(expected), checker.show(value.type)));
  }
  return value;
}
