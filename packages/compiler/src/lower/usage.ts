import { isArrayType } from "@lpcc/dialects/types";
import { forEachChild, type Node } from "../checked/children.ts";
import type { Assignment, CheckedFunction, Expression, Foreach, Local } from "../checked/index.ts";

/** What one function does with its variables, as far as that changes how they are emitted. */
export interface Usage {
  /** Locals that live in a `Cell`, because something refers to them or they refer to something. */
  readonly boxed: Set<Local>;
  /** Locals that a loop appends to. */
  readonly appended: Set<Local>;
  /** Locals that are assigned or referred to, in whole or in part. */
  readonly changed: Set<Local>;
  /** Locals that are given to destruct(). */
  readonly destructed: Set<Local>;
  /** It refers to something other than a local, which any call could change. */
  refersToShared: boolean;
  returnsReference: boolean;
  callsOut: boolean;
  defers: boolean;
}

const PURE_KINDS: ReadonlySet<Node["kind"]> = new Set([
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

/** The variable that an element, range or member lies in. */
function rootOf(target: Node): Node {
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

/** Whether evaluating it changes nothing, so that it can trade places with a neighbour like it. */
export function isPure(node: Node): boolean {
  if (node.kind === "efun-call" ? node.name !== "sizeof" : !PURE_KINDS.has(node.kind)) return false;
  let pure = true;
  forEachChild(node, (child) => {
    pure &&= isPure(child);
  });
  return pure;
}

/** For `list += more` and `list = list + more` on a local, `more` if it is written or declared as an array. */
export function appendedArray({ operator, target, value }: Assignment): Expression | undefined {
  if (target.kind !== "local") return undefined;
  const added = operator === "+" ? value : operator === undefined ? addedTo(target.local, value) : undefined;
  return added && (added.kind === "array" || isArrayType(added.type)) && !mayBeReference(added) ? added : undefined;
}

/** In `list + more`, the local is read first, so `more` must leave it alone. */
function addedTo(local: Local, sum: Expression): Expression | undefined {
  if (sum.kind !== "binary" || sum.steps.length !== 1 || sum.first.kind !== "local" || sum.first.local !== local)
    return undefined;
  const [{ operator, operand }] = sum.steps;
  return operator === "+" && isPure(operand) ? operand : undefined;
}

export function takesReferences({ source }: Foreach, target: Foreach["targets"][number]): boolean {
  const isDeclared = target.variable.kind === "local" && target.variable.local.byReference;
  return isDeclared || (source.kind === "collection" && source.collection.kind === "reference");
}

export function usageOf(checked: CheckedFunction): Usage {
  const usage: Usage = {
    boxed: new Set(),
    appended: new Set(),
    changed: new Set(),
    destructed: new Set(),
    refersToShared: false,
    returnsReference: false,
    callsOut: false,
    defers: false,
  };
  let loops = 0;

  function change(target: Node, boxes: boolean): void {
    const root = rootOf(target);
    if (root.kind !== "local") return;
    // Only text is changed in part by assigning to its variable.
    const isContainer = root.local.type === "mapping" && root !== target;
    if (!isContainer) usage.changed.add(root.local);
    if (boxes) usage.boxed.add(root.local);
  }

  function visit(node: Node): void {
    switch (node.kind) {
      case "reference":
        change(node.target, true);
        usage.refersToShared ||= node.target.kind !== "local";
        break;
      case "assign":
        change(node.target, mayBeReference(node.value));
        if (loops > 0 && node.target.kind === "local" && appendedArray(node)) usage.appended.add(node.target.local);
        break;
      case "rebind":
        change(node.target, true);
        break;
      case "update":
        change(node.target, false);
        break;
      case "scan":
        for (const target of node.targets) change(target, false);
        usage.callsOut = true;
        break;
      case "declare":
        if (mayBeReference(node.value)) usage.boxed.add(node.local);
        break;
      case "foreach":
        for (const target of node.targets) change(target.variable, takesReferences(node, target));
        break;
      case "return":
        usage.returnsReference ||= node.value !== undefined && mayBeReference(node.value);
        break;
      case "efun-call":
        usage.defers ||= node.name === "defer";
        if (node.name === "destruct" && node.arguments[0]?.kind === "local")
          usage.destructed.add(node.arguments[0].local);
        usage.callsOut = true;
        break;
      case "function-call":
      case "wildcard-call":
      case "simul-efun-call":
      case "call-other":
      case "closure-call":
        usage.callsOut = true;
        break;
    }
    const isLoop = node.kind === "loop" || node.kind === "foreach";
    if (isLoop) loops++;
    forEachChild(node, visit);
    if (isLoop) loops--;
  }

  for (const { local, defaultValue } of checked.parameters) {
    if (local.byReference) usage.boxed.add(local);
    if (defaultValue) visit(defaultValue);
  }
  checked.body.forEach(visit);
  return usage;
}
