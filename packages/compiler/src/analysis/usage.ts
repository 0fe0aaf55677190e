import { forEachChild, type Node } from "../checked/children.ts";
import type {
  Assignment,
  CheckedFunction,
  Expression,
  Foreach,
  GlobalVariable,
  Local,
  Loop,
} from "../checked/index.ts";
import { appendedArray, isVariable, mayBeReference, rootOf, takesReferences } from "./shapes.ts";

/** One place that assigns to a local. `step` is 1 for `++`, -1 for `--`, and 0 for any other assignment. */
export interface Write {
  readonly local: Local;
  readonly step: number;
}

/** What a function does with its variables anywhere in its body. It is found in one walk, before the flow is followed. */
export interface Usage {
  /** Locals that something refers to, or that refer to something. Any call may change them. */
  readonly aliased: Set<Local>;
  /** Locals that one subscript both assigns and reads, as in `a[i] = i++`. The drivers order those steps differently. */
  readonly unordered: Set<Local>;
  /** Locals that are assigned or referred to, in whole or in part. */
  readonly changed: Set<Local>;
  /** Locals that are given to undefinedp(). */
  readonly testedForUndefined: Set<Local>;
  /** The assignments that append to a local's array inside a loop. */
  readonly appendsInLoops: Assignment[];
  readonly appendedGlobals: GlobalVariable[];
  readonly writesByLoop: Map<Loop | Foreach, readonly Write[]>;
  /** The function literals directly inside it. */
  readonly literals: CheckedFunction[];
  /** It makes a reference to a global variable or an element, which any call could change. */
  refersToShared: boolean;
  returnsReference: boolean;
  callsOut: boolean;
  defers: boolean;
}

export const UNDEFINED_TESTS: ReadonlySet<string> = new Set(["undefinedp", "nullp"]);

function countMentions(node: Node, local: Local): number {
  let count = node.kind === "local" && node.local === local ? 1 : 0;
  forEachChild(node, (child) => {
    count += countMentions(child, local);
  });
  return count;
}

export function usageOf(checked: CheckedFunction): Usage {
  const usage: Usage = {
    aliased: new Set(),
    unordered: new Set(),
    changed: new Set(),
    testedForUndefined: new Set(),
    appendsInLoops: [],
    appendedGlobals: [],
    writesByLoop: new Map(),
    literals: [],
    refersToShared: false,
    returnsReference: false,
    callsOut: false,
    defers: false,
  };
  const writes: Write[] = [];
  let loops = 0;

  function change(target: Expression, makesAlias: boolean, step = 0): void {
    const root = rootOf(target);
    if (root.kind !== "local") return;
    const { local } = root;
    writes.push({ local, step: root === target ? step : 0 });
    // A store into a string gives its variable a new string. A store into a mapping leaves the variable as it is.
    if (root === target || local.type !== "mapping") usage.changed.add(local);
    if (makesAlias) usage.aliased.add(local);
  }

  /** Visits the operands of a node whose order of evaluation depends on the dialect. */
  function visitUnordered(node: Node): void {
    const start = writes.length;
    forEachChild(node, visit);
    for (let index = start; index < writes.length; index++) {
      const { local } = writes[index];
      if (!usage.unordered.has(local) && countMentions(node, local) > 1) usage.unordered.add(local);
    }
  }

  function visitLoop(node: Loop | Foreach): void {
    const start = writes.length;
    if (node.kind === "foreach") {
      for (const target of node.targets) change(target.variable, takesReferences(node, target));
    }
    loops++;
    forEachChild(node, visit);
    loops--;
    usage.writesByLoop.set(node, writes.slice(start));
  }

  function visit(node: Node): void {
    const { kind } = node;
    if (kind === "local" || kind === "string" || kind === "int") return;
    if (kind === "loop" || kind === "foreach") visitLoop(node);
    else if (kind === "index" || kind === "range" || kind === "scan") visitUnordered(node);
    else if ((kind === "assign" || kind === "rebind") && !isVariable(node.target)) visitUnordered(node);
    else forEachChild(node, visit);
    note(node);
  }

  function note(node: Node): void {
    switch (node.kind) {
      case "reference":
        change(node.target, true);
        usage.refersToShared ||= node.target.kind !== "local";
        break;
      case "assign":
        change(node.target, mayBeReference(node.value));
        if (!appendedArray(node)) break;
        if (node.target.kind === "global") usage.appendedGlobals.push(node.target);
        else if (loops > 0) usage.appendsInLoops.push(node);
        break;
      case "rebind":
        change(node.target, true);
        break;
      case "update":
        change(node.target, false, node.operator === "++" ? 1 : -1);
        break;
      case "scan":
        for (const target of node.targets) change(target, false);
        usage.callsOut = true;
        break;
      case "declare":
        writes.push({ local: node.local, step: 0 });
        if (mayBeReference(node.value)) usage.aliased.add(node.local);
        break;
      case "return":
        usage.returnsReference ||= node.value !== undefined && mayBeReference(node.value);
        break;
      case "function-literal":
        usage.literals.push(node.function);
        break;
      case "efun-call":
        usage.defers ||= node.name === "defer";
        if (UNDEFINED_TESTS.has(node.name) && node.arguments[0]?.kind === "local")
          usage.testedForUndefined.add(node.arguments[0].local);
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
  }

  for (const { local, defaultValue } of checked.parameters) {
    if (local.byReference) usage.aliased.add(local);
    if (defaultValue) visit(defaultValue);
  }
  checked.body.forEach(visit);
  return usage;
}
