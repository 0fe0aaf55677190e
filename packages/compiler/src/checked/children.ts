import type { Argument } from "./expressions.ts";
import type { Statement } from "./statements.ts";

export type Node = Argument | Statement;
type Visit = (node: Node) => void;

function each(nodes: readonly (Node | undefined)[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node) visit(node);
  }
}

/** Visits the expressions and statements directly below a node. The body of a function literal is not among them. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    // Most nodes are these, and a switch on strings tries its cases in order.
    case "local":
    case "string":
    case "int":
    case "global":
      break;
    case "function-call":
    case "efun-call":
    case "simul-efun-call":
    case "wildcard-call":
    case "named-closure":
      each(node.arguments, visit);
      break;
    case "expression":
      visit(node.expression);
      break;
    case "array":
    case "quoted-array":
      each(node.elements, visit);
      break;
    case "mapping":
      for (const { key, values } of node.entries) each([key, ...values], visit);
      break;
    case "empty-mapping":
      visit(node.width);
      break;
    case "struct":
      for (const { value } of node.values) visit(value);
      break;
    case "index":
      each([node.object, node.key, node.position.offset], visit);
      break;
    case "range":
      each([node.object, node.key, node.start.offset, node.end?.offset], visit);
      break;
    case "member":
      each([node.object, node.name], visit);
      break;
    case "mapping-member":
      each([node.object, node.key], visit);
      break;
    case "reference":
    case "update":
      visit(node.target);
      break;
    case "assign":
    case "rebind":
      each([node.value, node.target], visit);
      break;
    case "spread":
    case "unary":
    case "type-check":
      visit(node.operand);
      break;
    case "binary":
      visit(node.first);
      for (const { operand } of node.steps) visit(operand);
      break;
    case "logical":
      each(node.operands, visit);
      break;
    case "conditional":
      each([node.test, node.whenTrue, node.whenFalse], visit);
      break;
    case "sequence":
      each(node.expressions, visit);
      break;
    case "call-other":
      each([node.object, node.name], visit);
      each(node.arguments, visit);
      break;
    case "closure-call":
      visit(node.closure);
      each(node.arguments, visit);
      break;
    case "scan":
      each([...node.arguments, ...node.targets], visit);
      break;
    case "function-literal":
      for (const { value } of node.context) visit(value);
      break;
    case "catch":
      each([node.reserve, node.limit], visit);
      each(node.body, visit);
      break;
    case "time-expression":
      each(node.body, visit);
      break;
    case "yield":
    case "await":
      each([node.value, node.coroutine], visit);
      break;
    case "declare":
    case "return":
      if (node.value) visit(node.value);
      break;
    case "if":
      for (const { test, body } of node.branches) {
        visit(test);
        each(body, visit);
      }
      each(node.otherwise, visit);
      break;
    case "loop":
      each([node.test, node.update], visit);
      each(node.body, visit);
      break;
    case "foreach":
      each(node.source.kind === "range" ? [node.source.from, node.source.to] : [node.source.collection], visit);
      each(node.body, visit);
      break;
    case "switch":
      visit(node.value);
      for (const { body } of node.clauses) each(body, visit);
      break;
  }
}
