import { isArrayType, isSubtype, MIXED_ARRAY } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Expression, Position } from "../../checked/index.ts";
import { intConstant } from "../../checked/nodes.ts";
import { foldIndex, foldRangeEnd } from "../../fold/index.ts";
import type { Checker } from "../checker.ts";
import { misplaced } from "../findings/structure.ts";
import { badIndex, badValue } from "../findings/types.ts";
import { negativeIndex } from "../findings/warnings.ts";
import { withTypeCheck } from "./conversions.ts";
import { checkExpression, checkValue } from "./index.ts";

function checkPosition({ from, value }: ast.Bound, checker: Checker): Position {
  return { from: from === "sign" ? "either" : from, offset: checkKey(value, checker) };
}

function checkKey(node: ast.Expression, checker: Checker): Expression {
  if (node.kind === "Reference") checker.report(misplaced(node.span, "A reference", "outside an index"));
  return checkExpression(node, checker);
}

function checkBound(bound: ast.Bound, checker: Checker): Position {
  const position = checkPosition(bound, checker);
  const { span, type } = position.offset;
  if (!checker.rules.acceptsBound(type, checker.checksTypes)) {
    checker.reportModern(badValue(span, "An index", "int", checker.show(type)));
  }
  return position;
}

function requireMapping(object: Expression, checker: Checker): void {
  if (checker.checksTypes && !isSubtype("mapping", object.type)) {
    checker.report(badValue(object.span, "A value with two indexes", "mapping", checker.show(object.type)));
  }
}

export function checkIndex(node: ast.Index, checker: Checker): Expression {
  const { span } = node;
  const object = checkValue(node.target, checker);
  if (node.optional) {
    const key = checkValue(node.index.value, checker);
    return { kind: "mapping-member", span, type: "mixed", object, key, optional: true };
  }
  if (node.key !== undefined) {
    requireMapping(object, checker);
    const key = checkKey(node.key, checker);
    const position = (checker.checksTypes ? checkBound : checkPosition)(node.index, checker);
    return { kind: "index", span, type: "mixed", object, key, position };
  }
  const position = checkPosition(node.index, checker);
  const { offset, from } = position;
  const picked = foldIndex(object, position, checker.folding);
  if (picked !== undefined) return picked;
  const isNegative = offset.kind === "int" && offset.value < 0 && from === "start";
  if (isNegative && checker.traits.warnsOfNegativeIndex) checker.report(negativeIndex(offset.span));
  const type = checker.rules.element(object.type, offset.type, from, checker.checksTypes);
  if (type === undefined) checker.reportModern(badIndex(span, checker.show(object.type), checker.show(offset.type)));
  const element: Expression = { kind: "index", span, type: type ?? "mixed", object, key: undefined, position };
  return isArrayType(object.type) ? withTypeCheck(element, element.type, "tag", checker) : element;
}

export function checkRange(node: ast.Range, checker: Checker): Expression {
  const { span } = node;
  const object = checkValue(node.target, checker);
  const key = node.key && checkKey(node.key, checker);
  const start: Position = node.start
    ? checkBound(node.start, checker)
    : { from: "start", offset: intConstant(0, span) };
  const end = node.end && foldRangeEnd(checkBound(node.end, checker), checker.folding);
  if (key !== undefined) requireMapping(object, checker);
  const type = key === undefined ? checker.rules.slice(object.type, checker.checksTypes) : MIXED_ARRAY;
  if (type === undefined) checker.reportModern(badIndex(span, checker.show(object.type), "a range"));
  const warnsOutOfBounds = checker.pragmas.isOn("range_check", span);
  return { kind: "range", span, type: type ?? "mixed", object, key, start, end, warnsOutOfBounds };
}
