import type * as t from "@babel/types";

// Babel's own builders validate each node, which makes them six times slower than these literals.

export type Expression = t.Expression;
export type Statement = t.Statement;
export type Element = t.Expression | t.SpreadElement;

export const identifier = <Name extends string>(name: Name): t.Identifier & { name: Name } => ({
  type: "Identifier",
  name,
});
export const string = (value: string): t.StringLiteral => ({ type: "StringLiteral", value });
export const boolean = (value: boolean): t.BooleanLiteral => ({ type: "BooleanLiteral", value });
export const NULL: t.NullLiteral = { type: "NullLiteral" };
export const THIS: t.ThisExpression = { type: "ThisExpression" };
export const UNDEFINED = identifier("undefined");

/** The generator prints a literal as it is, so a negative one would turn `- -1` into `--1`. */
export function number(value: number | bigint): Expression {
  if (value < 0 || Object.is(value, -0)) return unary("-", number(-value));
  if (typeof value === "bigint") return { type: "BigIntLiteral", value: `${value}` };
  if (!Number.isFinite(value)) return binary("/", number(value > 0 ? 1 : 0), number(0));
  return { type: "NumericLiteral", value };
}

export function unary(operator: t.UnaryExpression["operator"], argument: Expression): Expression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(operator: t.BinaryExpression["operator"], left: Expression, right: Expression): Expression {
  return { type: "BinaryExpression", operator, left, right };
}

const LONGEST_CHAIN = 32;

/** A long chain becomes a balanced tree, since the generator recurses once for each level. */
export function logical(operator: t.LogicalExpression["operator"], operands: readonly Expression[]): Expression {
  const half = operands.length >> 1;
  const parts =
    operands.length > LONGEST_CHAIN
      ? [logical(operator, operands.slice(0, half)), logical(operator, operands.slice(half))]
      : operands;
  return parts.reduce((left, right) => ({ type: "LogicalExpression", operator, left, right }));
}

export const and = (...operands: Expression[]): Expression => logical("&&", operands);
export const or = (...operands: Expression[]): Expression => logical("||", operands);
export const not = (argument: Expression): Expression => unary("!", argument);
export const same = (left: Expression, right: Expression): Expression => binary("===", left, right);
export const differs = (left: Expression, right: Expression): Expression => binary("!==", left, right);
export const hasType = (value: Expression, type: string): Expression => same(unary("typeof", value), string(type));

export function conditional(test: Expression, consequent: Expression, alternate: Expression): Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function sequence(parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  const expressions: Expression[] = [];
  for (const part of parts) {
    if (part.type !== "SequenceExpression" || part.loc) expressions.push(part);
    else for (const inner of part.expressions) expressions.push(inner);
  }
  return { type: "SequenceExpression", expressions };
}

export function assign(left: t.Identifier | t.MemberExpression, right: Expression): Expression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

export function update(operator: "++" | "--", argument: Expression, prefix: boolean): Expression {
  return { type: "UpdateExpression", operator, argument, prefix };
}

export function member(object: Expression, name: string): t.MemberExpression {
  return { type: "MemberExpression", object, property: identifier(name), computed: false };
}

export function optionalMember(object: Expression, name: string): Expression {
  return { type: "OptionalMemberExpression", object, property: identifier(name), computed: false, optional: true };
}

export function element(object: Expression, property: Expression): t.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true };
}

export function call(callee: Expression, args: Element[]): Expression {
  return { type: "CallExpression", callee, arguments: args };
}

/** A last argument that may be left out. */
export function optional(argument: Expression | false | undefined): [Expression?] {
  return argument ? [argument] : [];
}

export function construct(callee: Expression, args: Element[]): Expression {
  return { type: "NewExpression", callee, arguments: args, typeParameters: null };
}

export const array = (elements: Element[]): Expression => ({ type: "ArrayExpression", elements });
export const spread = (argument: Expression): t.SpreadElement => ({ type: "SpreadElement", argument });

export function property(key: string, value: Expression): t.ObjectProperty {
  return { type: "ObjectProperty", key: identifier(key), value, computed: false, shorthand: false };
}

export const object = (properties: t.ObjectProperty[]): Expression => ({ type: "ObjectExpression", properties });

/** Plain data whose keys are the compiler's own, such as a type. */
export function data(value: unknown): Expression {
  if (typeof value === "string") return string(value);
  if (typeof value === "number" || typeof value === "bigint") return number(value);
  if (typeof value === "boolean") return boolean(value);
  if (Array.isArray(value)) return array(value.map(data));
  if (typeof value !== "object" || value === null) return NULL;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return object(entries.map(([key, item]) => property(key, data(item))));
}

export const block = (body: Statement[]): t.BlockStatement => ({ type: "BlockStatement", body, directives: [] });
export const statement = (expression: Expression): Statement => ({ type: "ExpressionStatement", expression });
export const returns = (argument?: Expression): Statement => ({ type: "ReturnStatement", argument });

export function when(test: Expression, consequent: Statement, alternate?: Statement): t.IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

export type Binding = readonly [target: t.Identifier | t.ObjectPattern, value?: Expression];

export function declaration(kind: "const" | "let" | "var", bindings: readonly Binding[]): t.VariableDeclaration {
  const declarations = bindings.map(([id, init]): t.VariableDeclarator => ({ type: "VariableDeclarator", id, init }));
  return { type: "VariableDeclaration", kind, declarations };
}

export function arrow(body: Statement[]): Expression {
  return { type: "ArrowFunctionExpression", params: [], body: block(body), async: false, expression: false };
}

export function functionDeclaration(
  id: t.Identifier,
  params: t.FunctionDeclaration["params"],
  body: Statement[],
): t.FunctionDeclaration {
  return { type: "FunctionDeclaration", id, params, body: block(body), generator: false, async: false };
}

/** Whether it can be evaluated any number of times, at no cost and with no effect. */
export function isAtom(node: Expression): boolean {
  return node.type === "Identifier" || isLiteral(node);
}

export function isLiteral(node: Expression): boolean {
  switch (node.type) {
    case "NumericLiteral":
    case "StringLiteral":
    case "BigIntLiteral":
    case "NullLiteral":
      return true;
    case "UnaryExpression":
      return node.operator === "-" && isLiteral(node.argument);
    default:
      return false;
  }
}
