import type { FunctionBinding, FunctionDeclaration, ProgramScope } from "@lpcc/dialects/interface";
import { type LpcType, overlaps, sameType } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Checker } from "../checker.ts";
import type { DeclarationSite } from "../findings/finding.ts";
import { nomaskRedefined, redeclaration } from "../findings/names.ts";
import { inconsistentDeclaration } from "../findings/types.ts";
import type { OwnFunction } from "../program-names.ts";
import { argumentTypeAt, requiredArguments, takesRest } from "../signatures.ts";

export interface Reconciled {
  readonly declaration: FunctionDeclaration;
  /** Whether calls from here to the end of the function's body use this declaration, rather than the earlier one. */
  readonly prototypeCounts: boolean;
}

/** Whether `scope` knows the parameter types of an inherited function. Each program on the way needs `save_types`. */
export function keepsArgumentTypes({ declaration, route }: FunctionBinding, scope: ProgramScope): boolean {
  if (declaration.untyped || declaration.argumentsUnchecked) return false;
  return route.every((_, depth) => scope.at(route.slice(0, depth + 1)).program.pragmas.saveTypes);
}

/** Checks a function's declaration against the earlier one of its name, own or inherited. */
export function reconcile(
  declaration: FunctionDeclaration,
  node: ast.FunctionDeclaration,
  checker: Checker,
): Reconciled {
  const { name, body } = node;
  const own = checker.names.functions.get(name.text);
  const inherited = checker.names.inherited.findFunction(name.text);
  const isExact = checker.traits.redeclaration === "exact";
  const ownIsDefined = own !== undefined && !own.declaration.missing;
  const inheritedIsDefined = inherited !== undefined && !inherited.declaration.missing;
  if (body !== undefined || isExact) {
    if (ownIsDefined) checker.report(redeclaration(name, "function", own.span));
    else if (inheritedIsDefined && inherited.nomask) {
      checker.report(nomaskRedefined(name, "function", inherited.program.path));
    }
  }
  if (ownIsDefined) return { declaration, prototypeCounts: false };
  if (!isExact) {
    const earlier = own?.declaration ?? inherited?.declaration;
    const origin = own?.span ?? inherited?.program.path;
    if (checker.checksTypes && earlier && origin !== undefined)
      compareLoosely(declaration, name, earlier, origin, checker);
    return { declaration, prototypeCounts: !inheritedIsDefined };
  }

  if (checker.checksTypes && inherited !== undefined) compareWithInherited(declaration, name, inherited, checker);
  else if (checker.checksTypes && own !== undefined) compareWithPrototype(declaration, name, own, checker);
  const losesTypes = inherited
    ? !keepsArgumentTypes(inherited, checker.names.inherited) &&
      inherited.declaration.parameters.length === declaration.parameters.length
    : own !== undefined && (own.declaration.untyped || own.declaration.argumentsUnchecked);
  return {
    declaration: losesTypes ? { ...declaration, argumentsUnchecked: true } : declaration,
    prototypeCounts: true,
  };
}

function compareLoosely(
  later: FunctionDeclaration,
  name: ast.Name,
  earlier: FunctionDeclaration,
  origin: DeclarationSite,
  checker: Checker,
): void {
  if (earlier.untyped || checker.traits.legacy === "on") return;
  const isOpen = [earlier, later].some((declaration) => declaration.varargs || takesRest(declaration));
  const fits = (from: LpcType, to: LpcType): boolean => checker.rules.accepts(from, { type: to, exact: false });
  const difference =
    !isOpen && earlier.parameters.length !== later.parameters.length
      ? "the number of parameters differs"
      : typeDifference(earlier, later, false, fits, checker);
  if (difference === undefined) return;
  checker.report({ ...inconsistentDeclaration(name, difference, origin), severity: "warning" });
}

function compareWithPrototype(later: FunctionDeclaration, name: ast.Name, own: OwnFunction, checker: Checker): void {
  const earlier = own.declaration;
  if (earlier.missing === "implicit") return;
  const difference = prototypeDifference(earlier, later, checker);
  if (difference !== undefined) checker.reportModern(inconsistentDeclaration(name, difference, own.span));
  else if (earlier.visibility !== later.visibility || earlier.nomask !== later.nomask) {
    checker.reportPedantic(inconsistentDeclaration(name, "the visibility differs", own.span));
  }
}

function prototypeDifference(earlier: FunctionDeclaration, later: FunctionDeclaration, checker: Checker) {
  if (earlier.async !== later.async) return "only one of them is async";
  if (earlier.varargs && !later.varargs) return "it is no longer varargs";
  if (earlier.parameters.length !== later.parameters.length || takesRest(earlier) !== takesRest(later)) {
    return "the number of parameters differs";
  }
  if (earlier.untyped && later.parameters.length > 0) return "that one has no types";
  return typeDifference(earlier, later, true, sameType, checker);
}

function compareWithInherited(later: FunctionDeclaration, name: ast.Name, binding: FunctionBinding, checker: Checker) {
  const earlier = binding.declaration;
  const describe = (difference: string) => inconsistentDeclaration(name, difference, binding.program.path);
  const warns = checker.pragmas.isOn("warn_function_inconsistent", name.span);
  const { inherited } = checker.names;
  if (!earlier.varargs && !takesRest(later) && later.parameters.length < requiredArguments(earlier)) {
    checker.reportModern(describe("it has fewer parameters"));
    return;
  }
  if (earlier.untyped && later.parameters.length > 0 && inherited.parents[binding.route[0]].program.pragmas.saveTypes) {
    if (keepsArgumentTypes({ ...binding, declaration: later }, inherited))
      checker.reportModern(describe("that one has no types"));
  }
  const difference = typeDifference(earlier, later, keepsArgumentTypes(binding, inherited), overlaps, checker);
  if (difference !== undefined && (warns || checker.pragmas.isOn("pedantic", name.span))) {
    checker.reportPedantic(describe(difference));
  } else if (warns && earlier.varargs && !later.varargs) {
    checker.report({ ...describe("it is no longer varargs"), severity: "warning" });
  } else if (warns && earlier.async !== later.async) {
    checker.report({ ...describe("only one of them is async"), severity: "warning" });
  }
}

function typeDifference(
  earlier: FunctionDeclaration,
  later: FunctionDeclaration,
  withParameters: boolean,
  agree: (left: LpcType, right: LpcType) => boolean,
  checker: Checker,
): string | undefined {
  const change = (from: LpcType, to: LpcType): string => `${checker.show(to)}, not ${checker.show(from)}`;
  if (!agree(earlier.returnType, later.returnType)) return `it returns ${change(earlier.returnType, later.returnType)}`;
  const positions = withParameters ? Math.max(earlier.parameters.length, later.parameters.length) : 0;
  for (let position = 0; position < positions; position++) {
    const [from, to] = [argumentTypeAt(earlier, position), argumentTypeAt(later, position)];
    if (from && to && !agree(from, to)) return `parameter ${position + 1} is ${change(from, to)}`;
  }
  return undefined;
}
