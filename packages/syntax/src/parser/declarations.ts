import type * as ast from "../ast/index.ts";
import { LIMITS } from "../limits.ts";
import type { Span } from "../source/span.ts";

/** A name after the first in a declaration: `*b = 1`. */
export interface NextDeclarator {
  readonly stars: number;
  readonly name: ast.Name;
  readonly initializer?: ast.Expression | null;
}

/** Array types written with the word `array`, which unlike a star applies to every name of a declaration. */
export const wordArrays = new WeakSet<ast.TypeNode>();

export function primitiveOrObject(
  name: ast.PrimitiveTypeName | "object" | "lwobject",
  program: string | undefined,
  span: Span,
): ast.TypeNode {
  if (name !== "object" && name !== "lwobject") return { kind: "PrimitiveType", span, name };
  return { kind: "ObjectType", span, lightweight: name === "lwobject", program };
}

export function arrayOf(element: ast.TypeNode, span: Span, depth = 1): ast.TypeNode {
  let type = element;
  // Past the nesting limit the program is refused anyway.
  for (let level = Math.min(depth, LIMITS.nesting); level > 0; level--)
    type = { kind: "ArrayType", span, element: type };
  return type;
}

/** Gives each name its whole type. The stars of the first belong to it alone. */
export function declarators(
  type: ast.TypeNode | null,
  name: ast.Name,
  initializer: ast.Expression | null,
  more: readonly NextDeclarator[],
): ast.Declarator[] {
  const all: ast.Declarator[] = [{ name, type: type ?? undefined, initializer: initializer ?? undefined }];
  let base = type;
  while (base?.kind === "ArrayType" && !wordArrays.has(base)) base = base.element;
  for (const next of more) {
    const { span } = next.name;
    const element = base ?? (next.stars > 0 ? primitiveOrObject("mixed", undefined, span) : undefined);
    const ownType = element && arrayOf(element, element.span, next.stars);
    all.push({ name: next.name, type: ownType, initializer: next.initializer ?? undefined });
  }
  return all;
}

export function markLastAsRest(parameters: readonly ast.Parameter[]): ast.Parameter[] {
  return parameters.map((parameter, index) => ({ ...parameter, rest: index === parameters.length - 1 }));
}

export function withoutLoneVoid(parameters: readonly ast.Parameter[]): readonly ast.Parameter[] {
  const [{ name, type }] = parameters;
  return parameters.length === 1 && !name && type?.kind === "PrimitiveType" && type.name === "void" ? [] : parameters;
}

/** `f(a);` and `a = 1;` parse as declarations without a type, but in broken text they are more likely statements. */
export function isSurelyDeclaration(node: ast.Declaration): boolean {
  if (node.kind === "FunctionDeclaration") return (node.returnType ?? node.body) !== undefined;
  if (node.kind === "GlobalDeclaration") return node.variables[0].type !== undefined || node.modifiers.length > 0;
  return node.kind === "Inherit" || node.kind === "StructDeclaration";
}
