import type { FunctionDeclaration, VariableModifiers } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { CheckedFunction, Statement } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { invalidModifier } from "../findings/structure.ts";
import { missingType } from "../findings/types.ts";
import { missingReturn } from "../findings/warnings.ts";
import { FunctionScope } from "../function-scope.ts";
import { mayFinish } from "../statements/flow.ts";
import { checkStatements, leaveBlock } from "../statements/index.ts";
import { checkLocalCount } from "../statements/locals.ts";
import { resolveType } from "../type-names.ts";
import { checkApply } from "./applies.ts";
import { hasModifier, readModifiers, refuseModifiers, setFlags } from "./modifiers.ts";
import { checkParameters, declarationOf } from "./parameters.ts";
import { reconcile } from "./redeclarations.ts";

export function runtimeTypeChecks({ pragmas }: Checker): "error" | "warn" | undefined {
  if (!pragmas.endsOn("rtt_checks")) return undefined;
  return pragmas.endsOn("warn_rtt_checks") ? "warn" : "error";
}

/** Declares a function, and checks its body if it has one. */
export function checkFunction(
  node: ast.FunctionDeclaration,
  defaults: VariableModifiers,
  checker: Checker,
): CheckedFunction | undefined {
  const { names, traits } = checker;
  const { text: name, span } = node.name;
  const returnType = node.returnType ? resolveType(node.returnType, checker) : impliedReturnType(node.name, checker);
  const async = hasModifier(node.modifiers, "async");
  const scope = new FunctionScope({ outerLocals: "none", returnType, async });
  checker.log?.note(
    node.name,
    node.body ? "definition" : "declaration",
    { kind: "function" },
    node.span,
    node.parameters,
  );
  checkModifiers(node.modifiers, checker);
  checker.checksTypes = returnType !== undefined && traits.checksTypedFunctions;

  return checker.within(scope, checker.checksTypes, () => {
    const prototype = traits.redeclaration === "exact" ? names.functions.get(name)?.parameters : undefined;
    const parameters = checkParameters(node.parameters, prototype ?? [], checker);
    const { visibility, nomask, deprecated } = readModifiers(node.modifiers, "functions", defaults, checker);
    const written: FunctionDeclaration = setFlags({
      name,
      returnType: returnType ?? "mixed",
      parameters: parameters.map(declarationOf),
      visibility,
      nomask,
      deprecated,
      untyped: returnType === undefined,
      varargs: hasModifier(node.modifiers, "varargs"),
      async,
    });
    if (checker.pragmas.isOn("warn_applied_functions", span)) checkApply(written, node.name, checker);
    const { declaration, prototypeCounts } = reconcile(written, node, checker);
    const hasDefaults = node.parameters.some(({ defaultValue }) => defaultValue);
    const declare = (declared: FunctionDeclaration): void => {
      const source = hasDefaults ? node.parameters : (prototype ?? []);
      names.functions.set(name, { declaration: declared, span, parameters: source });
    };
    if (prototypeCounts) declare(asPrototype(declaration));
    if (node.body === undefined) return undefined;

    const body = checkBody(node.body, node.name, checker);
    declare(declaration);
    const { locals } = scope;
    const checks = returnType === undefined ? undefined : runtimeTypeChecks(checker);
    return { name, span, returnType: written.returnType, parameters, locals, body, async, runtimeTypeChecks: checks };
  });
}

/**
 * A spread would do the same, but V8 gives each of its results a new hidden class, which slows all code that reads
 * them.
 */
function asPrototype(declaration: FunctionDeclaration): FunctionDeclaration {
  return Object.assign({}, declaration, { missing: "prototype" } as const);
}

/** Checks the body of the function whose scope is current, in the block of its parameters. */
export function checkBody(block: ast.Block, name: ast.Name | undefined, checker: Checker): Statement[] {
  const body = checkStatements(block.statements, checker);
  checkLocalCount(block.span, checker);
  leaveBlock(block.span, checker);
  const { returnType } = checker.scope.traits;
  const owesValue = name !== undefined && returnType !== undefined && returnType !== "void";
  const isWhole = checker.parsed.skippedNames.size === 0;
  if (owesValue && isWhole && checker.pragmas.isOn("warn_missing_return", block.end) && mayFinish(body)) {
    checker.report(missingReturn({ text: name.text, span: block.end }));
  }
  return body;
}

function impliedReturnType(name: ast.Name, checker: Checker): "void" | undefined {
  const pragma = ["strict_types", "strong_types"].find((pragma) => checker.pragmas.isOn(pragma, name.span));
  if (pragma === undefined) return undefined;
  if (name.text === "create" && checker.traits.createIsVoid) return "void";
  checker.reportModern(missingType(name, "function", pragma));
  return undefined;
}

function checkModifiers(modifiers: readonly ast.Modifier[], checker: Checker): void {
  refuseModifiers(modifiers, ["virtual"], "on a function", checker);
  const nosave = modifiers.find(({ name }) => name === "nosave");
  if (nosave === undefined) return;
  const finding = invalidModifier(nosave.span, "nosave", "on a function");
  checker.report(checker.traits.redeclaration === "exact" ? finding : { ...finding, severity: "warning" });
}
