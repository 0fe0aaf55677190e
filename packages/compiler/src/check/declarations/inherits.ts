import { type InheritDeclaration, isInheritable, type ProgramScope } from "@lpcc/dialects/interface";
import { sameStruct } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { Checker } from "../checker.ts";
import { inheritConflict, inheritFailed, inheritForbidden, lateInherit } from "../findings/names.ts";
import { repeatedInherit } from "../findings/warnings.ts";
import {
  type DefaultModifiers,
  hasModifier,
  type MemberKind,
  modifiersFor,
  NO_DEFAULTS,
  PLAIN,
  readModifiers,
  refuseModifiers,
  setFlags,
} from "./modifiers.ts";
import { haveSameMembers } from "./structs.ts";

const REFUSED: Readonly<Record<MemberKind, readonly ast.ModifierName[]>> = {
  functions: ["nosave"],
  variables: ["varargs"],
  structs: ["nosave", "static", "varargs"],
};

export function checkInherit(node: ast.Inherit, defaults: DefaultModifiers, checker: Checker): void {
  const { names, traits } = checker;
  checkPlacement(node, checker);
  for (const { modifiers, appliesTo } of node.groups) {
    refuseModifiers(modifiers, REFUSED[appliesTo], `on inherited ${appliesTo}`, checker);
  }
  // FluffOS's `private:` label also applies to inherits, and LDMud's `default private;` does not. Classes are always
  // visible.
  const hasClasses = traits.records === "classes";
  const read = (kind: MemberKind) =>
    readModifiers(modifiersFor(node, kind), kind, (hasClasses ? defaults : NO_DEFAULTS)[kind], checker);
  const functions = read("functions");
  const from = checker.parsed.sources.locate(node.span).path;
  const parent = checker.host.inherit({ name: node.path, from, isPrivate: functions.visibility === "private" });
  checker.log?.note({ text: node.path, span: node.pathSpan }, "use", {
    kind: "file",
    path: "code" in parent ? undefined : parent.program.path,
  });
  if ("code" in parent) {
    checker.report(inheritFailed(node.pathSpan, parent));
    checker.lacksParent = true;
    return;
  }
  const { path, pragmas } = parent.program;
  if (pragmas.noInherit) checker.report(inheritForbidden(node.pathSpan, path));
  if (traits.redeclaration === "exact" && names.inherited.program.inherits.some((other) => other.path === path)) {
    checker.reportPedantic(repeatedInherit(node.pathSpan, path));
  }
  const declaration: InheritDeclaration = setFlags({
    path,
    virtual: hasModifier(modifiersFor(node, "variables"), "virtual"),
    functions,
    variables: read("variables"),
    structs: hasClasses ? PLAIN : read("structs"),
  });
  const earlier = names.inherited;
  names.addInherit(declaration, parent);
  if (earlier.parents.length > 0) {
    checkNomaskFunctions(node.pathSpan, earlier, checker);
    checkStructs(node.pathSpan, earlier, parent, checker);
  }
}

function checkPlacement(node: ast.Inherit, checker: Checker): void {
  const { functions, variableSlots } = checker.names;
  const what = checker.traits.inheritsPrecede;
  const first =
    what === "variables"
      ? variableSlots.at(0)
      : [...functions.values()].find(({ declaration }) => !declaration.missing);
  if (first !== undefined) checker.reportModern(lateInherit(node.span, what, first.span));
}

/** A later parent must not displace a nomask function of an earlier one. */
function checkNomaskFunctions(span: Span, earlier: ProgramScope, checker: Checker): void {
  const { inherited } = checker.names;
  const newest = inherited.parents.length - 1;
  const laterWins = checker.traits.redeclaration === "loose";
  for (const parent of earlier.parents) {
    for (const name of parent.nomaskNames()) {
      const offered = inherited.offeredFunction(newest, name);
      if (offered === undefined || offered.declaration.missing || !(laterWins || offered.nomask)) continue;
      const current = earlier.findFunction(name);
      if (!current?.nomask || current.declaration.missing) continue;
      if (inherited.instanceKey(current.route) === inherited.instanceKey(offered.route)) continue;
      // A second copy of one program brings the same code, so the function keeps its meaning.
      if (checker.traits.legacy === "on" && current.program.path === offered.program.path) continue;
      const what = `nomask function '${name}'`;
      const paths = [current, offered].map(({ route }) => inherited.program.inherits[route[0]].path);
      checker.report(inheritConflict(span, what, paths[0], paths[1]));
      return;
    }
  }
}

function checkStructs(span: Span, earlier: ProgramScope, parent: ProgramScope, checker: Checker): void {
  for (const { declaration, program } of parent.structs().filter(isInheritable)) {
    const known = earlier.findStruct(declaration.type.name);
    if (known === undefined || known.declaration === declaration) continue;
    if (sameStruct(known.declaration.type, declaration.type) && haveSameMembers(known.declaration, declaration))
      continue;
    const what = `${checker.show(declaration.type)}, with different definitions,`;
    checker.report(inheritConflict(span, what, known.program.path, program.path));
  }
}
