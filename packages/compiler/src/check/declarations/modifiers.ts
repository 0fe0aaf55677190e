import type { VariableModifiers, Visibility } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { Checker } from "../checker.ts";
import { invalidModifier } from "../findings/structure.ts";

export type MemberKind = ast.ModifierGroup["appliesTo"];

/** What `default private;` or `private:` gives the declarations after it. */
export type DefaultModifiers = Readonly<Record<MemberKind, VariableModifiers>>;

export const PLAIN: VariableModifiers = { visibility: "visible" };
export const NO_DEFAULTS: DefaultModifiers = { functions: PLAIN, variables: PLAIN, structs: PLAIN };

/** Leaves out the fields that are false or undefined, as interfaces do. */
export function setFlags<Fields extends object>(fields: Fields): Fields {
  const kept: Partial<Fields> = {};
  for (const key in fields) if (fields[key] !== false && fields[key] !== undefined) kept[key] = fields[key];
  return kept as Fields;
}

export function hasModifier(modifiers: readonly ast.Modifier[], name: ast.ModifierName): boolean {
  return modifiers.some((modifier) => modifier.name === name);
}

export function refuseModifiers(
  modifiers: readonly ast.Modifier[],
  refused: readonly ast.ModifierName[],
  place: string,
  checker: Checker,
): void {
  for (const { name, span } of modifiers) {
    if (refused.includes(name)) checker.report(invalidModifier(span, name, place));
  }
}

export function readModifiers(
  modifiers: readonly ast.Modifier[],
  kind: MemberKind,
  defaults: VariableModifiers,
  checker: Checker,
): VariableModifiers {
  if (modifiers.length === 0) return defaults;
  const has = (name: ast.ModifierName): boolean => hasModifier(modifiers, name);
  return setFlags({
    visibility: readVisibility(modifiers, kind, checker) ?? defaults.visibility,
    nomask: has("nomask") || defaults.nomask,
    deprecated: has("deprecated") || defaults.deprecated,
    nosave: kind === "variables" && (has("nosave") || has("static") || defaults.nosave),
  });
}

function readVisibility(
  modifiers: readonly ast.Modifier[],
  kind: MemberKind,
  checker: Checker,
): Visibility | undefined {
  const { traits } = checker;
  let first: ast.Modifier | undefined;
  for (const modifier of modifiers) {
    const { name, span } = modifier;
    const isStaticFunction = name === "static" && kind === "functions" && !traits.staticIsProtected;
    if (!isStaticFunction && name !== "public" && name !== "protected" && name !== "private" && name !== "visible") {
      continue;
    }
    if (first !== undefined && first.name !== name) {
      checker.reportModern(invalidModifier(span, name, `together with '${first.name}'`));
    } else first = modifier;
  }
  switch (first?.name) {
    case "public":
      return traits.publicIsPinned ? "public" : "visible";
    case "protected":
    case "private":
    case "static":
    case "visible":
      return first.name;
    default:
      return traits.staticIsProtected && hasModifier(modifiers, "static") ? "protected" : undefined;
  }
}

/** The modifiers of `private functions nosave variables nomask inherit` that bear on one kind of member. */
export function modifiersFor(node: ast.Inherit | ast.DefaultVisibility, kind: MemberKind): ast.Modifier[] {
  const groups = node.groups.filter(({ appliesTo }) => appliesTo === kind);
  return [...groups.flatMap(({ modifiers }) => modifiers), ...node.modifiers];
}

export function readDefaults(node: ast.DefaultVisibility, checker: Checker): DefaultModifiers {
  const read = (kind: MemberKind): VariableModifiers => {
    const modifiers = modifiersFor(node, kind);
    refuseModifiers(modifiers, ["varargs", "virtual"], "as a default", checker);
    return readModifiers(modifiers, kind, PLAIN, checker);
  };
  return { functions: read("functions"), variables: read("variables"), structs: read("structs") };
}
