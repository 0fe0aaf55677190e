// Questions that the shape of an expression answers, whatever values its variables hold.
import { isArrayType } from "@lpcc/dialects/types";
import { forEachChild, type Node } from "../checked/children.ts";
import type {
  Assignment,
  BinaryOperator,
  ComparisonOperator,
  Expression,
  Foreach,
  ForeachTarget,
} from "../checked/index.ts";

export const PURE_KINDS: ReadonlySet<Node["kind"]> = new Set([
  "int",
  "float",
  "string",
  "local",
  "global",
  "array",
  "index",
  "range",
  "member",
  "unary",
  "binary",
  "logical",
  "conditional",
]);

export type Variable = Extract<Expression, { kind: "local" | "global" | "outer" }>;

export function isVariable(node: Expression): node is Variable {
  return node.kind === "local" || node.kind === "global" || node.kind === "outer";
}

/** The expression that an element or a range is taken from: `a` in `a[1][2..3]`. */
export function rootOf(target: Expression): Expression {
  let node = target;
  while (node.kind === "index" || node.kind === "range") node = node.object;
  return node;
}

/** Whether an expression may give a reference. */
export function mayBeReference(node: Node): boolean {
  if (node.kind === "conditional") return mayBeReference(node.whenTrue) || mayBeReference(node.whenFalse);
  if (node.kind === "type-check" || node.kind === "spread") return mayBeReference(node.operand);
  if (node.kind === "logical") return mayBeReference(node.operands[node.operands.length - 1]);
  if (node.kind === "sequence") return mayBeReference(node.expressions[node.expressions.length - 1]);
  return node.kind === "reference";
}

/** Whether evaluating it changes nothing. Two such expressions can be evaluated in either order. */
export function isPure(node: Node): boolean {
  if (node.kind === "efun-call" ? node.name !== "sizeof" : !PURE_KINDS.has(node.kind)) return false;
  let pure = true;
  forEachChild(node, (child) => {
    pure &&= isPure(child);
  });
  return pure;
}

/** Gives `more` for `list += more` and `list = list + more`, where `list` is a variable and `more` looks like an array. */
export function appendedArray({ operator, target, value }: Assignment): Expression | undefined {
  if (target.kind !== "local" && target.kind !== "global") return undefined;
  const added = operator === "+" ? value : operator === undefined ? addedTo(target, value) : undefined;
  return added && (added.kind === "array" || isArrayType(added.type)) && !mayBeReference(added) ? added : undefined;
}

/** `list + more` reads the variable before it evaluates `more`, so it only counts if `more` cannot change the variable. */
function addedTo(variable: Variable, sum: Expression): Expression | undefined {
  if (sum.kind !== "binary" || sum.steps.length !== 1 || !isSameVariable(variable, sum.first)) return undefined;
  const [{ operator, operand }] = sum.steps;
  return operator === "+" && isPure(operand) ? operand : undefined;
}

export function isSameVariable(one: Expression, other: Expression): boolean {
  if (one.kind === "local") return other.kind === "local" && other.local === one.local;
  return (
    one.kind === "global" && other.kind === "global" && one.index === other.index && `${one.route}` === `${other.route}`
  );
}

/** Whether a variable of a `foreach` refers to each element, instead of holding a copy of it. */
export function takesReferences({ source }: Foreach, { variable }: ForeachTarget): boolean {
  const isDeclared = variable.kind === "local" && variable.local.byReference;
  return isDeclared || (source.kind === "collection" && source.collection.kind === "reference");
}

const COMPARISONS: ReadonlySet<BinaryOperator> = new Set(["==", "!=", "<", "<=", ">", ">=", "in"]);

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}
