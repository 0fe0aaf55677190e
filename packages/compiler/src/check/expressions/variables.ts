import { isInheritable } from "@lpcc/dialects/interface";
import type { ast } from "@lpcc/syntax";
import type { Expression, GlobalVariable, Lvalue } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { localInFunctional, privateMember, undefinedVariable } from "../findings/names.ts";
import { deprecated } from "../findings/warnings.ts";
import { localNode, type Variable } from "../function-scope.ts";
import type { NameRole } from "../name-log.ts";
import { closureOfName } from "./named-closures.ts";

/** `update` both reads and writes, as taking a reference may. */
export type Access = "read" | "write" | "update";

const roleOf = (access: Access): NameRole => (access === "read" ? "use" : "write");

export function checkVariable(name: ast.Name, access: Access, checker: Checker): Expression {
  const found =
    findVariable(name, access, checker) ??
    (checker.traits.functionsAreValues ? closureOfName({ ...name, qualifier: undefined }, [], checker) : undefined);
  if (found !== undefined) return found;
  reportUndefinedVariable(name, checker);
  return invalid(name.span);
}

export function findVariable(name: ast.Name, access: Access, checker: Checker): Expression | undefined {
  const { text, span } = name;
  const local = checker.scope.find(text, span);
  if (local !== undefined) {
    noteAccess(local, access);
    checker.log?.note(name, roleOf(access), { kind: "local", local });
    return localNode(local, span);
  }
  const refused = checker.scope.findRefused(text);
  if (refused !== undefined) {
    refused.read = true;
    checker.log?.note(name, roleOf(access), { kind: "local", local: refused });
    checker.report(localInFunctional(name, refused.span));
    return invalid(span);
  }
  const { fragment } = checker;
  if (fragment?.hasVariable(text)) {
    return { kind: "outer", span, type: fragment.typeOfVariable?.(text) ?? "mixed", name: text };
  }
  return findGlobal(name, access, false, checker);
}

export function noteAccess(variable: Variable, access: Access): void {
  if (access !== "write") variable.read = true;
  if (access !== "read") variable.written = true;
  variable.mentioned = true;
}

export function findGlobal(
  name: ast.Name,
  access: Access,
  forClosure: boolean,
  checker: Checker,
): GlobalVariable | undefined {
  const { text, span } = name;
  const { fragment, names } = checker;
  const declared = names.variables.get(text);
  const own = declared?.isReady || forClosure ? declared : undefined;
  const inherited = own === undefined ? names.inherited.findVariable(text) : undefined;
  const variable = own ?? inherited;
  if (variable === undefined) return undefined;
  if (
    fragment !== undefined &&
    !(fragment.usesObjectVariables && inherited && (fragment.isInside || isInheritable(inherited)))
  )
    return undefined;
  if (inherited?.visibility === "hidden") checker.report(privateMember(name, "variable", inherited.program.path));
  if (own !== undefined) {
    own.read ||= access !== "write";
    own.written ||= access !== "read";
  }
  checker.log?.note(name, roleOf(access), {
    kind: "global",
    declaration: variable.declaration,
    program: inherited?.program.path ?? checker.host.path,
  });
  if (variable.declaration.deprecated) checker.report(deprecated(name));
  checker.scope.usesObject = true;
  const { type } = variable.declaration;
  return { kind: "global", span, type, name: text, route: inherited?.route ?? [], index: variable.index };
}

export function reportUndefinedVariable(name: ast.Name, checker: Checker): void {
  const known = () => {
    const inherited = checker.names.inherited.variables().filter(({ visibility }) => visibility !== "hidden");
    return [
      ...checker.scope.namesInSight(),
      ...checker.names.variables.keys(),
      ...inherited.map(({ declaration }) => declaration.name),
    ];
  };
  checker.reportUnknown(name, known, (candidates) => undefinedVariable(name, candidates));
}

/** Storing into a string's character, or into any range, replaces the value of the variable that holds it. */
export function noteContainerAccess(target: Lvalue): void {
  if (target.kind !== "index" && target.kind !== "range") return;
  const { object } = target;
  if (object.kind === "local") noteAccess(object.local as Variable, "update");
  else if (object.kind === "range") noteContainerAccess(object);
}
