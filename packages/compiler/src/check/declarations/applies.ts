import { MASTER_APPLIES, OBJECT_APPLIES } from "@lpcc/dialects/check-traits";
import { allowedArguments, type EfunOverload, parseSignature, typesAt } from "@lpcc/dialects/efuns";
import { type FunctionDeclaration, isNarrower, type Visibility } from "@lpcc/dialects/interface";
import { type LpcType, overlaps, unionOf } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Checker } from "../checker.ts";
import { typeOfSpec } from "../expressions/efun-calls.ts";
import { unfitApply } from "../findings/warnings.ts";
import { argumentTypeAt, requiredArguments, takesRest } from "../signatures.ts";

/** Warns if the driver calls a function of this name, and the declaration does not fit that call. */
export function checkApply(declaration: FunctionDeclaration, name: ast.Name, checker: Checker): void {
  const role = checker.host.applyRole?.(name.text);
  const written = (role === "master" ? MASTER_APPLIES : OBJECT_APPLIES).get(
    role === "master" ? name.text : (role ?? name.text),
  );
  if (written === undefined) return;
  const [, visibility, prototype] = /^(\w+) (.*)/.exec(written) ?? [];
  const fault = isNarrower(declaration.visibility, visibility as Visibility)
    ? `it must be at least ${visibility}`
    : faultOf(declaration, parseSignature(prototype).overloads[0], checker);
  if (fault !== undefined) checker.report(unfitApply(name, fault));
}

function faultOf(declaration: FunctionDeclaration, call: EfunOverload, checker: Checker): string | undefined {
  if (declaration.untyped) return "it has no return type";
  const results = call.returns.map(typeOfSpec);
  if (!results.some((result) => overlaps(result, declaration.returnType))) {
    return `it must return ${results.map((result) => checker.show(result)).join("|")}`;
  }
  const passed = call.parameters.length;
  if (!declaration.varargs && !call.parameters.some(({ optional }) => optional)) {
    const takesTooFew = !takesRest(declaration) && declaration.parameters.length < passed;
    if (takesTooFew || requiredArguments(declaration) > allowedArguments(call))
      return `it is given ${passed} arguments`;
  }
  for (let position = 0; position < passed; position++) {
    const given: LpcType = typesAt(call, position).map(typeOfSpec).reduce(unionOf);
    const declared = argumentTypeAt(declaration, position);
    if (declared !== undefined && !overlaps(declared, given))
      return `argument ${position + 1} is ${checker.show(given)}`;
  }
  return undefined;
}
