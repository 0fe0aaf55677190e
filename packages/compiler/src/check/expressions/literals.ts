import type { StructDeclaration } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { Argument, BinaryStep, Expression } from "../../checked/index.ts";
import { intConstant, invalid, stringConstant } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { undefinedMember } from "../findings/names.ts";
import { invalidLiteral } from "../findings/structure.ts";
import { badAssignment } from "../findings/types.ts";
import { requireStruct } from "../type-names.ts";
import { checkExpression, checkValue, requireKnown } from "./index.ts";

const LITERAL_KINDS: ReadonlySet<ast.Argument["kind"]> = new Set([
  "IntLiteral",
  "FloatLiteral",
  "StringLiteral",
  "BytesLiteral",
  "SymbolLiteral",
  "TypeLiteral",
  "MappingLiteral",
  "EmptyMapping",
  "NamedClosure",
  "InlineClosure",
  "FunctionLiteral",
]);

export function checkArray(node: ast.ArrayLiteral, checker: Checker): Expression {
  const { span, quotes } = node;
  const elements = node.elements.map(
    (element): Argument =>
      element.kind === "Spread"
        ? { kind: "spread", span: element.span, operand: checkValue(element.value, checker) }
        : checkValue(element, checker),
  );
  if (quotes > 0) return { kind: "quoted-array", span, type: "quoted_array", elements, quotes };
  const type = checker.rules.arrayLiteral(
    elements.map((element) => (element.kind === "spread" ? "mixed" : element.type)),
  );
  const array: Expression = { kind: "array", span, type, elements };
  const isExact = (element: Argument, index: number): boolean =>
    element.kind !== "spread" &&
    element.type !== "mixed" &&
    (LITERAL_KINDS.has(node.elements[index].kind) || checker.exactValues.has(element));
  if (elements.every(isExact)) checker.exactValues.add(array);
  return array;
}

export function checkMapping(node: ast.MappingLiteral, checker: Checker): Expression {
  const width = node.entries.at(0)?.values.length ?? 1;
  const odd = node.entries.find(({ values }) => values.length !== width);
  if (odd)
    checker.report(invalidLiteral(odd.key.span, `Every key of this mapping must have ${width} values, like the first`));
  const entries = node.entries.map(({ key, values }) => ({
    key: checkValue(key, checker),
    values: values.map((value) => checkValue(value, checker)),
  }));
  return { kind: "mapping", span: node.span, type: "mapping", width, entries };
}

export function checkTemplate({ span, texts, values }: ast.Template, checker: Checker): Expression {
  const append = (operand: Expression): BinaryStep => ({ span: operand.span, operator: "+", operand, type: "string" });
  const steps = values.flatMap((value, index) => [
    append({ kind: "unary", span: value.span, type: "string", operator: "text", operand: checkValue(value, checker) }),
    ...(texts[index + 1] === "" ? [] : [append(stringConstant(texts[index + 1], span))]),
  ]);
  const first = stringConstant(texts[0], span);
  return steps.length === 0 ? first : { kind: "binary", span, type: "string", first, steps };
}

export function checkStructLiteral(node: ast.StructLiteral, checker: Checker): Expression {
  const { span } = node;
  const struct = requireStruct(node.name, checker);
  const given = node.members.map(({ value }) => checkExpression(value, checker));
  if (struct === undefined) return invalid(span, given);
  const isClass = checker.traits.records === "classes";
  const byIndex = new Map<number, Expression>();
  for (const [position, value] of given.entries()) {
    const index = memberIndex(node, position, struct, checker);
    if (index === undefined) return invalid(span, given);
    const { name, type } = struct.members[index];
    if (byIndex.has(index)) checker.report(invalidLiteral(value.span, `The member '${name}' is given a value twice`));
    if (!isClass && checker.checksTypes && !checker.accepts(type, requireKnown(value, checker))) {
      checker.report(
        badAssignment(value.span, `the member '${name}', which is ${checker.show(type)}`, checker.show(value.type)),
      );
    }
    byIndex.set(index, value);
  }
  // Once a class is given any value, all its members are set, in their own order, and so none is undefined.
  const values =
    isClass && given.length > 0
      ? struct.members.map((_, index) => ({ index, value: byIndex.get(index) ?? intConstant(0, span) }))
      : [...byIndex].map(([index, value]) => ({ index, value }));
  const literal: Expression = { kind: "struct", span, type: struct.type, struct, values };
  checker.exactValues.add(literal);
  return literal;
}

function memberIndex(
  { members }: ast.StructLiteral,
  position: number,
  struct: StructDeclaration,
  checker: Checker,
): number | undefined {
  const { name, value } = members[position];
  const owner = checker.show(struct.type);
  if ((name === undefined) !== (members[0].name === undefined)) {
    checker.report(invalidLiteral(value.span, "Either every value of a struct literal has a name, or none has"));
  } else if (name === undefined) {
    if (position < struct.members.length) return position;
    checker.report(invalidLiteral(value.span, `There are more values than ${owner} has members`));
  } else {
    checker.log?.note(name, "write", { kind: "member", struct });
    const known = struct.members.map((member) => member.name);
    if (known.includes(name.text)) return known.indexOf(name.text);
    checker.report(undefinedMember(name, owner, known));
  }
  return undefined;
}
