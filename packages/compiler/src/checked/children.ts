import type { Argument } from "./expressions.ts";
import type { CheckedFunction, CheckedProgram } from "./program.ts";
import type { Statement } from "./statements.ts";

export type Node = Argument | Statement;
type Visit = (node: Node) => void;
type Walk<Kind extends Node["kind"]> = (node: Node & { readonly kind: Kind }, visit: Visit) => void;

function each(nodes: readonly (Node | undefined)[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node) visit(node);
  }
}

/** One switch would be shorter, but V8 would compile all of it again whenever it met a new kind of node. */
const WALKS: { readonly [Kind in Node["kind"]]?: Walk<Kind> } = {
  array: ({ elements }, visit) => each(elements, visit),
  "quoted-array": ({ elements }, visit) => each(elements, visit),
  mapping({ entries }, visit) {
    for (const { key, values } of entries) {
      visit(key);
      each(values, visit);
    }
  },
  "empty-mapping": ({ width }, visit) => visit(width),
  struct({ values }, visit) {
    for (const { value } of values) visit(value);
  },
  index: ({ object, key, position }, visit) => each([object, key, position.offset], visit),
  range: ({ object, key, start, end }, visit) => each([object, key, start.offset, end?.offset], visit),
  member: ({ object, name }, visit) => each([object, name], visit),
  "mapping-member": ({ object, key }, visit) => each([object, key], visit),
  reference: ({ target }, visit) => visit(target),
  update: ({ target }, visit) => visit(target),
  assign: ({ value, target }, visit) => each([value, target], visit),
  rebind: ({ value, target }, visit) => each([value, target], visit),
  spread: ({ operand }, visit) => visit(operand),
  unary: ({ operand }, visit) => visit(operand),
  "type-check": ({ operand }, visit) => visit(operand),
  binary({ first, steps }, visit) {
    visit(first);
    for (const { operand } of steps) visit(operand);
  },
  logical: ({ operands }, visit) => each(operands, visit),
  conditional: ({ test, whenTrue, whenFalse }, visit) => each([test, whenTrue, whenFalse], visit),
  sequence: ({ expressions }, visit) => each(expressions, visit),
  "function-call": (call, visit) => each(call.arguments, visit),
  "wildcard-call": (call, visit) => each(call.arguments, visit),
  "efun-call": (call, visit) => each(call.arguments, visit),
  "simul-efun-call": (call, visit) => each(call.arguments, visit),
  "named-closure": (closure, visit) => each(closure.arguments, visit),
  "call-other"(call, visit) {
    each([call.object, call.name], visit);
    each(call.arguments, visit);
  },
  "closure-call"(call, visit) {
    visit(call.closure);
    each(call.arguments, visit);
  },
  scan: (scan, visit) => each([...scan.arguments, ...scan.targets], visit),
  "function-literal"({ context }, visit) {
    for (const { value } of context) visit(value);
  },
  catch: ({ reserve, limit, body }, visit) => each([reserve, limit, ...body], visit),
  "time-expression": ({ body }, visit) => each(body, visit),
  yield: ({ value, coroutine }, visit) => each([value, coroutine], visit),
  await: ({ value, coroutine }, visit) => each([value, coroutine], visit),
  invalid: ({ parts }, visit) => each(parts, visit),
  expression: ({ expression }, visit) => visit(expression),
  declare: ({ value }, visit) => visit(value),
  return: ({ value }, visit) => value && visit(value),
  if({ branches, otherwise }, visit) {
    for (const { test, body } of branches) {
      visit(test);
      each(body, visit);
    }
    each(otherwise, visit);
  },
  loop: ({ test, update, body }, visit) => each([test, update, ...body], visit),
  foreach({ source, body }, visit) {
    each(source.kind === "range" ? [source.from, source.to] : [source.collection], visit);
    each(body, visit);
  },
  switch({ value, clauses }, visit) {
    visit(value);
    for (const { body } of clauses) each(body, visit);
  },
};

const WALKS_BY_KIND = new Map(Object.entries(WALKS)) as ReadonlyMap<string, Walk<Node["kind"]>>;

/** Visits the expressions and statements directly below a node. The body of a function literal is not among them. */
export function forEachChild(node: Node, visit: Visit): void {
  WALKS_BY_KIND.get(node.kind)?.(node, visit);
}

/** Visits the default values of a function's parameters, and the statements of its body. */
export function forEachInFunction({ parameters, body }: CheckedFunction, visit: Visit): void {
  for (const { defaultValue } of parameters) if (defaultValue) visit(defaultValue);
  each(body, visit);
}

/** `forEachInFunction` for every function of a program, and for its initialiser. */
export function forEachInProgram({ functions, initializer }: CheckedProgram, visit: Visit): void {
  for (const checked of functions) forEachInFunction(checked, visit);
  if (initializer) forEachInFunction(initializer, visit);
}
