// The analysis follows the flow of each checked function, and proves what it can about locals and expressions.
// docs/generated-code.md explains it.
//
//   const facts = analyse(checked, profile);
//   const value = facts.valueOf(call.object);
//   programOf(value);  constantOf(value);  truthOf(value);  fitsType(value, parameter.type);
import type { Profile } from "@lpcc/dialects";
import type { CheckedProgram } from "../checked/index.ts";
import { FlowFacts } from "./facts.ts";

export { fitsType } from "./declared-types.ts";
export { FlowFacts } from "./facts.ts";
export { truthOf } from "./narrowing.ts";
export { appendedArray, isComparison, isPure, mayBeReference, takesReferences } from "./shapes.ts";
export type { Usage } from "./usage.ts";
export {
  ANY_FLOAT,
  ANYTHING,
  constantOf,
  INT32_MAX,
  INT32_MIN,
  ints,
  isIntWithin,
  isOnly,
  Kind,
  mainKinds,
  programOf,
  type ValueFact,
  ZERO_OR_ONE,
} from "./values.ts";

const factsByProgram = new WeakMap<CheckedProgram, FlowFacts>();

/** A program is analysed once, however many passes ask. It may hold `invalid` nodes, which are taken to do anything. */
export function analyse(program: CheckedProgram, profile: Profile): FlowFacts {
  let facts = factsByProgram.get(program);
  if (!facts) {
    const { functions, initializer } = program;
    facts = FlowFacts.of(initializer ? [...functions, initializer] : functions, profile);
    factsByProgram.set(program, facts);
  }
  return facts;
}
