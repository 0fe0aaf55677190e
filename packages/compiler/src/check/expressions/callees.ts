import type { EfunSignature } from "@lpcc/dialects/efuns";
import { type FunctionBinding, type FunctionDeclaration, isInheritable } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { FunctionTarget } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { keepsArgumentTypes } from "../declarations/redeclarations.ts";
import type { DeclarationSite } from "../findings/finding.ts";
import {
  efunOverrideDenied,
  functionUsedEarly,
  privateMember,
  undefinedFunction,
  undefinedInheritedFunction,
} from "../findings/names.ts";

/** What the checker knows of a function that is written in LPC. */
export interface Signature {
  readonly declaration: FunctionDeclaration;
  readonly origin: DeclarationSite;
  /** Whether its parameters' types are known here. */
  readonly hasTypes: boolean;
}

export type Callee =
  | ({ readonly kind: "function"; readonly target: FunctionTarget } & Signature)
  | ({ readonly kind: "simul-efun" } & Signature)
  | { readonly kind: "efun"; readonly efun: EfunSignature }
  /** A closure that the caller of `compile_string` supplied. */
  | { readonly kind: "supplied" };

/** Whether a name is of the form `::name` or `parent::name`. `lfun::` and `var::` are special only after `#'`. */
export function namesParent({ qualifier }: ast.QualifiedName, inClosure: boolean, checker: Checker): boolean {
  if (qualifier === undefined || checker.traits.namespaces.includes(qualifier)) return false;
  return !inClosure || (qualifier !== "lfun" && qualifier !== "var");
}

/** Looks among the program's functions, then the simul_efuns, then the efuns, as far as the qualifier allows. */
export function findCallee(name: ast.QualifiedName, checker: Checker): Callee | undefined {
  const qualifier = name.qualifier === "efun" && !keepsEfunQualifier(name, checker) ? undefined : name.qualifier;
  const searches = (namespace: string): boolean => qualifier === undefined || qualifier === namespace;
  const own = searches("lfun") ? findFunction(name, checker) : undefined;
  if (own !== undefined) {
    checker.log?.note(name, "use", { kind: "function" });
    return own;
  }
  const simulEfun = searches("sefun") ? findSimulEfun(name, checker) : undefined;
  if (simulEfun !== undefined) {
    checker.log?.note(name, "use", { kind: "function", binding: checker.simulEfun(name.text, name.span) });
    return simulEfun;
  }
  const efun = searches("efun") ? checker.efuns.get(name.text) : undefined;
  if (efun !== undefined) checker.log?.note(name, "use", { kind: "efun", signature: efun });
  return efun && { kind: "efun", efun };
}

export function findSimulEfun({ text, span }: ast.Name, checker: Checker): Callee | undefined {
  const binding = checker.simulEfun(text, span);
  if (binding === undefined) return undefined;
  const { declaration, program } = binding;
  const hasTypes = !declaration.untyped && !declaration.argumentsUnchecked && program.pragmas.saveTypes === true;
  return { kind: "simul-efun", declaration, origin: program.path, hasTypes };
}

export function keepsEfunQualifier(name: ast.Name, checker: Checker): boolean {
  const needsConsent =
    checker.traits.efunOverrideConsent === "always" || checker.simulEfun(name.text, name.span)?.nomask;
  if (!needsConsent) return true;
  const ruling = checker.host.permitsEfunOverride(name.text, checker.parsed.sources.locate(name.span).path);
  if (ruling === "denied") checker.report(efunOverrideDenied(name));
  return ruling !== "ignored";
}

function findFunction(name: ast.Name, checker: Checker): Callee | undefined {
  const { names, fragment } = checker;
  if (fragment?.hasFunction(name.text)) return { kind: "supplied" };
  const own = names.functions.get(name.text);
  const inherited = own?.declaration.missing || own === undefined ? names.inherited.findFunction(name.text) : undefined;
  if (own !== undefined) {
    // If the inherited function is `varargs`, it stays so even where its prototype here is not.
    const declaration = inherited?.declaration.varargs ? { ...own.declaration, varargs: true } : own.declaration;
    const hasTypes = !declaration.untyped && !declaration.argumentsUnchecked;
    return { kind: "function", target: names.targetOf(name.text), declaration, origin: own.span, hasTypes };
  }
  if (
    inherited === undefined ||
    (fragment && !(fragment.usesObjectFunctions && (fragment.isInside || isInheritable(inherited))))
  )
    return undefined;
  return { kind: "function", target: names.targetOf(name.text), ...signatureOf(inherited, checker) };
}

