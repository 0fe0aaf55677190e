import type { LpcType } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { ArithmeticOperator, Expression, Invalid, Lvalue, ReferenceTo } from "../../checked/index.ts";
import { floatConstant, intConstant, invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { misplaced, notAssignable } from "../findings/structure.ts";
import { badAssignment, badOperands } from "../findings/types.ts";
import { floatCondition } from "../findings/warnings.ts";
import { convertForStore, promote, withTypeCheck } from "./conversions.ts";
import { checkPositionalParameter } from "./function-literals.ts";
import { checkExpression, checkValue } from "./index.ts";
import { unaryType } from "./operators.ts";
import { type Access, checkVariable, noteContainerAccess } from "./variables.ts";

export function initialValueOf(type: LpcType, span: Span): Expression {
  return type === "float" ? floatConstant(0, span) : intConstant(0, span);
}

export function checkInitializer(
  node: ast.Expression,
  type: LpcType,
  checksType: boolean,
  checker: Checker,
): Expression {
  const value = checksType ? checkValue(node, checker) : checkExpression(node, checker);
  if (checksType && checker.rules.assignment(type, checker.incoming(value), true) === undefined) {
    checker.reportModern(badAssignment(value.span, checker.show(type), checker.show(value.type)));
  }
  return convertForStore(value, type, "initialization", checker);
}

export function checkLvalue(node: ast.Expression, access: Access, checker: Checker): Lvalue | Invalid {
  let target: Expression;
  if (node.kind === "Identifier") target = checkVariable({ text: node.name, span: node.span }, access, checker);
  else if (node.kind === "PositionalParameter") target = checkPositionalParameter(node, checker, access);
  else target = checkExpression(node, checker);
  const lvalue = asLvalue(target, checker);
  if (lvalue === undefined) {
    if (!isPartOfInvalid(target)) checker.report(notAssignable(node.span));
    return target.kind === "invalid" ? target : invalid(node.span, [target]);
  }
  noteContainerAccess(lvalue);
  return lvalue;
}

/** A target of `sscanf()`. Where that may be a range of any value, one that nothing holds is scanned into and dropped. */
export function checkScanTarget(node: ast.Expression, checker: Checker): Lvalue | Invalid {
  if (node.kind !== "Range" || checker.traits.assignsOnlyVariables) return checkLvalue(node, "write", checker);
  const { span } = node;
  const range = checkExpression(node, checker);
  if (isPartOfInvalid(range)) return invalid(span, [range]);
  // list()[0..1]  =>  ({ list()[0..1] })[0]
  const target = asLvalue(range, checker) ?? {
    kind: "index",
    span,
    type: "mixed",
    object: { kind: "array", span, type: "mixed", elements: [range] },
    key: undefined,
    position: { from: "start", offset: intConstant(0, span) },
  };
  noteContainerAccess(target);
  return target;
}

/** In `misspelt[0] = 1`, the name has been reported, and the assignment is no second mistake. */
function isPartOfInvalid(target: Expression): boolean {
  if (target.kind === "type-check") return isPartOfInvalid(target.operand);
  return target.kind === "index" || target.kind === "range"
    ? isPartOfInvalid(target.object)
    : target.kind === "invalid";
}

/** `isIndexed` says that only a part of it is stored into, as with the range in `list()[1..2][0] = 1`. */
function asLvalue(expression: Expression, checker: Checker, isIndexed = false): Lvalue | undefined {
  switch (expression.kind) {
    case "local":
    case "global":
    case "outer":
    case "member":
      return expression;
    case "mapping-member":
      return expression.optional ? undefined : expression;
    case "type-check":
      return expression.reason === "tag" ? asLvalue(expression.operand, checker) : undefined;
    case "index":
    case "range": {
      // A string is a value, so storing into one also stores into what holds it: the container is a target too.
      const object = asLvalue(expression.object, checker, true);
      const isWhole = object !== undefined && (object.kind !== "range" || !checker.traits.assignsOnlyVariables);
      if (isWhole) return object === expression.object ? expression : { ...expression, object };
      if (checker.traits.assignsOnlyVariables) {
        return expression.kind === "index" && expression.object.kind === "assign" ? expression : undefined;
      }
      const needsHolder = expression.kind === "range" && expression.key === undefined;
      return !needsHolder || (isIndexed && isCall(expression.object)) ? expression : undefined;
    }
    default:
      return undefined;
  }
}

function isCall(expression: Expression): expression is Exclude<ReferenceTo["target"], Lvalue> {
  const { kind } = expression;
  return kind.endsWith("-call") || kind === "call-other" || kind === "yield" || kind === "await";
}

export function checkReference(node: ast.Reference, isArgument: boolean, checker: Checker): Expression {
  const { span } = node;
  const isValue = checker.traits.references === "anywhere";
  if (!isValue && !isArgument) checker.report(misplaced(span, "ref", "on an argument of a call"));
  if (isValue && ["Call", "MethodCall", "Yield", "Await"].includes(node.target.kind)) {
    const call = checkExpression(node.target, checker);
    return isCall(call) ? { kind: "reference", span, type: call.type, target: call } : call;
  }
  const target = checkLvalue(node.target, "update", checker);
  if (target.kind === "invalid") return invalid(span, [target]);
  if (!isValue && target.kind === "range")
    checker.report(misplaced(span, "ref", "on a variable, an element or a member"));
  return { kind: "reference", span, type: isValue ? target.type : "mixed", target };
}

export function checkUpdate({ span, operator, prefix, target: node }: ast.Update, checker: Checker): Expression {
  const target = checkLvalue(node, "update", checker);
  if (target.kind === "invalid") return invalid(span, [target]);
  return { kind: "update", span, type: unaryType(operator, target, span, checker), target, operator, prefix };
}

export function checkAssignment(node: ast.Assignment, checker: Checker): Expression {
  const { span, operator } = node;
  const rebound =
    node.target.kind === "Reference" && checker.traits.references === "anywhere" ? node.target : undefined;
  const access = operator === undefined ? "write" : "update";
  const target = checkLvalue(rebound?.target ?? node.target, access, checker);
  const value = checkValue(node.value, checker);
  if (target.kind === "invalid") return invalid(span, [target, value]);
  if (rebound && (operator !== undefined || target.kind === "range")) checker.report(notAssignable(rebound.span));
  if (operator !== undefined && operator !== "&&" && operator !== "||" && operator !== "??") {
    return checkCompoundAssignment(span, operator, target, value, checker);
  }
  if (operator !== undefined && target.type === "float")
    checker.warnUnder("warn_deprecated", floatCondition(target.span));
  let type = checker.rules.assignment(target.type, checker.incoming(value), checker.checksTypes);
  if (type === undefined) {
    const declared = target.kind === "local" ? target.local.span : undefined;
    checker.reportModern(badAssignment(value.span, checker.show(target.type), checker.show(value.type), declared));
    type = "mixed";
  }
  if (operator !== undefined && !checker.traits.checksLogicalStores) {
    return { kind: "assign", span, type: target.type, target, operator, value };
  }
  const stored = convertForStore(value, target.type, "assignment", checker);
  if (rebound) return { kind: "rebind", span, type, target, value: stored };
  return { kind: "assign", span, type, target, operator, value: stored };
}

function checkCompoundAssignment(
  span: Span,
  operator: ArithmeticOperator,
  target: Lvalue,
  value: Expression,
  checker: Checker,
): Expression {
  const typed = checker.rules.compoundAssignment(operator, target.type, checker.incoming(value), checker.checksTypes);
  if (typed === undefined) {
    checker.reportModern(badOperands(span, `${operator}=`, [checker.show(target.type), checker.show(value.type)]));
  }
  const converts = target.type === "bytes" ? operator === "+" : "+-*/".includes(operator) && value.type !== "mixed";
  const promoted = converts ? promote(value, target.type, checker) : value;
  const type = promoted === value ? (typed?.type ?? "mixed") : target.type;
  const stored = withTypeCheck(promoted, typed?.required ?? "mixed", "assignment", checker);
  return { kind: "assign", span, type, target, operator, value: stored };
}
