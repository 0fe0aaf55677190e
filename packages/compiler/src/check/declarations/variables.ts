import type { VariableDeclaration, VariableModifiers } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { Expression, GlobalVariable, Statement } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { checkInitializer, initialValueOf } from "../expressions/assignments.ts";
import { nomaskRedefined, redeclaration } from "../findings/names.ts";
import { missingType } from "../findings/types.ts";
import { shadowedVariable, unusedVariable } from "../findings/warnings.ts";
import { resolveVariableType } from "../type-names.ts";
import { readModifiers, refuseModifiers } from "./modifiers.ts";

export function checkGlobals(
  node: ast.GlobalDeclaration,
  defaults: VariableModifiers,
  followsStruct: boolean,
  initializers: Statement[],
  checker: Checker,
): void {
  refuseModifiers(node.modifiers, ["varargs", "virtual", "async"], "on a variable", checker);
  const modifiers = readModifiers(node.modifiers, "variables", defaults, checker);
  for (const { name, type: typeNode, initializer } of node.variables) {
    const { text, span } = name;
    // C's `class point { ... } origin;` would otherwise declare a variable of no type.
    const needsType = followsStruct || checker.traits.globalsNeedType || checker.pragmas.isOn("strict_types", span);
    if (typeNode === undefined && needsType) checker.reportModern(missingType(name, "variable"));
    const type = resolveVariableType(typeNode, name, checker);
    const declaration = { name: text, type, ...modifiers };
    checkRedefinition(name, declaration, checker);
    const variable = checker.names.addVariable(declaration, span);
    checker.log?.note(name, "definition", { kind: "global", declaration, program: checker.host.path }, node.span);
    let value: Expression | undefined;
    variable.isReady = false;
    if (initializer !== undefined) value = checkInitializer(initializer, type, true, checker);
    else if (type === "float" && checker.traits.locals === "fresh") value = initialValueOf(type, span);
    variable.isReady = true;
    variable.written ||= initializer !== undefined;
    if (value === undefined) continue;
    const target: GlobalVariable = { kind: "global", span, type, name: text, route: [], index: variable.index };
    const expression: Expression = { kind: "assign", span, type, target, operator: undefined, value };
    initializers.push({ kind: "expression", span, expression });
  }
}

function checkRedefinition(name: ast.Name, declaration: VariableDeclaration, checker: Checker): void {
  const own = checker.names.variables.get(name.text);
  const inherited = own === undefined ? checker.names.inherited.findVariable(name.text) : undefined;
  const origin = own?.span ?? inherited?.program.path;
  const isExact = checker.traits.redeclaration === "exact";
  if (origin === undefined || (isExact && inherited?.visibility === "hidden")) return;
  // Two variables of one name can be told apart in a save file only if at most one of them is saved.
  const clashes =
    inherited === undefined || (inherited.visibility !== "private" && !inherited.nosave && !declaration.nosave);
  if (own?.declaration.nomask || inherited?.nomask) checker.report(nomaskRedefined(name, "variable", origin));
  else if (isExact && clashes) checker.report(redeclaration(name, "variable", origin));
  else if (!isExact || (inherited?.visibility !== "private" && declaration.visibility !== "private")) {
    checker.report(shadowedVariable(name, origin));
  }
}

export function warnOfUnusedGlobals(checker: Checker): void {
  if (!checker.pragmas.endsOn("warn_unused_variables")) return;
  for (const { declaration, span, read, written } of checker.names.variableSlots) {
    const fault = usageFault(read, written);
    if (fault && declaration.visibility === "private") {
      checker.report(unusedVariable({ text: declaration.name, span }, fault));
    }
  }
}

export function usageFault(read: boolean, written: boolean): string | undefined {
  if (read) return written ? undefined : "read but never given a value";
  return written ? "given a value but never read" : "never used";
}
