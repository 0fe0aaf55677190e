import type { ParameterDeclaration } from "@lpcc/dialects/interface";
import { MIXED_ARRAY, overlaps } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Expression, Parameter } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { checkInitializer } from "../expressions/assignments.ts";
import { checkExpression } from "../expressions/index.ts";
import { redeclaration } from "../findings/names.ts";
import { invalidModifier, invalidParameter } from "../findings/structure.ts";
import { missingType } from "../findings/types.ts";
import { FunctionScope, newVariable, type Variable } from "../function-scope.ts";
import { resolveVariableType } from "../type-names.ts";
import { setFlags } from "./modifiers.ts";

/**
 * Declares a function's parameters in the current scope. `prototype` holds those of an earlier declaration,
 * whose default values apply if these have none.
 */
export function checkParameters(
  nodes: readonly ast.Parameter[],
  prototype: readonly ast.Parameter[],
  checker: Checker,
): Parameter[] {
  const { scope } = checker;
  const variables: Variable[] = [];
  const parameters = nodes.map((node, index): Parameter => {
    const local = variableOf(node, index, checker);
    checkForm(node, local, nodes[index - 1], index === nodes.length - 1, checker);
    const defaultValue = node.defaultValue && checkDefault(node.defaultValue, local, checker);
    const twin = node.name && scope.inInnermostBlock(local.name);
    if (node.name && twin) checker.report(redeclaration(node.name, "parameter", twin.span));
    if (node.name) scope.show(local);
    variables.push(local);
    return { local, defaultValue, rest: node.rest };
  });
  if (prototype.length !== nodes.length || nodes.some(({ defaultValue }) => defaultValue)) return parameters;
  scope.enterBlock();
  const completed = prototype.map(({ name, defaultValue }, index) => {
    const value = defaultValue && checkDefault(defaultValue, variables[index], checker);
    if (name) scope.show(variables[index], name.text);
    return { ...parameters[index], defaultValue: value };
  });
  scope.leaveBlock();
  return completed;
}

export function declarationOf({ local, defaultValue, rest }: Parameter): ParameterDeclaration {
  return setFlags({ type: local.type, optional: defaultValue !== undefined, rest, byReference: local.byReference });
}

function variableOf(node: ast.Parameter, index: number, checker: Checker): Variable {
  const name = node.name ?? { text: `$${index + 1}`, span: node.span };
  if (node.type === undefined && checker.checksTypes) checker.reportModern(missingType(name, "parameter"));
  return newVariable(name, resolveVariableType(node.type, name, checker), "parameter", node.byReference);
}

function checkForm(
  node: ast.Parameter,
  local: Variable,
  previous: ast.Parameter | undefined,
  isLast: boolean,
  checker: Checker,
): void {
  const refuse = (message: string): void => checker.report(invalidParameter(node.span, message));
  for (const { name, span } of node.modifiers) {
    if (name !== "varargs" && name !== "deprecated") checker.report(invalidModifier(span, name, "on a parameter"));
  }
  if (!node.rest) {
    if (previous?.defaultValue && !node.defaultValue)
      refuse("A parameter after one with a default value needs one too");
  } else if (!isLast) refuse("Only the last parameter can take the remaining arguments");
  else if (node.defaultValue) refuse("The parameter for the remaining arguments cannot have a default value");
  else if (node.byReference) refuse("The parameter for the remaining arguments cannot be a reference");
  else if (checker.traits.callChecks === "full" && !overlaps(local.type, MIXED_ARRAY)) {
    refuse("The parameter for the remaining arguments must be an array or mixed");
  }
}

function checkDefault(node: ast.Expression, local: Variable, checker: Checker): Expression {
  if (node.kind !== "Functional") return checkInitializer(node, local.type, true, checker);
  const functional = new FunctionScope({ outerLocals: "refuse", returnType: undefined }, checker.scope);
  const value = checker.within(functional, checker.checksTypes, () => checkExpression(node.body, checker));
  const [declared] = functional.locals;
  if (declared) checker.report(invalidParameter(declared.span, "A default value cannot declare a variable"));
  return value;
}
