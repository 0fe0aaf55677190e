import type { StructDeclaration, StructMember, VariableModifiers } from "@lpcc/dialects/interface";
import { type StructName, sameType } from "@lpcc/dialects/types";
import { type ast, joinSpans, type Span } from "@lpcc/syntax";
import type { Checker } from "../checker.ts";
import { incompleteStruct, redeclaration } from "../findings/names.ts";
import { requireStruct, resolveVariableType } from "../type-names.ts";
import { PLAIN, readModifiers, refuseModifiers } from "./modifiers.ts";

export function haveSameMembers(left: StructDeclaration, right: StructDeclaration): boolean {
  const agrees = ({ name, type }: StructMember, index: number): boolean =>
    name === right.members[index].name && sameType(type, right.members[index].type);
  return left.members.length === right.members.length && left.members.every(agrees);
}

export function checkStruct(node: ast.StructDeclaration, defaults: VariableModifiers, checker: Checker): void {
  const { names } = checker;
  const { text, span } = node.name;
  const isClass = checker.traits.records === "classes";
  if (!isClass) refuseModifiers(node.modifiers, ["static", "varargs"], "on a struct", checker);
  const modifiers = isClass ? PLAIN : readModifiers(node.modifiers, "structs", defaults, checker);
  const own = names.structs.get(text);
  const inherited = names.inherited.findStruct(text);
  const known = own ?? inherited;
  if (node.members === undefined && known !== undefined) {
    checker.log?.note(node.name, "declaration", { kind: "struct", struct: known.declaration }, node.span);
    return;
  }

  // The type is made first, because a member may refer to it. After a forward declaration, that one's type is reused.
  const program = isClass ? "" : checker.host.path;
  const type = own?.declaration.type ?? { kind: "struct", name: text, program, bases: [] };
  const members: StructMember[] = [];
  const declaration = { ...modifiers, type, members };
  const earlier = own?.isComplete ? own : inherited;
  if (earlier === undefined) names.structs.set(text, { declaration, span, isComplete: node.members !== undefined });
  const role = node.members !== undefined && earlier === undefined ? "definition" : "declaration";
  checker.log?.note(node.name, role, { kind: "struct", struct: declaration }, node.span);

  const base = node.base && requireBase(node.base, text, checker);
  if (base !== undefined) {
    const baseName = { name: base.type.name, program: base.type.program };
    (type.bases as StructName[]).push(baseName, ...base.type.bases);
    members.push(...base.members);
  }
  const spans = new Map<string, Span | string>(members.map(({ name }) => [name, base?.type.program ?? ""]));
  for (const member of node.members ?? []) {
    const first = spans.get(member.name.text);
    if (first !== undefined && !isClass) checker.report(redeclaration(member.name, "member", first));
    checker.log?.note(
      member.name,
      role,
      { kind: "member", struct: declaration },
      joinSpans(member.type.span, member.name.span),
    );
    spans.set(member.name.text, member.name.span);
    members.push({ name: member.name.text, type: resolveVariableType(member.type, member.name, checker) });
  }
  // A class may be repeated word for word, which is how headers share one between parent and heir.
  if (earlier !== undefined && !(isClass && haveSameMembers(earlier.declaration, declaration))) {
    const origin = own?.span ?? inherited?.program.path;
    checker.report(redeclaration(node.name, checker.traits.spelling.structKeyword, origin));
  }
}

function requireBase(name: ast.Name, heir: string, checker: Checker): StructDeclaration | undefined {
  if (name.text !== heir && checker.names.structs.get(name.text)?.isComplete !== false) {
    return requireStruct({ ...name, qualifier: undefined }, checker);
  }
  checker.report(incompleteStruct(name));
  return undefined;
}
