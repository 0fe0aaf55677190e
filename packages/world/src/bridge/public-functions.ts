import type { FunctionBinding, ProgramScope } from "@lpcc/dialects/interface";
import { Reach, reachOf } from "@lpcc/runtime";

/** The functions that another object can call, inherited ones included. */
export function publicFunctions(scope: ProgramScope): FunctionBinding[] {
  return scope
    .functions()
    .filter(({ declaration, visibility }) => !declaration.missing && reachOf(visibility) === Reach.public);
}
