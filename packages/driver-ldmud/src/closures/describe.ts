import type { Closure, Coroutine } from "@lpcc/runtime";
import { visibleName } from "./names.ts";

export function describeCoroutine({ object, method }: Coroutine): string {
  return `<coroutine /${object.lightweight ? object.program.path : object.name}->${visibleName(method.name, method.part?.program.path ?? "")}>`;
}

/** A variable's or a function's place in the listing of its object. */
export function closureIndex({ kind, detail, target, method }: Closure): number | undefined {
  if (kind === "variable") return Number(detail);
  const { part, name } = method;
  if (!part || kind === "lambda") return undefined;
  const listed = target.program.scope.functions();
  if (kind === "function") return listed.findLastIndex(({ declaration }) => declaration.name === name);
  // Inline closures are not listed, and count on from the end.
  return listed.length + part.program.definition.functions.findIndex(([compiled]) => compiled === name);
}