function signatureOf(binding: FunctionBinding, checker: Checker): Signature {
  const { declaration, program, route } = binding;
  const origin = program.path;
  if (checker.traits.callChecks === "minimal") {
    return { declaration, origin, hasTypes: !declaration.untyped && program.pragmas.saveTypes === true };
  }
  let scope = checker.names.inherited;
  const hasTypes = keepsArgumentTypes(binding, scope);
  // If a program between this one and the definition has a prototype, the prototype's parameter types count.
  for (const index of route) {
    const prototype = scope.ownFunction(declaration.name);
    if (prototype?.missing && !prototype.untyped) {
      const parameters = declaration.parameters.map((parameter, position) => ({
        ...parameter,
        type: prototype.parameters.at(position)?.type ?? parameter.type,
      }));
      return { declaration: { ...declaration, parameters }, origin, hasTypes };
    }
    scope = scope.parents[index];
  }
  return { declaration, origin, hasTypes };
}

/**
 * The indexes of the inherits that `qualifier::` names. It is the end of a path, a pattern, or empty for all of them.
 */
function inheritsNamed(qualifier: string, asPattern: boolean, checker: Checker): number[] {
  const { inherits } = checker.names.inherited.program;
  if (qualifier === "") return inherits.map((_, index) => index);
  const wanted = qualifier.replace(/^\/+/, "");
  const pattern = asPattern ? expressionOf(wanted) : undefined;
  const matches = (path: string): boolean =>
    pattern?.test(path) ?? (wanted === "" || `/${path}`.endsWith(`/${wanted}`));
  return [...inherits.keys()].filter((index) => matches(inherits[index].path.replace(/\.(c|lpc)$/, "")));
}

function expressionOf(pattern: string): RegExp {
  const source = pattern
    .replace(/[^\w*?]/g, "\\$&")
    .replaceAll("?", ".")
    .replaceAll("*", ".*");
  return new RegExp(`^${source}$`);
}

export function isPattern({ qualifier = "" }: ast.QualifiedName): boolean {
  return /[*?]/.test(qualifier);
}

/** The definitions that `parent::name` can mean, in the order of the inherits, and each of them once. */
export function findInParents(name: ast.QualifiedName, checker: Checker): (Callee & { kind: "function" })[] {
  const { inherited } = checker.names;
  const isAllowed = checker.fragment?.usesObjectFunctions ?? true;
  const indexes = isAllowed ? inheritsNamed(name.qualifier ?? "", isPattern(name), checker) : [];
  const bindings = new Map<string, FunctionBinding>();
  for (const index of indexes) {
    const binding = inherited.offeredFunction(index, name.text);
    if (binding === undefined || binding.declaration.missing) continue;
    const instance = inherited.instanceKey(binding.route);
    if (!bindings.has(instance)) bindings.set(instance, binding);
  }
  const [first] = bindings.values();
  for (const binding of bindings.values()) {
    if (binding === first || isPattern(name)) checker.log?.note(name, "use", { kind: "function", binding });
  }
  if (first === undefined && !(isPattern(name) && inherited.parents.length > 0)) {
    const parents = indexes.map((index) => inherited.program.inherits[index].path);
    checker.report(undefinedInheritedFunction(name, parents));
  } else if (first !== undefined && checker.traits.callChecks === "minimal" && !isInheritable(first)) {
    checker.reportModern(privateMember(name, "function", first.program.path));
  }
  return [...bindings.values()].map((binding) => ({
    kind: "function",
    target: { name: name.text, route: binding.route },
    ...signatureOf(binding, checker),
  }));
}

/** Declares a function by using it, which leaves it to the rest of the file, or to an heir, to define it. */
export function declareImplicitly({ text, span }: ast.Name, checker: Checker): Callee {
  const declaration: FunctionDeclaration = {
    name: text,
    returnType: "mixed",
    parameters: [],
    visibility: "visible",
    untyped: true,
    missing: "implicit",
  };
  checker.log?.note({ text, span }, "use", { kind: "function" });
  checker.names.functions.set(text, { declaration, span, parameters: [] });
  return { kind: "function", target: checker.names.targetOf(text), declaration, origin: span, hasTypes: false };
}

/** Under --legacy, a function may be used above its declaration. */
export function isToleratedAhead({ text }: ast.Name, checker: Checker): boolean {
  return checker.traits.legacy === "on" && checker.functionsAhead.has(text);
}

export function reportUndefinedFunction(name: ast.Name, checker: Checker): void {
  const { names, efuns, functionsAhead } = checker;
  const ahead = functionsAhead.get(name.text);
  if (ahead !== undefined) checker.log?.note(name, "use", { kind: "function" });
  if (ahead !== undefined && checker.traits.legacy === "offered") {
    checker.reportModern(functionUsedEarly(name, ahead));
    return;
  }
  const known = () => [
    ...functionsAhead.keys(),
    ...names.inherited.functions().map(({ declaration }) => declaration.name),
    ...efuns.keys(),
  ];
  checker.reportUnknown(name, known, (candidates) => {
    if (ahead !== undefined) return functionUsedEarly(name, ahead);
    const hidden = names.hiddenFunction(name.text);
    return hidden ? privateMember(name, "function", hidden.program.path) : undefinedFunction(name, candidates);
  });
}
