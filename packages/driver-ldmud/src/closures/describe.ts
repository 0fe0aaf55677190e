import type { Closure, Coroutine } from "@lpcc/runtime";
import type { LdmudDriver } from "../driver.ts";
import { describeClosure as closureText } from "../text/closure-text.ts";

export function describeClosure(_: LdmudDriver, closure: Closure): string {
  return closureText(closure, false);
}

export function describeCoroutine(_: LdmudDriver, { object, method }: Coroutine): string {
  return `<coroutine /${object.lightweight ? object.program.path : object.name}->${method.name}>`;
}

/** A variable's or a function's place in the listing of its object. */
export function closureIndex({ kind, detail, target, method }: Closure): number | undefined {
  if (kind === "variable") return Number(detail);
  if (kind !== "function") return undefined;
  return target.program.scope.functions().findLastIndex(({ declaration }) => declaration.name === method.name);
}
