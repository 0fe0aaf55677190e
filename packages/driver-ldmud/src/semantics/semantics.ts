import { valueTraits } from "@lpcc/dialects/value-traits";
import { formatGeneral, Reach, type Semantics } from "@lpcc/runtime";
import { binaryRules } from "./operator-rules.ts";
import { wording } from "./wording.ts";

export const semantics: Semantics = {
  ...valueTraits({ dialect: "ldmud" }),
  wording,
  operators: {
    binary: new Map(binaryRules),
    floatText: formatGeneral,
    reusesUnchangedArrays: true,
    appendsToInt: true,
    negativeBoundsFromEnd: false,
    signedTextOffsets: false,
    assignedRanges: "ordered",
    oversizedElements: "truncate",
    structs: "nominal",
    iteratesCounts: true,
    referenceAddsKey: "when-written",
    forgetsKeys: true,
  },
  reach: { other: Reach.public, self: Reach.static, internal: Reach.static, driver: Reach.protected },
  skipsBadCallTargets: false,
  finishesCallsOnArrays: false,
  skipsUnreachableInShadows: true,
  spreadsAnything: true,
  closures: "values",
  // The driver keeps 2000 of its own ticks back, and one of ours stands for several of those.
  indirectCallsAreUse: true,
  heartBeatsCallThemselves: true,
  catchReserve: 500,
};
