// The analysis follows the flow of each checked function, and proves what it can about locals and expressions.
// docs/generated-code.md explains it.
//
//   const facts = analyse(checked, profile);  // `compile` has done this, and gives `output.facts`
//   const value = facts.valueOf(call.object);
//   programOf(value);  constantOf(value);  truthOf(value);  fitsType(value, parameter.type);
import type { Profile } from "@lpcc/dialects";
import type { CheckedProgram } from "../checked/index.ts";
import { FlowFacts } from "./facts.ts";

export { fitsType } from "./declared-types.ts";
export { efunResult, LOADERS } from "./efuns.ts";
export { FlowFacts } from "./facts.ts";
export { NEGATED, type Relation, truthOf, whenRelated } from "./narrowing.ts";
export {
  appendedArray,
  isComparison,
  isPure,
  isSameVariable,
  isVariable,
  mayBeReference,
  takesReferences,
  type Variable,
} from "./shapes.ts";
export type { Usage } from "./usage.ts";
export {
  ANY_FLOAT,
  ANY_INT,
  ANYTHING,
  constantOf,
  evidentFact,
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

/** The program may hold `invalid` nodes, which are taken to do anything. Without `followsLocals`, nothing is proven of any local. */
export function analyse({ functions, initializer }: CheckedProgram, profile: Profile, followsLocals = true): FlowFacts {
  return FlowFacts.of(initializer ? [...functions, initializer] : functions, profile, followsLocals);
}
