import type { LpcType } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { Statement } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { checkInitializer, initialValueOf } from "../expressions/assignments.ts";
import { redeclaration } from "../findings/names.ts";
import { tooMany } from "../findings/structure.ts";
import { shadowedVariable } from "../findings/warnings.ts";
import { newVariable, type Variable } from "../function-scope.ts";
import { resolveVariableType } from "../type-names.ts";

export function checkLocals(node: ast.LocalDeclaration, out: Statement[], checker: Checker): void {
  const startsFresh = checker.traits.locals === "fresh";
  for (const { name, type: typeNode, initializer } of node.variables) {
    const type = resolveVariableType(typeNode, name, checker);
    const value = initializer
      ? checkInitializer(initializer, type, checker.checksTypes || !startsFresh, checker)
      : startsFresh
        ? initialValueOf(type, name.span)
        : undefined;
    const local = declareLocal(name, type, false, checker);
    local.written = initializer !== undefined;
    if (value !== undefined) out.push({ kind: "declare", span: name.span, local, value, isImplicit: !initializer });
  }
}

/** The drivers number a function's variables with one byte. */
const MOST_LOCALS = 255;

export function checkLocalCount(span: Span, checker: Checker): void {
  const { mostInSight, context, locals } = checker.scope;
  const count = Math.max(mostInSight, context.length, checker.traits.locals === "function" ? locals.length : 0);
  if (count > MOST_LOCALS) checker.report(tooMany(span, "variables in a function", MOST_LOCALS));
}

export function declareLocal(name: ast.Name, type: LpcType, byReference: boolean, checker: Checker): Variable {
  const { scope } = checker;
  const earlier = scope.findOwn(name.text);
  if (earlier !== undefined) {
    if (scope.inInnermostBlock(name.text)) checker.report(redeclaration(name, "variable", earlier.span));
    else if (checker.traits.locals === "function") checker.report(redeclaration(name, "variable", earlier.span));
    else checker.report(shadowedVariable(name, earlier.span));
    earlier.read = true;
  }
  const variable = newVariable(name, type, "local", byReference);
  scope.locals.push(variable);
  scope.show(variable);
  return variable;
}
