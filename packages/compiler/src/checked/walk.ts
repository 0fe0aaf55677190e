import type { Argument, Expression } from "./expressions.ts";
import type { CheckedFunction } from "./program.ts";
import type { Statement } from "./statements.ts";

/** Sees each expression before its parts, and returns false to pass over them. */
export type Visitor = (expression: Expression) => boolean;

/** Visits every expression of a function, including those of the function literals in it. */
export function walkFunction({ parameters, body }: CheckedFunction, visit: Visitor): void {
  for (const { defaultValue } of parameters) walk(defaultValue, visit);
  walkStatements(body, visit);
}

export function walkStatements(statements: readonly Statement[], visit: Visitor): void {
  for (const statement of statements) {
    switch (statement.kind) {
      case "expression":
        walk(statement.expression, visit);
        break;
      case "declare":
      case "return":
        walk(statement.value, visit);
        break;
      case "if":
        for (const { test, body } of statement.branches) {
          walk(test, visit);
          walkStatements(body, visit);
        }
        walkStatements(statement.otherwise, visit);
        break;
      case "loop":
        walk(statement.test, visit);
        walk(statement.update, visit);
        walkStatements(statement.body, visit);
        break;
      case "foreach": {
        const { source } = statement;
        for (const part of source.kind === "range" ? [source.from, source.to] : [source.collection]) walk(part, visit);
        walkStatements(statement.body, visit);
        break;
      }
      case "switch":
        walk(statement.value, visit);
        for (const { body } of statement.clauses) walkStatements(body, visit);
        break;
      case "break":
      case "continue":
        break;
    }
  }
}

function walk(node: Argument | undefined, visit: Visitor): void {
  if (node === undefined || (node.kind !== "spread" && !visit(node))) return;
  if (node.kind === "function-literal") walkFunction(node.function, visit);
  else if (node.kind === "catch" || node.kind === "time-expression") walkStatements(node.body, visit);
  for (const part of partsOf(node)) walk(part, visit);
}

const NO_PARTS: readonly Argument[] = [];

function partsOf(node: Argument): readonly (Argument | undefined)[] {
  switch (node.kind) {
    case "spread":
    case "unary":
    case "type-check":
      return [node.operand];
    case "array":
    case "quoted-array":
      return node.elements;
    case "mapping":
      return node.entries.flatMap(({ key, values }) => [key, ...values]);
    case "empty-mapping":
      return [node.width];
    case "struct":
      return node.values.map(({ value }) => value);
    case "index":
      return [node.object, node.key, node.position.offset];
    case "range":
      return [node.object, node.key, node.start.offset, node.end?.offset];
    case "member":
      return [node.object, node.name];
    case "mapping-member":
      return [node.object, node.key];
    case "reference":
    case "update":
      return [node.target];
    case "assign":
    case "rebind":
      return [node.target, node.value];
    case "binary":
      return [node.first, ...node.steps.map(({ operand }) => operand)];
    case "logical":
      return node.operands;
    case "conditional":
      return [node.test, node.whenTrue, node.whenFalse];
    case "sequence":
      return node.expressions;
    case "function-call":
    case "wildcard-call":
    case "efun-call":
    case "simul-efun-call":
    case "named-closure":
      return node.arguments;
    case "call-other":
      return [node.object, node.name, ...node.arguments];
    case "closure-call":
      return [node.closure, ...node.arguments];
    case "scan":
      return [...node.arguments, ...node.targets];
    case "function-literal":
      return node.context.map(({ value }) => value);
    case "catch":
      return [node.reserve, node.limit];
    case "yield":
    case "await":
      return [node.value, node.coroutine];
    default:
      return NO_PARTS;
  }
}
