import { isInheritable, type StructDeclaration } from "@lpcc/dialects/interface";
import { arrayOf, type LpcType, type StructName, sameStruct, unionOf } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Checker } from "./checker.ts";
import { undefinedStruct } from "./findings/names.ts";
import { voidVariable } from "./findings/types.ts";

export function resolveType(node: ast.TypeNode, checker: Checker): LpcType {
  switch (node.kind) {
    case "PrimitiveType":
      return node.name === "string" && checker.pragmas.isOn("no_bytes_type", node.span)
        ? unionOf("string", "bytes")
        : node.name;
    case "ObjectType": {
      const of = node.lightweight ? "lwobject" : "object";
      if (node.program === undefined) return of;
      checker.log?.note({ text: node.program, span: node.span }, "use", { kind: "file", path: undefined });
      return { kind: "program", of, program: `/${node.program.replace(/^\/+|\.c$/g, "")}` };
    }
    case "StructType":
      return node.name === undefined ? "struct" : (requireStruct(node.name, checker)?.type ?? "mixed");
    case "ArrayType":
      return arrayOf(resolveType(node.element, checker));
    case "UnionType":
      return node.members.map((member) => resolveType(member, checker)).reduce(unionOf);
  }
}

/** The type of a variable, a parameter or a member. */
export function resolveVariableType(node: ast.TypeNode | undefined, name: ast.Name, checker: Checker): LpcType {
  const type = node === undefined ? "mixed" : resolveType(node, checker);
  if (type !== "void") return type;
  checker.report(voidVariable(name));
  return "mixed";
}

export function requireStruct(name: ast.QualifiedName, checker: Checker): StructDeclaration | undefined {
  const struct = findStruct(name, checker);
  if (struct === undefined) {
    const known = () => structsInSight(checker).map(({ type }) => type.name);
    checker.reportUnknown(name, known, (candidates) =>
      undefinedStruct(name, checker.traits.spelling.structKeyword, candidates),
    );
  } else checker.log?.note(name, "use", { kind: "struct", struct });
  return struct;
}

function findStruct({ text, qualifier, span }: ast.QualifiedName, checker: Checker): StructDeclaration | undefined {
  const { fragment, names, traits } = checker;
  let borrowed = qualifier === undefined || qualifier === "" ? fragment?.findStruct(text) : undefined;
  if (borrowed === undefined && (qualifier === undefined || qualifier === "")) {
    const own =
      names.structs.get(text) ?? inheritedStructs(checker).find(({ declaration }) => declaration.type.name === text);
    if (own !== undefined || qualifier === "") return own?.declaration;
  }
  if ((qualifier ?? "sefun") === "sefun" && !checker.pragmas.isOn("no_simul_efuns", span)) {
    borrowed ??= checker.host
      .simulEfunStructs()
      .find(({ declaration, isVisible }) => isVisible && declaration.type.name === text)?.declaration;
  }
  if (borrowed !== undefined) checker.borrowedStructs.add(borrowed);
  else if ((qualifier ?? "efun") === "efun") return traits.driverStructs.find(({ type }) => type.name === text);
  return borrowed;
}

function inheritedStructs({ fragment, names }: Checker): readonly { readonly declaration: StructDeclaration }[] {
  const structs = names.inherited.structs();
  if (fragment === undefined || fragment.isInside) return structs.filter(({ visibility }) => visibility !== "hidden");
  return fragment.usesObjectStructs ? structs.filter(isInheritable) : [];
}

/** The structs to search for a member when the type of the left side is unknown, in order of declaration. */
export function structsInSight(checker: Checker): StructDeclaration[] {
  const declared = [...inheritedStructs(checker), ...checker.names.structs.values()];
  return [...declared.map(({ declaration }) => declaration), ...checker.borrowedStructs];
}

/** Every program starts out with the classes of the simul_efun object. */
export function classesInSight(checker: Checker): StructDeclaration[] {
  const declared = structsInSight(checker).filter((struct) => !checker.borrowedStructs.has(struct));
  const shared = checker.host.simulEfunStructs().map(({ declaration }) => declaration);
  return [...shared.filter(({ type }) => !declared.some((own) => sameStruct(own.type, type))), ...declared];
}

/** The declaration of a struct type. An inherited function may return a struct that this program cannot name. */
export function structOf(type: StructName, checker: Checker): StructDeclaration | undefined {
  const matches = (declaration: StructDeclaration): boolean => sameStruct(declaration.type, type);
  const own = checker.names.structs.get(type.name)?.declaration;
  if (own !== undefined && matches(own)) return own;
  return (
    checker.names.inherited.structDeclaration(type) ??
    [...checker.borrowedStructs, ...checker.traits.driverStructs].find(matches) ??
    checker.host.simulEfunStructs().find(({ declaration }) => matches(declaration))?.declaration
  );
}
