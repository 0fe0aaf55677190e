import type { StructDeclaration } from "@lpcc/dialects/interface";
import { isStructType, isSubtype, type LpcType, membersOf, unionOf } from "@lpcc/dialects/types";
import { type ast, endOfSpan, type Span } from "@lpcc/syntax";
import type { Expression, Member } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { ambiguousMember, undefinedMember } from "../findings/names.ts";
import { badValue } from "../findings/types.ts";
import { classesInSight, structOf, structsInSight } from "../type-names.ts";
import { checkExpression, checkValue } from "./index.ts";

/** A struct that has the wanted member. */
interface Owner {
  readonly struct: StructDeclaration;
  readonly index: number;
}

export function checkMember(node: ast.Member, checker: Checker): Expression {
  const object = checkValue(node.target, checker);
  logReceiver(object, node.target.span, node.name.span, checker);
  const name = checkValue(node.name, checker);
  if (object.kind === "invalid") return object;
  const check = checker.traits.records === "classes" ? checkClassMember : checkStructMember;
  return check(node, object, name, checker);
}

export function checkUnfinishedMember({ span, target }: ast.UnfinishedMember, checker: Checker): Expression {
  const object = checkExpression(target, checker);
  logReceiver(object, target.span, endOfSpan(span), checker);
  return invalid(span, [object]);
}

export function logReceiver(value: Expression, span: Span, end: Span, checker: Checker): void {
  checker.log?.receivers.push({ value, span, end, structs: declaredStructs(value.type, checker) });
}

function ownersAmong(structs: readonly StructDeclaration[], name: string): Owner[] {
  return structs
    .map((struct) => ({ struct, index: struct.members.findIndex((member) => member.name === name) }))
    .filter(({ index }) => index >= 0);
}

function typeOf({ struct, index }: Owner): LpcType {
  return struct.members[index].type;
}

function slotOf({ struct, index }: Owner): Member["slot"] {
  return { struct: struct.type, index };
}

function declaredStructs(type: LpcType, checker: Checker): StructDeclaration[] {
  return membersOf(type).flatMap((member) => (isStructType(member) && structOf(member, checker)) || []);
}

function reportMissing(name: ast.Name, type: LpcType, structs: readonly StructDeclaration[], checker: Checker): void {
  const known = structs.flatMap(({ members }) => members.map((member) => member.name));
  checker.report(undefinedMember(name, type === "mixed" ? "any struct" : checker.show(type), known));
}

function checkClassMember(node: ast.Member, object: Expression, name: Expression, checker: Checker): Expression {
  const { span, operator } = node;
  const byKey: Expression = {
    kind: "mapping-member",
    span,
    type: "mixed",
    object,
    key: name,
    optional: operator === "?.",
  };
  if (operator === "?." || name.kind !== "string") return byKey;
  const written = { text: name.value, span: name.span };
  const isOpen = object.type === "mixed";
  if (!isOpen && !isStructType(object.type)) {
    if (operator === "->")
      checker.report(badValue(object.span, "The left side of ->", "a class", checker.show(object.type)));
    return byKey;
  }
  const classes = isOpen ? classesInSight(checker) : declaredStructs(object.type, checker);
  const owners = ownersAmong(classes, name.value);
  const owner = owners.at(-1);
  if (owner === undefined) {
    if (!isOpen) reportMissing(written, object.type, classes, checker);
    return byKey;
  }
  checker.log?.note(written, "use", { kind: "member", struct: owner.struct });
  if (owners.some(({ index }) => index !== owner.index)) checker.report(ambiguousMember(written));
  // For a `mixed` left side, the driver knows the member's type only if it belongs to the class that was declared last.
  const type = owner.struct === classes.at(-1) ? typeOf(owner) : "mixed";
  return { kind: "member", span, type, object, name, slot: slotOf(owner), strict: true };
}

function checkStructMember(node: ast.Member, object: Expression, name: Expression, checker: Checker): Expression {
  const { span } = node;
  const strict = node.operator === ".";
  const dynamic: Member = { kind: "member", span, type: "mixed", object, name, slot: undefined, strict };
  const alternatives = membersOf(object.type);
  if (!alternatives.some((type) => type === "mixed" || type === "struct" || isStructType(type))) {
    checker.report(badValue(object.span, `The left side of ${node.operator}`, "a struct", checker.show(object.type)));
    return invalid(span, [object, name]);
  }
  // In parentheses, even a constant name is looked up at run time.
  if (node.name.kind !== "StringLiteral" || endOfSpan(span) > endOfSpan(name.span)) {
    if (!isSubtype("string", name.type) && !isSubtype("int", name.type)) {
      checker.report(badValue(name.span, "A member's name", "string or int", checker.show(name.type)));
    }
    return dynamic;
  }
  if (alternatives.includes("struct")) return dynamic;
  const structs = object.type === "mixed" ? structsInSight(checker) : declaredStructs(object.type, checker);
  const owners = ownersAmong(structs, node.name.value);
  const written = { text: node.name.value, span: name.span };
  for (const { struct } of owners) checker.log?.note(written, "use", { kind: "member", struct });
  if (owners.length === 0) {
    if (strict) reportMissing(written, object.type, structs, checker);
    return dynamic;
  }
  const root = owners.find(({ struct }) => owners.every((other) => isSubtype(other.struct.type, struct.type)));
  return { ...dynamic, type: owners.map(typeOf).reduce(unionOf), slot: root && slotOf(root) };
}
