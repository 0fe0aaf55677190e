import { valueTraits } from "@lpcc/dialects/value-traits";
import { formatFixed, Reach, type Semantics } from "@lpcc/runtime";
import { mappingOrder } from "../mappings/order.ts";
import { binaryRules } from "./operator-rules.ts";
import { wording } from "./wording.ts";

/** `oldRangeBehavior` is the config's setting of that name. */
export function createSemantics({
  oldRangeBehavior,
  reachesInheritedPrivates,
}: {
  readonly oldRangeBehavior: boolean;
  readonly reachesInheritedPrivates: boolean;
}): Semantics {
  return {
    ...valueTraits({ dialect: "fluffos" }),
    wording,
    mappingOrder,
    operators: {
      binary: new Map(binaryRules),
      floatText: (value) => formatFixed(value, 6),
      reusesUnchangedArrays: false,
      appendsToInt: false,
      negativeBoundsFromEnd: oldRangeBehavior,
      signedTextOffsets: true,
      assignedRanges: "inside",
      oversizedElements: "error",
      structs: "positional",
      iteratesCounts: false,
      referenceAddsKey: "when-made",
      forgetsKeys: false,
    },
    reach: {
      other: Reach.public,
      self: reachesInheritedPrivates ? Reach.hidden : Reach.private,
      internal: Reach.private,
      driver: Reach.hidden,
    },
    skipsBadCallTargets: true,
    finishesCallsOnArrays: true,
    skipsUnreachableInShadows: false,
    spreadsAnything: false,
    closures: "handles",
    indirectCallsAreUse: false,
    heartBeatsCallThemselves: false,
    catchReserve: "uncatchable",
  };
}
